import {
  lateChains,
  Mending,
  presentObjective,
  repairDefaults,
  Visits,
  type Ensemble,
  type LateChain,
} from '@flipcenter/annealing';
import { sum } from '@flipcenter/problem';
import type { Doubts, Lookahead } from '@flipcenter/refutation';
import { memoryOf, type Search } from '@flipcenter/strategy';
import { BYTES_PER_LIFE, type ChainSolver } from './chain/chain-solver';
import { pointsOfChain } from './chain/chain-points';
import type { RealisingOptions } from './options';
import type { WatchedVector } from './watched-vector';

/** Each level gives a chain so many times the budget of the one before. */
const LEVEL_GROWTH = 3;
/** The deep test's work after a level, for each life of that level. This makes the two take about the same time. */
const DEEP_WORK_PER_LIFE = 30;
/** The annealer's visits to each late chain in its first stage, for each unit of `patience`. A stage is like a level. */
const VISITS_PER_PATIENCE = 10;
/** More stages leave fewer chains to the solver and the deep test, and take longer over an impossible target. */
const STAGES = 3;
/** The deep test's work after a stage, for each visit of that stage. More finds refutations sooner, and solutions later. */
const DEEP_WORK_PER_VISIT = 3;
/** The solver gets the late chains only when there are at most so many, for each level. More are too far to go. */
const CHAINS_PER_LEVEL = 30;

export type Outcome = 'gained' | 'refuted' | 'overtaken' | 'resisted';

/**
 * One try to bring the paths of an ensemble within a target.
 *
 * The annealer goes first, since it mends most late chains in milliseconds. It works in stages of rising effort, and after
 * each the deep test starts from the chains that are left. The solver takes the rest, one at a time and with rising
 * budgets. Between two levels the deep test looks where the solver was held up, which is where an impossible target
 * shows. What the tests have ruled out keeps the formulas small, and what was mended stays mended, whatever the outcome.
 */
export class Attempt {
  /** After `resisted`: the inputs that are to blame. */
  resisting: number[] = [];
  /** The chains that the annealer has left late. */
  leftByAnnealer = 0;
  private readonly mending: Mending;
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
    this.mending = new Mending(ensemble, new Visits(ensemble, repairDefaults), false);
  }

  /** The solver gets so many budgets for a chain. With none, only the annealer's first stage tries. */
  run(levels: number): Outcome {
    const { ensemble, search } = this;
    for (const path of ensemble.paths) path.aimAt(this.target[path.input]);
    for (let stage = 0; stage < (levels > 0 ? STAGES : 1) && !this.outcome(); stage++) {
      const visits = VISITS_PER_PATIENCE * this.options.patience * LEVEL_GROWTH ** stage;
      this.anneal(visits);
      if (levels > 0 && !this.outcome())
        this.testDeep(DEEP_WORK_PER_VISIT * visits * this.leftByAnnealer, {});
    }
    if (this.leftByAnnealer > CHAINS_PER_LEVEL * levels) return this.outcome() ?? 'resisted';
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
    this.lookahead.pace();
    if (presentObjective(this.ensemble) < search.upperBound()) return 'gained';
    if (sum(target) >= search.upperBound()) return 'overtaken';
    return this.watched.stands() ? undefined : 'refuted';
  }

  private anneal(visits: number): void {
    this.mending.mendAll(visits, this.search.upperBound());
    this.guidesAreCurrent = false;
    const late = lateChains(this.ensemble);
    this.leftByAnnealer = late.length;
    this.resisting = [...new Set(late.map(({ input }) => input))];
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
      tester.limits.resume(target);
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
    const result = lookahead.refuter.refuteDeep(target, work, doubts);
    if (typeof result !== 'string') this.search.learn(result);
  }
}
