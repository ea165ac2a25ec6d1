import { NONE, triangleOf } from '@flipcenter/geometry';
import type { Path, Random } from '@flipcenter/problem';
import type { Pace } from '@flipcenter/reach';
import type { Fact } from '@flipcenter/strategy';
import { PairTest } from './pair-test';
import { inTurns, Roots, type RootPlace } from './roots';
import type { Doubts } from './rules/deep';
import { FREE } from './rules/limits';
import { reasonsFor, type Reasons } from './rules/reasons';
import { shrink } from './shrink';
import type { Spreads } from './spread/spreads';
import { Testers, type Tester } from './testers';

/** After a stuck root, so many more are tried for one that fails by a wider margin, which gives a stronger fact. */
const RIVAL_ROOTS = 30;
const WIDEST_MARGIN = 1000;
/** The roots of earlier failures that are tried first. More find a failure sooner, and make a pass slower. */
const RECENT_ROOTS = 1000;
/** The same for deep failures, and the work that each of them gets. */
const RECENT_DEEP_ROOTS = 3;
const WORK_PER_RECENT_ROOT = 30_000;
/** The work of one deep test while a core shrinks. More gives smaller cores, and fewer of them. */
const WORK_PER_SHRINKING_TEST = 20_000;

/** In place of a fact: whether the deep test passed, or ran out of work or memory. */
export type NoFact = 'passes' | 'unknown';

/**
 * Refutes distance vectors by narrowing on demand: it looks only at the triangles that one failure needs.
 *
 * A length beyond the horizon of the spreads leaves its input out, so every fact is true whatever the horizon, the
 * roots and the guides are. Those decide only whether, and how soon, a failure is found.
 */
export class Refuter {
  readonly pairs: PairTest;
  readonly testers: Testers;
  private readonly roots: Roots;
  private recent: RootPlace[] = [];
  private recentDeep: RootPlace[] = [];

  constructor(
    readonly spreads: Spreads,
    bytes: () => number,
    private readonly random: Random,
    pace: Pace,
  ) {
    this.roots = new Roots(spreads.inputs);
    this.testers = new Testers(spreads, { bytes, guideOf: (input) => this.roots.guideOf(input) }, pace);
    this.pairs = new PairTest(spreads, this.roots, this.testers);
  }

  /** Takes the paths of a solution as guides. The tests then start only where those paths are too long. */
  guideBy(paths: readonly Path[]): void {
    this.roots.guideBy(paths);
    this.testers.drop();
  }

  /** A fact against the vector by the shallow test. It takes milliseconds when there is one. */
  refuteShallow(vector: readonly number[]): Fact | undefined {
    const lengths = this.withinHorizon(vector);
    return this.testers.use(0, (tester) => {
      const known = this.random.shuffle(this.recent.filter(({ input }) => lengths[input] !== FREE));
      let stuck = this.widestFailure(tester, lengths, known);
      if (!stuck && (stuck = this.widestFailure(tester, lengths, inTurns(this.lateRoots(lengths)))))
        this.recent = [stuck.root, ...this.recent.slice(0, RECENT_ROOTS)];
      if (!stuck) return undefined;
      const node = tester.graph.root(stuck.root.input, stuck.root.place);
      const retest = (): number => (tester.shallow.leads(node, 0) ? NONE : node);
      return shrink(
        tester,
        { lengths, root: this.roots.hint(stuck.root), reasons: stuck.reasons, retest },
        this.random,
      );
    });
  }

  /** A fact against the vector by the deep test, which may look at `work` nodes. */
  refuteDeep(vector: readonly number[], work: number, doubts: Omit<Doubts, 'window'> = {}): Fact | NoFact {
    const lengths = this.withinHorizon(vector);
    const result = this.testers.use(0, (tester) => {
      const { graph, limits, deep } = tester;
      const test = (roots: readonly RootPlace[], most: number): RootPlace | NoFact => {
        const nodes = roots.map(({ input, place }) => graph.root(input, place));
        const stuck = tester.within(most, () => deep.stuckRoot(nodes, doubts));
        if (stuck === undefined) return 'unknown';
        return stuck === NONE ? 'passes' : this.rootOf(tester, stuck);
      };
      limits.begin(lengths);
      for (const root of this.recentDeep
        .filter(({ input }) => lengths[input] !== FREE)
        .slice(0, RECENT_DEEP_ROOTS)) {
        const stuck = test([root], Math.min(work, WORK_PER_RECENT_ROOT));
        if (typeof stuck !== 'string') return this.deepFact(tester, lengths, stuck, doubts);
      }
      const stuck = test([...inTurns(this.lateRoots(lengths, doubts.guides))], work);
      return typeof stuck === 'string' ? stuck : this.deepFact(tester, lengths, stuck, doubts);
    });
    return result ?? 'unknown';
  }

  private withinHorizon(vector: readonly number[]): number[] {
    return vector.map((length) => (length > this.spreads.horizon ? FREE : length));
  }

  private lateRoots(lengths: readonly number[], all = false): ArrayLike<number>[] {
    return lengths.map((length, input) =>
      length === FREE ? [] : this.roots.lateFor(input, all ? -1 : length),
    );
  }

  private widestFailure(
    { graph, limits, shallow }: Tester,
    lengths: readonly number[],
    roots: Iterable<RootPlace>,
  ): { root: RootPlace; reasons: Reasons } | undefined {
    let widest;
    let margin = 0;
    let rivals = RIVAL_ROOTS;
    limits.begin(lengths);
    for (const root of roots) {
      if (widest && rivals-- === 0) break;
      const node = graph.root(root.input, root.place);
      while (margin < WIDEST_MARGIN && !shallow.leads(node, 0)) {
        widest = { root, reasons: reasonsFor(limits, node) };
        limits.begin(lengths, (margin += 1 + (margin >> 2)));
      }
    }
    return widest;
  }

  /** While the core shrinks, the test doubts only the points that the first failure touched. */
  private deepFact(tester: Tester, lengths: readonly number[], root: RootPlace, doubts: Doubts): Fact {
    const { graph, limits, deep } = tester;
    const others = this.recentDeep.filter(({ input, place }) => input !== root.input || place !== root.place);
    this.recentDeep = [root, ...others.slice(0, RECENT_ROOTS)];
    const node = graph.root(root.input, root.place);
    const reasons = reasonsFor(limits, node);
    const window = new Uint8Array(this.spreads.points.count);
    for (const lost of reasons.nodes) for (let k = 0; k < 3; k++) window[graph.corner(lost, k)] = 1;
    const retest = (): number => {
      tester.within(WORK_PER_SHRINKING_TEST, () => deep.stuckRoot([node], { ...doubts, window }));
      return limits.stuckFrom(node) === 0 ? node : NONE;
    };
    return shrink(tester, { lengths, root: this.roots.hint(root), reasons, retest }, this.random);
  }

  /** The deep test may end at any triangle of an input, also at one where it did not start. */
  private rootOf({ graph }: Tester, node: number): RootPlace {
    const input = graph.input(node);
    const corner = this.spreads.inputs[input].cornerLeftOf(graph.corner(node, 0), graph.corner(node, 1));
    return { input, place: triangleOf(corner) };
  }
}
