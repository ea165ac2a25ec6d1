import type { Random } from '@flipcenter/problem';

/** More reach further into the tail of rare uphill moves, and take more of the cache. */
const QUANTILES = 1024;

/**
 * The Metropolis rule on stiffness · log((after + floor) / (before + floor)) + flipCost · (flips gained).
 * The tolerated ratios come from a table, which spares a logarithm and an exponential for each move.
 */
export class Metropolis {
  private readonly ratios: Float64Array;
  /** What one more flip does to the tolerated ratio. */
  private readonly perFlip: number;

  constructor(
    stiffness: number,
    flipCost: number,
    private readonly floor: number,
    private readonly random: Random,
  ) {
    this.ratios = new Float64Array(QUANTILES).map((_, i) => ((i + 0.5) / QUANTILES) ** (-1 / stiffness));
    this.perFlip = Math.exp(-flipCost / stiffness);
  }

  acceptsLonger(before: number, after: number): boolean {
    return (
      after + this.floor < (before + this.floor) * this.perFlip * this.ratios[this.random.below(QUANTILES)]
    );
  }

  acceptsShorter(before: number, after: number): boolean {
    return (
      (after + this.floor) * this.perFlip < (before + this.floor) * this.ratios[this.random.below(QUANTILES)]
    );
  }
}

/** The Metropolis rule for the center: draws the weight that one of its flips may add. The mean is `heat`. */
export function toleratedPrice(heat: number, random: Random): number {
  return -heat * Math.log(1 - random.next());
}
