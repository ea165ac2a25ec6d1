import { IntList } from '@flipcenter/geometry';
import type { ChainWeights } from './path/chain-weights';

/**
 * Extra weight on the sources and sinks of one path where its chains keep overrunning. It rises until a move that
 * makes other chains late is worth it, which is how the search leaves a local optimum.
 */
export class Penalties {
  /** The sources and sinks that weigh more than 1. */
  private readonly ends = new IntList();

  constructor(private readonly weights: ChainWeights) {}

  raise(end: number, factor: number, most: number): void {
    const weight = this.weights.endWeight(end);
    if (weight >= most) return;
    if (weight === 1) this.ends.push(end);
    this.weights.setEndWeight(end, weight * factor);
  }

  /** A factor of 0 lifts all penalties. */
  fade(factor: number): void {
    const { ends, weights } = this;
    for (let i = ends.length - 1; i >= 0; i--) {
      const weight = Math.max(1, weights.endWeight(ends.at(i)) * factor);
      weights.setEndWeight(ends.at(i), weight);
      if (weight === 1) ends.removeAt(i);
    }
  }

  /** For when the graph has gone back to a state without penalties. */
  forget(): void {
    this.ends.clear();
  }
}
