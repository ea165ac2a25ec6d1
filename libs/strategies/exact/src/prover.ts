import type { Oracle } from '@flipcenter/encoding';
import { lengthsOf } from '@flipcenter/problem';
import { Descent, WatchedVector } from '@flipcenter/realising';
import { GrowthWanted, LONGEST_HORIZON, type Lookahead } from '@flipcenter/refutation';
import { partWay, type Search } from '@flipcenter/strategy';
import { Climb } from './climb';
import { Examiner, type Examination } from './examiner';
import type { ExactOptions } from './options';
import { pairings, PairStage, split, type Pair } from './pair-stage';

/** The shares of the remaining time for: spreads deep enough for pairs, deeper ones, one more round, and all pairs. */
const SHARES = { forPairs: 0.98, forCores: 0.4, onDemand: 0.4, allPairs: 0.4 };
/** The share of the time for better solutions while a vector at the bound stands. */
const DESCENT_WHILE_BLOCKED = 0.5;
/** The same once that vector has outlasted a deep test. Each chain that the descent mends makes the next test cheaper. */
const DESCENT_WHILE_UNDECIDED = 0.8;
/** What a turn counts at least, so that turns alternate where progress stands still. */
const SHORTEST_TURN = 1e-9;

/**
 * One thread's part of the search by cores, on the spreads of all inputs: first pairs, then the climb and the descent
 * in turns. The climb raises the bound until a vector stands, and the descent looks for that vector's solution.
 */
export class Prover {
  private readonly pairs: PairStage;
  private readonly examiner: Examiner;
  private readonly descent: Descent;
  /** The vector of all inputs at which the climb waits. */
  private waitingAt: WatchedVector | undefined;
  private examination: Examination = 'open';
  /** The progress that the descent is owed. */
  private credit = 0;

  constructor(
    private readonly search: Search,
    private readonly lookahead: Lookahead,
    private readonly options: ExactOptions,
    oracle: Oracle,
  ) {
    this.pairs = new PairStage(search, lookahead);
    this.examiner = new Examiner(search, lookahead, oracle);
    this.descent = new Descent(search, lookahead, options);
  }

  /** Ends by `Stopped`, or returns early when the spreads are too shallow for anything but pairs. */
  async run(): Promise<void> {
    const { search, lookahead, options } = this;
    const count = search.instance.inputs.length;
    lookahead.begin([...Array(count).keys()]);
    const isDeep = this.pairs.growForPairs(partWay(search, SHARES.forPairs));
    if (isDeep) this.growForCores();
    this.logSpreads();
    await this.testAllPairs(isDeep ? SHARES.allPairs : 1);
    if (!isDeep) return;
    for (let size = options.groupSize; size < count; size *= 2) {
      const climbs = split(count, size).map((group) => new Climb(group, 0, search, lookahead.pace));
      const rising = new Set(climbs);
      while (rising.size > 0) await this.turn(() => this.climbGroups(climbs, rising), options.descent);
    }
    const climb = new Climb(lookahead.inputs, search.lowerBound(), search, lookahead.pace);
    for (;;) await this.turn(() => this.climbAll(climb), Math.max(options.descent, this.leastDescent(climb)));
  }

  /** The share of the time that the descent gets in any case, by how far the climb is held up. */
  private leastDescent(climb: Climb): number {
    if (this.examination === 'stands') return 1;
    if (this.waitingAt && this.examiner.hasOutlasted) return DESCENT_WHILE_UNDECIDED;
    return this.waitingAt || climb.isHelping ? DESCENT_WHILE_BLOCKED : 0;
  }

  /** Most lengths of the best solution should be within the horizon. The climb asks for more when it needs it. */
  private growForCores(): void {
    const { search, lookahead } = this;
    const best = search.best();
    const lengths = best ? lengthsOf(best).sort((a, b) => a - b) : [0];
    const wanted = lengths[Math.floor(0.8 * lengths.length)];
    const deadline = partWay(search, SHARES.forCores);
    while (lookahead.agree(lookahead.horizon < wanted) && lookahead.mayGrow(deadline)) lookahead.grow();
  }

