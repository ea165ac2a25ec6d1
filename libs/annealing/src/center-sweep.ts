import { IntList, NONE, triangleOf } from '@flipcenter/geometry';
import type { Ensemble } from './ensemble';
import type { HotPath } from './path/hot-path';
import { priceCenterFlip } from './path/path-end';

const TRIES_PER_TRIANGLE = 1.5;

/**
 * Takes flips all over the center, in batches, where they lower the weight of all paths together.
 *
 * Every member of a team holds the whole center and some of the paths. All draw the same candidates and add up
 * their prices, so their centers stay equal.
 */
export class CenterSweep {
  private readonly hot = new IntList();
  /** The candidates of one sweep: a corner of each, and its two triangles. */
  private readonly corners: Int32Array;
  private readonly lefts: Int32Array;
  private readonly rights: Int32Array;
  /** The weight that ends at each candidate, which is the most that it can gain. */
  private readonly stakes: Float64Array;
  private readonly prices: Float64Array;
  private readonly drawnIn: Int32Array;
  private readonly flippedIn: Int32Array;
  private sweeps = 0;

  constructor(private readonly ensemble: Ensemble) {
    const { center } = ensemble;
    const size = center.vertex.length;
    this.corners = new Int32Array(size);
    this.lefts = new Int32Array(size);
    this.rights = new Int32Array(size);
    this.stakes = new Float64Array(size);
    this.prices = new Float64Array(size);
    this.drawnIn = new Int32Array(size);
    this.flippedIn = new Int32Array(center.triangleCount);
  }

  /** Picks the triangles to work on: always from the weight `heavy` up, and below it in proportion. */
  focus(heavy: number): void {
    const { stakes, hot } = this;
    const { paths, lockstep, center } = this.ensemble;
    stakes.fill(0, 0, center.triangleCount);
    for (const { weights, scale } of paths) {
      for (let t = 0; t < center.triangleCount; t++) stakes[t] += scale * weights.arriving(t);
    }
    lockstep.team.sum(stakes, center.triangleCount);
    hot.clear();
    for (let t = 0; t < center.triangleCount; t++)
      if (stakes[t] > heavy * lockstep.commonRandom.next()) hot.push(t);
  }

  sweep(): void {
    const { prices, stakes, flippedIn, lefts, rights } = this;
    const { paths } = this.ensemble;
    const { team } = this.ensemble.lockstep;
    const sweep = ++this.sweeps;
    const count = this.drawCandidates(TRIES_PER_TRIANGLE * this.hot.length);
    stakes.fill(0, 0, count);
    prices.fill(0, 0, count);
    for (const path of paths) this.addStakes(path, count);
    team.sum(stakes, count);
    for (const path of paths) this.addPrices(path, count, true);
    for (const path of paths) this.addPrices(path, count, false);
    team.sum(prices, count);
    for (let i = 0; i < count; i++) {
      if (!(prices[i] < 0) || flippedIn[lefts[i]] === sweep || flippedIn[rights[i]] === sweep) continue;
      flippedIn[lefts[i]] = flippedIn[rights[i]] = sweep;
      this.ensemble.flipCenter(this.corners[i]);
    }
  }

  /** Draws distinct edges of hot triangles and of their neighbors, and keeps those that can be flipped. */
  private drawCandidates(tries: number): number {
    const { hot, drawnIn } = this;
    const { center } = this.ensemble;
    const random = this.ensemble.lockstep.commonRandom;
    let count = 0;
    for (let i = 0; i < tries; i++) {
      let corner = 3 * hot.at(random.below(hot.length)) + random.below(3);
      if (center.across[corner] !== NONE && random.below(2)) {
        corner = 3 * triangleOf(center.across[corner]) + random.below(3);
      }
      if (drawnIn[corner] === this.sweeps || !center.canFlip(corner)) continue;
      drawnIn[corner] = drawnIn[center.across[corner]] = this.sweeps;
      this.corners[count] = corner;
      this.lefts[count] = triangleOf(corner);
      this.rights[count++] = triangleOf(center.across[corner]);
    }
    return count;
  }

  private addStakes({ weights, scale }: HotPath, count: number): void {
    const { stakes, lefts, rights } = this;
    for (let i = 0; i < count; i++)
      stakes[i] += scale * (weights.arriving(lefts[i]) + weights.arriving(rights[i]));
  }

  /** Most candidates are ruled out by one heavy path, so the light ones are priced later, for the rest alone. */
  private addPrices(path: HotPath, count: number, heavy: boolean): void {
    const { stakes, prices, lefts, rights } = this;
    const { weights, scale } = path;
    for (let i = 0; i < count; i++) {
      if (prices[i] > stakes[i]) continue;
      const weight = scale * (weights.arriving(lefts[i]) + weights.arriving(rights[i]));
      if (weight * weights.growth > stakes[i] === heavy)
        prices[i] += scale * priceCenterFlip(path, lefts[i], rights[i]);
    }
  }
}
