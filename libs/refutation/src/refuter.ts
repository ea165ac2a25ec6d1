import { NONE } from '@flipcenter/geometry';
import type { Path, Random } from '@flipcenter/problem';
import type { Pace } from '@flipcenter/reach';
import type { Fact } from '@flipcenter/strategy';
import { FarTest } from './far/far-test';
import { PairTest } from './pair-test';
import { inTurns, Roots, type RootPlace } from './roots';
import type { Doubts } from './rules/deep';
import { FREE } from './rules/limits';
import { reasonsFor, type Reasons } from './rules/reasons';
import { deepRetest, MOST_ADDED_ROUNDS, shrink, windowOf } from './shrink';
import type { Spreads } from './spread/spreads';
import { Testers, type Tester } from './testers';

/** After a stuck root, so many more are tried for one that fails by a wider margin, which gives a stronger fact. */
const RIVAL_ROOTS = 30;
const WIDEST_MARGIN = 1000;
const WORK_TO_WIDEN = 10_000;
/** The roots of earlier failures that are tried first. More find a failure sooner, and make a pass slower. */
const RECENT_ROOTS = 1000;
/** The same for the windows of deep failures, and the work that each of them gets. */
const RECENT_WINDOWS = 6;
const WORK_PER_RECENT_WINDOW = 30_000;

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
  private windows: Uint8Array[] = [];

  constructor(
    readonly spreads: Spreads,
    bytes: () => number,
    private readonly random: Random,
    pace: Pace,
  ) {
    this.roots = new Roots(spreads.inputs);
    this.testers = new Testers(spreads, { bytes, guideOf: (input) => this.roots.guideOf(input) }, pace);
    this.pairs = new PairTest(spreads, this.roots, this.testers, (inputs, mayGoOn) => {
      // The far test gets the memory of the graphs.
      this.testers.drop();
      return new FarTest(spreads, inputs, bytes(), pace, mayGoOn);
    });
  }

  /** Takes the paths of a solution as guides. The tests then start only where those paths are too long. */
  guideBy(paths: readonly Path[]): void {
    this.roots.guideBy(paths);
    this.testers.renewGuides();
  }

  /** A fact against the vector by the shallow test. It takes milliseconds when there is one. */
  refuteShallow(vector: readonly number[]): Fact | undefined {
    const fact = this.shallowFact(vector);
    if (fact?.kind !== 'core' || !fact.root) return fact;
    const { input } = fact.root;
    if (fact.lengths[fact.inputs.indexOf(input)] < vector[input] + MOST_ADDED_ROUNDS) return fact;
    // The root's input hardly matters, so the others are likely to fail without it.
    const others = vector.map((_, other) =>
      other === input ? FREE : (fact.lengths[fact.inputs.indexOf(other)] ?? FREE),
    );
    return this.refuteShallow(others) ?? fact;
  }

  /** A fact against the vector by the deep test in the windows of the latest deep failures, where most others lie too. */
  refuteAgain(vector: readonly number[]): Fact | undefined {
    for (const window of this.windows) {
      const result = this.refuteDeep(vector, WORK_PER_RECENT_WINDOW, { window });
      if (typeof result !== 'string') return result;
    }
    return undefined;
  }

  /** A fact against the vector by the deep test, which may look at `work` nodes. */
  refuteDeep(vector: readonly number[], work: number, doubts: Doubts = {}): Fact | NoFact {
    const lengths = this.withinHorizon(vector);
    const { window } = doubts;
    const result = this.testers.use(0, (tester) => {
      const { graph, limits, deep } = tester;
      const roots = [...inTurns(this.lateRoots(lengths, doubts.guides))]
        .filter((root) => !window || this.roots.isInside(root, window))
        .map(({ input, place }) => graph.root(input, place));
      limits.resume(lengths);
      const stuck = tester.within(work, () => deep.stuckRoot(roots, doubts));
      if (stuck === undefined) return 'unknown';
      if (stuck === NONE) return 'passes';
      const reasons = reasonsFor(limits, stuck);
      this.remember(window && this.windows.includes(window) ? window : windowOf(graph, reasons));
      const retest = deepRetest(tester, stuck, doubts);
      return shrink(tester, { lengths, root: stuck, reasons, retest }, this.random);
    });
    return result ?? 'unknown';
  }

  private shallowFact(vector: readonly number[]): Fact | undefined {
    const lengths = this.withinHorizon(vector);
    return this.testers.use(0, (tester) => {
      const known = this.random.shuffle(this.recent.filter(({ input }) => lengths[input] !== FREE));
      let stuck = this.widestFailure(tester, lengths, known);
      if (!stuck && (stuck = this.widestFailure(tester, lengths, inTurns(this.lateRoots(lengths)))))
        this.recent = [stuck.root, ...this.recent.slice(0, RECENT_ROOTS)];
      if (!stuck) return undefined;
      const node = tester.graph.root(stuck.root.input, stuck.root.place);
      const retest = (): boolean => !tester.shallow.leads(node, 0);
      return shrink(tester, { lengths, root: node, reasons: stuck.reasons, retest }, this.random);
    });
  }

  private remember(window: Uint8Array): void {
    this.windows = [window, ...this.windows.filter((other) => other !== window)].slice(0, RECENT_WINDOWS);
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
    let workAtFirst = 0;
    limits.begin(lengths);
    for (const root of roots) {
      if (widest && rivals-- === 0) break;
      const node = graph.root(root.input, root.place);
      while (margin < WIDEST_MARGIN && !shallow.leads(node, 0)) {
        if (!widest) workAtFirst = shallow.work;
        widest = { root, reasons: reasonsFor(limits, node) };
        if (widest.reasons.nodes.length + shallow.work - workAtFirst > WORK_TO_WIDEN) return widest;
        limits.begin(lengths, (margin += 1 + (margin >> 2)));
      }
    }
    return widest;
  }
}