  /** Tests the pairs within each group, a pairing at a time. */
  private async testAllPairs(share: number): Promise<void> {
    const { search, pairs } = this;
    const deadline = partWay(search, share);
    const groups = split(search.instance.inputs.length, this.options.groupSize).map((group) => [
      ...pairings(group),
    ]);
    for (
      let round = 0;
      groups.some(({ length }) => round < length) && search.progress() < deadline;
      round++
    ) {
      if (!search.claim(`exact pairs ${round} ${this.lookahead.horizon}`, 'cluster')) continue;
      for (const pair of groups.flatMap((group): Pair[] => group[round] ?? []))
        await this.orGrow(() => pairs.test(pair, deadline));
      pairs.proveMatching();
    }
  }

  /** Gives the group that has had the least work a turn. A group's climb ends at the first vector that one try leaves. */
  private async climbGroups(climbs: readonly Climb[], rising: Set<Climb>): Promise<void> {
    const climb = [...rising].reduce((least, other) => (other.work < least.work ? other : least));
    const vector = climb.next();
    this.prove(climbs);
    if (vector && (await this.examiner.examine(vector)) !== 'refuted') rising.delete(climb);
  }

  private async climbAll(climb: Climb): Promise<void> {
    const { search } = this;
    if (search.lowerBound() > climb.bound) climb.raiseTo(search.lowerBound());
    const vector = climb.next();
    this.prove([climb]);
    const before = this.waitingAt;
    [this.waitingAt, this.examination] = [undefined, 'open'];
    if (!vector) return;
    this.examination = await this.examiner.examine(vector, this.descent.hasStalled(vector));
    if (this.examination === 'refuted') return;
    this.waitingAt = before?.lengths.join() === vector.join() ? before : new WatchedVector(search, vector);
    if (this.examination === 'taken') this.credit = SHORTEST_TURN;
  }

  private prove(climbs: readonly Climb[]): void {
    const { search } = this;
    const bound = climbs.reduce((sum, climb) => sum + climb.bound, 0);
    if (bound <= search.lowerBound()) return;
    // In this order, a pair bound that makes another needless is always in the evidence.
    const table = this.lookahead.knownPairs();
    const facts = climbs.flatMap((climb) => climb.evidence());
    search.prove(bound, { facts: facts.filter((fact) => table.needs(fact)) });
  }

  /** Lets the climb or the descent take a step, so that the descent gets its share of the time. */
  private async turn(climb: () => Promise<void>, share: number): Promise<void> {
    const { search, lookahead } = this;
    const start = search.progress();
    const descends = this.credit > 0;
    const before = search.upperBound();
    await this.orGrow(async () => {
      if (descends) return void this.descent.step(this.examiner.hasSurvived ? this.waitingAt : undefined);
      lookahead.pace();
      lookahead.followBest();
      await climb();
    });
    const spent = Math.max(SHORTEST_TURN, search.progress() - start);
    // Gains make the deep tests cheaper too, and so the descent goes on for as long as it has them.
    if (descends && search.upperBound() < before) return;
    this.credit += descends ? -spent * (1 - share) : spent * share;
    // The climb gets the next turn when its vector has fallen. Once it is over, it looks after each step for that.
    if (descends && (share === 1 || this.waitingAt?.stands() === false)) this.credit = 0;
  }

  /** Runs a job, or grows the spreads instead when some member asks for that meanwhile. */
  private async orGrow(job: () => void | Promise<void>): Promise<void> {
    try {
      await job();
    } catch (error) {
      if (!(error instanceof GrowthWanted)) throw error;
      this.lookahead.growOnDemand(SHARES.onDemand);
      this.logSpreads();
    }
  }

  private logSpreads(): void {
    const { horizon, triangleCount } = this.lookahead.spreads;
    const reach = horizon === LONGEST_HORIZON ? 'all' : horizon;
    if (this.search.team.rank === 0)
      this.search.log?.(`the spreads hold ${triangleCount} triangles for ${reach} rounds`);
  }
}
