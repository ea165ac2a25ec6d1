import { nodeAt, type Ensemble } from '@flipcenter/annealing';

// Everything here is about an ensemble whose paths have been aimed at a target.

/** A triangle of the center, by its place, that the path of an input reaches too late. */
export interface LateChain {
  readonly input: number;
  readonly place: number;
}

export function lateChains({ paths }: Ensemble): LateChain[] {
  return paths.flatMap(({ input, graph, weights }) =>
    Array.from(weights.lateSinks().view(), (sink) => ({ input, place: sink - graph.sink(0) })),
  );
}

/** The length of each path, or its target if that is more. */
export function presentLengths({ paths }: Ensemble): number[] {
  return paths.map(({ graph, weights }) =>
    weights
      .lateSinks()
      .view()
      .reduce((most, sink) => Math.max(most, graph.round(sink)), weights.target),
  );
}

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
