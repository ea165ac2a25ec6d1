import { IntList } from '@flipcenter/geometry';
import { flipsByRound } from './path/flip-order';
import type { HotPath } from './path/hot-path';
import type { Metropolis } from './path/metropolis';

/** What every path weighs in cooling, whatever its length. The other weights here are in this unit. */
const PATH_WEIGHT = 100;
/** Lighter sinks are left out of all sums. A lower limit sees more of the center, and makes each epoch longer. */
const LIGHTEST_SINK = 0.002;
/** A smaller change is not passed on. A higher limit updates fewer flips, and misprices more moves. */
const NEGLIGIBLE_CHANGE = 0.1;
/** The same for a change by less than this factor, which is far less than one flip makes. */
const TOLERANCE = 2;
/**
 * A path is weighed anew once it is this many times lighter, since what was neglected is then as heavy as the rest.
 * A lower factor keeps the weights truer, and spends more time on flips that are not critical.
 */
const FALL_BEFORE_REWEIGHING = 100;
/**
 * A new growth waits until so many rewrites were tried for each flip of the path. Fewer follow the schedule more
 * closely, but a short run on a large instance would then spend most of its time on weighing.
 */
const TRIES_PER_REWEIGHED_FLIP = 0.5;

/**
 * A path in cooling, where only the few percent of its flips that lie on heavy chains matter.
 *
 * It keeps the cost of an epoch independent of the other flips: moves update no light flips, and sums run over a list
 * of the heavy sinks. The errors that this leaves end with each `reweigh`, and only then are the rounds exact.
 */
export class CoolingPath {
  /** The triangles of the center in which heavy chains ended at the last `focus`. */
  readonly heavyTriangles = new IntList();
  /** The growth that the next `reweigh` sets. */
  growth: number;
  /** The growth and the weight at the last one, and the rewrites tried since. */
  private reweighedGrowth: number;
  private reweighedTotal = 0;
  private tries = 0;

  /** The path must be newly weighed. */
  constructor(readonly path: HotPath) {
    this.growth = this.reweighedGrowth = path.weights.growth;
    this.listHeavySinks();
  }

  reweigh(): void {
    const { graph, weights } = this.path;
    weights.reset(this.growth, flipsByRound(graph));
    this.reweighedGrowth = this.growth;
    this.tries = 0;
    this.listHeavySinks();
  }

  /** Scales the path to the common weight, and activates its flips as `HotPath.focus` does. */
  focus(heavyFlip: number): void {
    const { path } = this;
    let total = this.collectHeavyTriangles();
    if (total * FALL_BEFORE_REWEIGHING < this.reweighedTotal || this.newGrowthIsDue()) {
      this.reweigh();
      total = this.collectHeavyTriangles();
    }
    // Among very many sinks of like weight none is heavy.
    path.scale = PATH_WEIGHT / (total || this.reweighedTotal);
    path.weights.neglect(NEGLIGIBLE_CHANGE / path.scale, TOLERANCE);
    path.focus(this.heavyTriangles, heavyFlip);
  }

  sweep(rule: Metropolis): void {
    const before = this.path.tries;
    this.path.sweep(rule);
    this.tries += this.path.tries - before;
  }

  private newGrowthIsDue(): boolean {
    const { size, firstFlip } = this.path.graph;
    return (
      this.growth !== this.reweighedGrowth && this.tries >= TRIES_PER_REWEIGHED_FLIP * (size - firstFlip)
    );
  }

  private listHeavySinks(): void {
    const { weights } = this.path;
    this.reweighedTotal = weights.total();
    weights.listSinksFrom((this.reweighedTotal * LIGHTEST_SINK) / PATH_WEIGHT);
  }

  /** Returns their weight. */
  private collectHeavyTriangles(): number {
    const { graph, weights } = this.path;
    const sinks = weights.heavySinks();
    let total = 0;
    this.heavyTriangles.clear();
    for (let i = 0; i < sinks.length; i++) {
      const triangle = sinks.at(i) - graph.sink(0);
      this.heavyTriangles.push(triangle);
      total += weights.arriving(triangle);
    }
    return total;
  }
}
