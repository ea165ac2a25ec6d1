import type { Ensemble } from './ensemble';

// Everything here is about an ensemble whose paths have been aimed at a target.

/** A triangle of the center, by its place, that the path of an input reaches too late. */
export interface LateChain {
  readonly input: number;
  readonly place: number;
}

export function lateChains({ paths }: Ensemble): LateChain[] {
  const chains: LateChain[] = [];
  for (const { input, graph, weights } of paths) {
    const sinks = weights.lateSinks();
    for (let i = 0; i < sinks.length; i++) chains.push({ input, place: sinks.at(i) - graph.sink(0) });
  }
  return chains;
}

/** The rounds by which a chain misses its path's target. */
export function overrunOf({ paths }: Ensemble, { input, place }: LateChain): number {
  const { graph, weights } = paths[input];
  return graph.round(graph.sink(place)) - weights.target;
}

/** The sum over the paths of each one's length, or of its target if that is more. */
export function presentObjective({ paths }: Ensemble): number {
  return paths.reduce((objective, path) => objective + path.weights.lengthOrTarget(), 0);
}
