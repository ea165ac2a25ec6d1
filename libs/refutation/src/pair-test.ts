import type { PairBound } from '@flipcenter/strategy';
import type { FarLengths, FarTest } from './far/far-test';
import { inTurns, type RootPlace, type Roots } from './roots';
import { FREE } from './rules/limits';
import type { Spreads } from './spread/spreads';
import { LONGEST_HORIZON } from './spread/store';
import type { Testers } from './testers';

/** The roots of each input that a pair test tries: those that failed last, and its longest. More are slower to pass. */
const HOT_ROOTS = 8;
const FRESH_ROOTS = 10;
/** The same beyond the horizon, where a root that has passed is not tried again. */
const FAR_ROOTS = 30;

/**
 * Bounds the distance of two inputs. Were they d rounds apart, the triangulation after any k of those rounds would be a
 * center for the lengths k and d − k. So one split of d that fails the shallow test shows that they are further apart.
 */
export class PairTest {
  private readonly hot: number[][];

  constructor(
    private readonly spreads: Spreads,
    private readonly roots: Roots,
    private readonly testers: Testers,
    private readonly newFarTest: (inputs: readonly [number, number], mayGoOn: () => boolean) => FarTest,
  ) {
    this.hot = spreads.inputs.map(() => []);
  }

  /** The best bound above `known` that it finds within the horizon: at most twice that, plus 1. */
  bound(i: number, j: number, known: number): PairBound | undefined {
    const { horizon } = this.spreads;
    let best: PairBound | undefined;
    for (let total = known, found; total <= 2 * horizon && (found = this.within(i, j, total)); total++)
      best = this.factOf([i, j], total, found, horizon);
    return best;
  }

  /** Rising bounds above `known` by the far test, each dearer than the last, for as long as `mayGoOn` says yes. */
  *farBounds(i: number, j: number, known: number, mayGoOn: () => boolean): Generator<PairBound, void> {
    if (this.spreads.horizon < 0) return;
    const test = this.newFarTest([i, j], mayGoOn);
    const passed = new Set<string>();
    for (let total = known; total < 2 * LONGEST_HORIZON; total++) {
      const lengths = { own: (total + 1) >> 1, other: total >> 1 };
      const roots = this.candidates(i, lengths.own, j, lengths.own, FAR_ROOTS);
      const stuck = this.firstStuck(test, roots, lengths, passed);
      if (!stuck) return;
      const split = stuck.input === i ? lengths.own : lengths.other;
      yield this.factOf([i, j], total, { root: stuck, split }, lengths.own);
    }
  }

  /** Undefined when none is, or the test gives up. A root that passes would pass with longer lengths too. */
  private firstStuck(
    test: FarTest,
    roots: readonly RootPlace[],
    lengths: FarLengths,
    passed: Set<string>,
  ): RootPlace | undefined {
    for (const root of roots) {
      const key = `${root.input} ${root.place}`;
      const isStuck = !passed.has(key) && test.isStuck(this.roots.hint(root), lengths);
      if (isStuck !== false) return isStuck && root;
      passed.add(key);
    }
    return undefined;
  }

  private factOf(
    inputs: [number, number],
    total: number,
    { root, split }: Failure,
    horizon: number,
  ): PairBound {
    this.hot[root.input] = [root.place, ...this.hot[root.input].filter((place) => place !== root.place)];
    const hints = { root: this.roots.hint(root), horizon, split };
    return { kind: 'pair', inputs, distance: total + 1, method: 'narrowing', ...hints };
  }

  private within(i: number, j: number, total: number): Failure | undefined {
    const { horizon, inputs } = this.spreads;
    const even = (total + this.roots.guidedLength(i) - this.roots.guidedLength(j)) >> 1;
    const split = Math.max(0, total - horizon, Math.min(horizon, total, even));
    const lengths = inputs.map((_, input) => (input === i ? split : input === j ? total - split : FREE));
    const roots = this.candidates(i, split, j, total - split, FRESH_ROOTS);
    const root = this.testers.use(0, ({ graph, limits, shallow }) => {
      limits.begin(lengths);
      return roots.find(({ input, place }) => !shallow.leads(graph.root(input, place), 0));
    });
    return root && { root, split };
  }

  /** The roots of both inputs in turns, each for its length: the hot ones, and so many fresh ones. */
  private candidates(i: number, first: number, j: number, second: number, fresh: number): RootPlace[] {
    const placesOf = (input: number, length: number): number[] => [
      ...new Set([
        ...this.hot[input].slice(0, HOT_ROOTS),
        ...this.roots.lateFor(input, length).subarray(0, fresh),
      ]),
    ];
    return [...inTurns([placesOf(i, first), placesOf(j, second)])].map(({ input, place }) => ({
      input: input === 0 ? i : j,
      place,
    }));
  }
}

interface Failure {
  readonly root: RootPlace;
  readonly split: number;
}
