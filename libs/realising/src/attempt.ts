import { Repair, repairDefaults, type Ensemble } from '@flipcenter/annealing';
import type { Lookahead } from '@flipcenter/refutation';
import { memoryOf, refutes, type Search } from '@flipcenter/strategy';
import { BYTES_PER_LIFE, type ChainSolver, type LateChain } from './chain/chain-solver';
import { T } from './chain/prices';
import type { RealisingOptions } from './options';

/** Each level gives a chain so many times the budget of the one before. */
const LEVEL_GROWTH = 3;
/** The deep test's work at a level, for each life that the chains get there. */
const DEEP_WORK_PER_LIFE = T.dw ?? 50;
/** The solver gets the late chains only when there are at most so many, for each level of effort. */
const CHAINS_PER_EFFORT = T.cpe ?? 50;

export type Outcome = 'gained' | 'refuted' | 'overtaken' | 'resisted';

/**
 * One try to bring the paths of an ensemble within a target.
 *
 * The annealer goes first, since it mends most late chains in microseconds. The solver takes the rest, one at a time
 * and with rising budgets. Between two levels the deep test starts from the chains that resist, which is where an
 * impossible target shows. What was mended stays mended, whatever the outcome.
 */
export class Attempt {
  private factsRead: number;
  private readonly total: number;

  constructor(
    private readonly search: Search,
    private readonly lookahead: Lookahead,
    private readonly ensemble: Ensemble,
    private readonly solver: ChainSolver,
    private readonly target: readonly number[],
    private readonly options: RealisingOptions,
  ) {
    this.factsRead = search.facts().length;
    this.total = target.reduce((sum, length) => sum + length, 0);
  }

  run(effort: number): Outcome {
    const t0 = performance.now();
    this.anneal(effort);
    this.note = `annealed to ${this.lateChains().length} in ${(performance.now() - t0) | 0}`;
    for (let level = 0; level <= effort + (T.lv ?? 1) && !this.outcome(); level++) {
      const lives = this.options.lives * LEVEL_GROWTH ** level;
      const isNear = this.lateChains().length <= CHAINS_PER_EFFORT * (1 + effort);
      const t1 = performance.now();
      if (isNear) this.shortenChains(lives, level === effort + (T.lv ?? 1));
      const t2 = performance.now();
      if (!this.outcome()) this.testDeep(DEEP_WORK_PER_LIFE * lives, level);
      this.note += ` | L${level} ${this.lateChains().length} sat ${(t2 - t1) | 0} c${this.solver.conflicts} deep ${(performance.now() - t2) | 0}`;
      if (!isNear) break;
    }
    return this.outcome() ?? 'resisted';
  }
  note = '';

  lateChains(): LateChain[] {
    return this.ensemble.paths.flatMap(({ input, graph, weights }) =>
      Array.from(weights.lateSinks().view(), (sink) => ({ input, place: sink - graph.sink(0) })),
    );
  }

  private outcome(): Outcome | undefined {
    const { search, target } = this;
    const late = this.lateChains();
    const roundOf = ({ input, place }: LateChain): number => {
      const { graph } = this.ensemble.paths[input];
      return graph.round(graph.sink(place));
    };
    const lengths = [...target];
    for (const chain of late) lengths[chain.input] = Math.max(lengths[chain.input], roundOf(chain));
    if (lengths.reduce((sum, length) => sum + length, 0) < search.upperBound()) return 'gained';
    if (this.total >= search.upperBound()) return 'overtaken';
    const facts = search.facts();
    for (; this.factsRead < facts.length; this.factsRead++)
      if (refutes(facts[this.factsRead], target)) return 'refuted';
    return undefined;
  }

  /** Repairs for as long as that leaves fewer chains late. */
  private anneal(effort: number): void {
    const { ensemble, search, options } = this;
    const repair = new Repair(ensemble, repairDefaults);
    try {
      for (
        let fewest = Infinity;
        !repair.run(this.target, search.upperBound(), options.patience * (1 + effort));
      ) {
        this.lookahead.pace();
        const count = this.lateChains().length;
        if (count >= fewest || this.outcome()) break;
        fewest = count;
      }
    } finally {
      repair.fadePenalties(0);
    }
  }

  /** Gives each late chain its turn. At the last level, one that resists ends the attempt. */
  private shortenChains(wantedLives: number, isLast: boolean): void {
    const { ensemble, search, target } = this;
    const lives = Math.min(wantedLives, memoryOf(search).free() / 2 / BYTES_PER_LIFE / search.team.size);
    const budget = { lives, conflicts: (this.options.conflicts * lives) / this.options.lives };
    const key = ({ input, place }: LateChain): number => input * ensemble.center.triangleCount + place;
    const resisting = new Set<number>();
    this.lookahead.refuter.testers.use(Math.max(...target), (tester) => {
      tester.limits.begin(target);
      while (!this.outcome() && !(isLast && resisting.size > 0)) {
        const open = this.lateChains().filter((chain) => !resisting.has(key(chain)));
        if (open.length === 0) break;
        const chain = open[search.random.below(open.length)];
        search.countSolverCall?.();
        if (!this.solver.shorten(ensemble, tester, chain, budget)) resisting.add(key(chain));
      }
    });
  }

  /** With the paths as they are for guides, the test starts only from the late chains. */
  private testDeep(work: number, level: number): void {
    const { lookahead, target } = this;
    lookahead.follow(this.ensemble.solution());
    const result =
      lookahead.refuter.refuteShallow(target) ??
      lookahead.refuter.refuteDeep(target, work, { neighbors: level > 1 });
    if (typeof result !== 'string') this.search.learn(result);
    else this.note += ` (${result})`;
  }
}
