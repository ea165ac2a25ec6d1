import { nodeAt, type Ensemble, type LateChain } from '@flipcenter/annealing';

/** The points of the flips that make a chain as long as it is. */
export function pointsOfChain({ paths }: Ensemble, { input, place }: LateChain): number[] {
  const { graph } = paths[input];
  const flips = new Set([nodeAt(graph.input(graph.sink(place), 0))]);
  const points: number[] = [];
  for (const flip of flips) {
    for (const side of [0, 1]) {
      const earlier = nodeAt(graph.input(flip, side));
      points.push(graph.removed(flip, side), graph.added(flip, side));
      if (graph.isFlip(earlier) && graph.round(earlier) === graph.round(flip) - 1) flips.add(earlier);
    }
  }
  return points;
}
