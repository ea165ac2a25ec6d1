import { Repair, repairDefaults, type Ensemble } from '@flipcenter/annealing';
import { sum } from '@flipcenter/problem';
import type { Doubts, Lookahead } from '@flipcenter/refutation';
import { memoryOf, type Search } from '@flipcenter/strategy';
import { BYTES_PER_LIFE, type ChainSolver } from './chain/chain-solver';
import { lateChains, pointsOfChain, presentLengths, type LateChain } from './late-chains';
import type { RealisingOptions } from './options';
import type { WatchedVector } from './watched-vector';

/** Each level gives a chain so many times the budget of the one before. */
const LEVEL_GROWTH = 3;
/** The deep test's work after a level, for each life of that level. This makes the two take about the same time. */
const DEEP_WORK_PER_LIFE = 30;
/** The solver gets the late chains only when there are at most so many, for each level. More are too far to go. */
const CHAINS_PER_LEVEL = 30;

export interface Effort {
  /** The budgets that the solver gets for a chain. With none, only the annealer tries. */
  readonly levels: number;
  /** The work of a deep test from all late chains, before the solver starts. */
  readonly deepWork: number;
  /** How often the solver has made no progress with the target before. */
  readonly stalls: number;
}

export type Outcome = 'gained' | 'refuted' | 'overtaken' | 'resisted';

/**
 * One try to bring the paths of an ensemble within a target.
 *
 * The annealer goes first, since it mends most late chains in microseconds. The solver takes the rest, one at a time
 * and with rising budgets. Between two levels the deep test looks where the solver was held up, which is where an
 * impossible target shows. What was mended stays mended, whatever the outcome.
 */
export class Attempt {
  /** After `resisted`: the inputs that are to blame. */
  resisting: number[] = [];
  /** The chains that the annealer has left late. */
  lateAtFirst = 0;
  private readonly target: readonly number[];
  /** Whether the refuter has the paths as they are for its guides. Making those takes a pass over all flips. */
  private guidesAreCurrent = false;

  constructor(
    private readonly search: Search,
    private readonly lookahead: Lookahead,
    private readonly ensemble: Ensemble,
    private readonly solver: ChainSolver,
    private readonly watched: WatchedVector,
    private readonly options: RealisingOptions,
  ) {
    this.target = watched.lengths;
  }

  run({ levels, deepWork, stalls }: Effort): Outcome {
    const { ensemble, search } = this;
    // The same state would resist in the same way, so a repeated attempt goes on from wherever the annealer ends.
    this.anneal(
      this.options.patience * (1 + 2 * levels + stalls),
      stalls > 0 ? CHAINS_PER_LEVEL * levels : 0,
    );
    const annealed = lateChains(ensemble);
    this.lateAtFirst = annealed.length;
    this.resisting = [...new Set(annealed.map(({ input }) => input))];
    if (levels > 0 && !this.outcome()) this.testDeep(deepWork, {});
    if (annealed.length > CHAINS_PER_LEVEL * levels) return this.outcome() ?? 'resisted';
    for (;;) {
      const outcome = this.outcome();
      if (outcome) return outcome;
      const late = lateChains(ensemble);
      const chain = late[search.random.below(late.length)];
      this.resisting = [chain.input];
      if (!this.shortenByLevels(chain, levels)) return this.outcome() ?? 'resisted';
    }
  }

  private outcome(): Outcome | undefined {
    const { search, target } = this;
    if (sum(presentLengths(this.ensemble)) < search.upperBound()) return 'gained';
    if (sum(target) >= search.upperBound()) return 'overtaken';
    return this.watched.stands() ? undefined : 'refuted';
  }

  /** Repairs, and goes back to the state with the fewest late chains if more than `tolerated` stay. */
  private anneal(patience: number, tolerated: number): void {
    const { ensemble, search } = this;
    const { paths, center } = ensemble;
    const savedCenter = center.data.slice();
    const save = (): void => {
      for (const { graph } of paths) graph.checkpoint();
      savedCenter.set(center.data);
    };
    const repair = new Repair(ensemble, repairDefaults);
    const isMet = repair.run(this.target, search.upperBound(), patience, save);
    if (isMet || lateChains(ensemble).length <= tolerated) return repair.fadePenalties(0);
    center.data.set(savedCenter);
    for (const { graph, weights } of paths) {
      graph.rollBack();
      weights.reset(weights.growth);
    }
  }

  private shortenByLevels(chain: LateChain, levels: number): boolean {
    for (let level = 0; level < levels && !this.outcome(); level++) {
      const lives = this.options.lives * LEVEL_GROWTH ** level;
      if (this.shorten(chain, lives)) return true;
      const window = new Uint8Array(this.search.instance.points.count);
      for (const point of [...this.solver.obstacles, ...pointsOfChain(this.ensemble, chain)])
        window[point] = 1;
      this.testDeep(DEEP_WORK_PER_LIFE * lives, { window, neighbors: true, guides: level > 1 });
    }
    return false;
  }

  private shorten(chain: LateChain, wantedLives: number): boolean {
    const { ensemble, search, target, options } = this;
    const room = memoryOf(search).free() / search.team.size / BYTES_PER_LIFE;
    const lives = Math.min(wantedLives, Math.max(options.lives, room / 2));
    const budget = { lives, conflicts: (options.conflicts * wantedLives) / options.lives };
    search.countSolverCall?.();
    const done = this.lookahead.refuter.testers.use(Math.max(...target), (tester) => {
      tester.limits.begin(target);
      return this.solver.shorten(ensemble, tester, chain, budget);
    });
    if (done) this.guidesAreCurrent = false;
    return done ?? false;
  }

  /** With the paths as they are for guides, the tests start only from the chains that are still late. */
  private testDeep(work: number, doubts: Doubts): void {
    const { lookahead, target } = this;
    if (!this.guidesAreCurrent) lookahead.follow(this.ensemble.solution());
    this.guidesAreCurrent = true;
    const result =
      lookahead.refuter.refuteShallow(target) ?? lookahead.refuter.refuteDeep(target, work, doubts);
    if (typeof result !== 'string') this.search.learn(result);
  }
}
