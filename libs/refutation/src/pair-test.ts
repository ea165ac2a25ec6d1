import type { PairBound } from '@flipcenter/strategy';
import type { RootPlace, Roots } from './roots';
import { FREE } from './rules/limits';
import type { Spreads } from './spread/spreads';
import { LONGEST_HORIZON } from './spread/store';
import type { Testers } from './testers';

/** The roots of each input that a pair test tries: those that failed last, and its longest. More are slower to pass. */
const HOT_ROOTS = 8;
const FRESH_ROOTS = 10;
/** Beyond the horizon flips come from geometry and are dear, so fewer roots are tried. */
const ROOTS_BEYOND = 3;

/**
 * Bounds the distance of two inputs. Were they d rounds apart, the triangulation after any k of those rounds would be a
 * center for the lengths k and d − k. So one split of d that fails the shallow test shows that they are further apart.
 *
 * Only the input that keeps triangles out of the center needs a spread as deep as its length. The root's input may run
 * on beyond the horizon, which makes shallow spreads worth several rounds more.
 */
export class PairTest {
  private readonly hot: number[][];

  constructor(
    private readonly spreads: Spreads,
    private readonly roots: Roots,
    private readonly testers: Testers,
  ) {
    this.hot = spreads.inputs.map(() => []);
  }

  /**
   * The best bound above `known`, and up to `most`, that it finds. `workBeyond` is what one test may spend on a root whose length is beyond
   * the horizon; with 0, no bound exceeds twice the horizon plus 1.
   */
  bound(i: number, j: number, known: number, workBeyond: number, most = Infinity): PairBound | undefined {
    const { horizon } = this.spreads;
    let best: PairBound | undefined;
    for (let total = known; horizon >= 0 && total < Math.min(most, horizon + LONGEST_HORIZON); total++) {
      const found = total <= 2 * horizon ? this.within(i, j, total) : this.beyond(i, j, total, workBeyond);
      if (!found) break;
      const { root, split } = found;
      this.hot[root.input] = [root.place, ...this.hot[root.input].filter((place) => place !== root.place)];
      const hints = { root: this.roots.hint(root), horizon, split };
      best = { kind: 'pair', inputs: [i, j], distance: total + 1, method: 'narrowing', ...hints };
    }
    return best;
  }

  private within(i: number, j: number, total: number): Failure | undefined {
    const { horizon } = this.spreads;
    const even = (total + this.roots.guidedLength(i) - this.roots.guidedLength(j)) >> 1;
    const split = Math.max(0, total - horizon, Math.min(horizon, total, even));
    const [one, other] = [this.candidates(i, split), this.candidates(j, total - split)];
    const roots = [...one.entries(), ...other.entries()].sort(([a], [b]) => a - b).map(([, root]) => root);
    const root = this.firstStuck(i, j, split, total - split, roots, Infinity);
    return root && { root, split };
  }

  private beyond(i: number, j: number, total: number, work: number): Failure | undefined {
    const { horizon } = this.spreads;
    for (const input of work > 0 ? [i, j] : []) {
      const split = input === i ? total - horizon : horizon;
      const roots = this.candidates(input, total - horizon).slice(0, ROOTS_BEYOND);
      const root = this.firstStuck(i, j, split, total - split, roots, work);
      if (root) return { root, split };
    }
    return undefined;
  }

  private candidates(input: number, length: number): RootPlace[] {
    const fresh = this.roots.lateFor(input, length).subarray(0, FRESH_ROOTS);
    return [...new Set([...this.hot[input].slice(0, HOT_ROOTS), ...fresh])].map((place) => ({
      input,
      place,
    }));
  }

  private firstStuck(
    i: number,
    j: number,
    first: number,
    second: number,
    roots: readonly RootPlace[],
    work: number,
  ): RootPlace | undefined {
    const lengths = this.spreads.inputs.map((_, input) =>
      input === i ? first : input === j ? second : FREE,
    );
    return this.testers.use(Math.max(first, second), (tester) => {
      const { graph, limits, shallow } = tester;
      limits.begin(lengths);
      return roots.find(({ input, place }) =>
        tester.within(work, () => !shallow.leads(graph.root(input, place), 0)),
      );
    });
  }
}

interface Failure {
  readonly root: RootPlace;
  readonly split: number;
}
