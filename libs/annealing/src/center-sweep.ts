import { IntList, NONE, triangleOf } from '@flipcenter/geometry';
import type { CoolingPath } from './cooling-path';
import type { Ensemble } from './ensemble';
import { toleratedPrice } from './path/metropolis';
import { priceCenterFlip } from './path/path-end';

/** The edges drawn in a sweep, for each hot triangle. More find a gain sooner, and price the same edges more often. */
const TRIES_PER_TRIANGLE = 1.5;
/** What the sinks that are too light to be listed could gain from a flip. More prices more flips on every path. */
const UNLISTED_GAIN = 0.05;

/**
 * Takes flips all over the center, in batches, where they lower the weight of all paths together.
 *
 * A flip can gain at most the weight that ends in its two triangles, its stake, and mostly one path alone loses more
 * than that. So each edge remembers the path that objected most, its blocker, and only the few flips that their
 * blocker lets pass are priced on all paths.
 *
 * Every member of a team holds the whole center and some of the paths. All draw the same candidates and add up
 * their prices, so their centers stay equal.
 */
export class CenterSweep {
  private readonly hot = new IntList();
  /** By triangle: the weight that ended in it at the last `focus`, and the last sweep that flipped it. */
  private readonly weights: Float64Array;
  private readonly flippedIn: Int32Array;
  /** By corner: the last sweep that drew its edge, and its blocker as an index into this member's paths. */
  private readonly drawnIn: Int32Array;
  private readonly blockers: Int32Array;
  /** By candidate of one sweep: a corner, its two triangles, the sum of the paths' prices, and the highest one. */
  private readonly corners: Int32Array;
  private readonly lefts: Int32Array;
  private readonly rights: Int32Array;
  private readonly prices: Float64Array;
  private readonly highest: Float64Array;
  private candidates = 0;
  private sweeps = 0;
  private heat = 0;

  constructor(private readonly ensemble: Ensemble) {
    const { center } = ensemble;
    const size = center.vertex.length;
    this.weights = new Float64Array(center.triangleCount);
    this.flippedIn = new Int32Array(center.triangleCount);
    this.drawnIn = new Int32Array(size);
    this.blockers = new Int32Array(size);
    this.corners = new Int32Array(size);
    this.lefts = new Int32Array(size);
    this.rights = new Int32Array(size);
    this.prices = new Float64Array(size);
    this.highest = new Float64Array(size);
  }

  /** Picks the triangles to work on: always from the weight `heavy` up, and below it in proportion. */
  focus(paths: readonly CoolingPath[], heavy: number): void {
    const { weights, hot } = this;
    const { team, commonRandom } = this.ensemble.lockstep;
    weights.fill(0);
    for (const { path, heavyTriangles } of paths) {
      for (let i = 0; i < heavyTriangles.length; i++) {
        const triangle = heavyTriangles.at(i);
        weights[triangle] += path.scale * path.weights.arriving(triangle);
      }
    }
    team.sum(weights, weights.length);
    hot.clear();
    for (let t = 0; t < weights.length; t++) if (weights[t] > heavy * commonRandom.next()) hot.push(t);
  }

  sweep(heat: number): void {
    this.sweeps++;
    this.heat = heat;
    this.drawCandidates(TRIES_PER_TRIANGLE * this.hot.length);
    this.dropBlocked();
    this.prices.fill(0, 0, this.candidates);
    this.highest.fill(0, 0, this.candidates);
    for (let index = 0; index < this.ensemble.paths.length; index++) this.addPrices(index);
    this.ensemble.lockstep.team.sum(this.prices, this.candidates);
    this.flipGaining();
  }

  /** Draws distinct edges of hot triangles and of their neighbors, and keeps those that can be flipped. */
  private drawCandidates(tries: number): void {
    const { hot, drawnIn } = this;
    const { center } = this.ensemble;
    const random = this.ensemble.lockstep.commonRandom;
    this.candidates = 0;
    for (let i = 0; i < tries; i++) {
      let corner = 3 * hot.at(random.below(hot.length)) + random.below(3);
      if (center.across[corner] !== NONE && random.below(2)) {
        corner = 3 * triangleOf(center.across[corner]) + random.below(3);
      }
      if (drawnIn[corner] === this.sweeps || !center.canFlip(corner)) continue;
      drawnIn[corner] = drawnIn[center.across[corner]] = this.sweeps;
      this.addCandidate(corner);
    }
  }

  private addCandidate(corner: number): void {
    this.corners[this.candidates] = corner;
    this.lefts[this.candidates] = triangleOf(corner);
    this.rights[this.candidates++] = triangleOf(this.ensemble.center.across[corner]);
  }

  private dropBlocked(): void {
    const { prices, corners, lefts, rights, candidates } = this;
    const { paths, lockstep } = this.ensemble;
    for (let i = 0; i < candidates; i++) {
      // A team can have more members than there are paths.
      const path = paths.at(this.blockers[corners[i]]);
      prices[i] = path ? Math.max(0, path.scale * priceCenterFlip(path, lefts[i], rights[i])) : 0;
    }
    lockstep.team.sum(prices, candidates);
    this.candidates = 0;
    for (let i = 0; i < candidates; i++) if (prices[i] <= this.stake(i)) this.addCandidate(corners[i]);
  }

  /** A price above the stake becomes infinite, so that no later path is asked. */
  private addPrices(index: number): void {
    const { prices, highest, corners, lefts, rights, blockers } = this;
    const { paths, center } = this.ensemble;
    const path = paths[index];
    for (let i = 0; i < this.candidates; i++) {
      if (prices[i] === Infinity) continue;
      const price = path.scale * priceCenterFlip(path, lefts[i], rights[i]);
      prices[i] = prices[i] + price > this.stake(i) ? Infinity : prices[i] + price;
      if (price <= highest[i]) continue;
      highest[i] = price;
      blockers[corners[i]] = blockers[center.across[corners[i]]] = index;
    }
  }

  /** A flip changes the prices of those that share a triangle with it, so these wait for another sweep. */
  private flipGaining(): void {
    const { prices, flippedIn, lefts, rights, sweeps } = this;
    for (let i = 0; i < this.candidates; i++) {
      const tolerated = toleratedPrice(this.heat, this.ensemble.lockstep.commonRandom);
      if (!(prices[i] < tolerated) || flippedIn[lefts[i]] === sweeps || flippedIn[rights[i]] === sweeps)
        continue;
      flippedIn[lefts[i]] = flippedIn[rights[i]] = sweeps;
      this.ensemble.flipCenter(this.corners[i]);
    }
  }

  private stake(candidate: number): number {
    return (
      this.weights[this.lefts[candidate]] + this.weights[this.rights[candidate]] + UNLISTED_GAIN + this.heat
    );
  }
}
