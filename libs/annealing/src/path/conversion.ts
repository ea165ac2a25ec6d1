import { triangleOf, type Triangulation } from '@flipcenter/geometry';
import type { Path } from '@flipcenter/problem';
import { FlipGraph, portOf } from './flip-graph';

/**
 * The graph of a valid path, with the path's rounds and no weights yet. Its sinks are numbered like the triangles of
 * `center`, where the path ends.
 */
export function graphOfPath(input: Triangulation, path: Path, center: Triangulation): FlipGraph {
  const current = input.clone();
  const { vertex, across, triangleCount } = current;
  const graph = new FlipGraph(
    triangleCount,
    path.reduce((sum, round) => sum + round.length / 2, 0),
  );
  const producer = new Int32Array(triangleCount).map((_, source) => portOf(source, 0));
  for (const [before, round] of path.entries()) {
    for (let i = 0; i < round.length; i += 2) {
      const corner = current.cornerLeftOf(round[i], round[i + 1]);
      const left = triangleOf(corner);
      const right = triangleOf(across[corner]);
      const flip = graph.createFlip();
      graph.define(flip, round[i], round[i + 1], vertex[corner], vertex[across[corner]]);
      graph.setForward(flip, 1, before + 1);
      graph.link(producer[left], portOf(flip, 0));
      graph.link(producer[right], portOf(flip, 1));
      producer[left] = portOf(flip, 0);
      producer[right] = portOf(flip, 1);
      current.flip(corner);
    }
  }
  for (let t = 0; t < triangleCount; t++) {
    const sink = graph.sink(triangleOf(center.cornerLeftOf(vertex[3 * t], vertex[3 * t + 1])));
    graph.link(producer[t], portOf(sink, 0));
    // An upper bound, from which the first weighing picks a growth that cannot overflow.
    graph.setForward(sink, 1, path.length);
  }
  return graph;
}

/** The path that has each flip of a weighed graph in its earliest round. */
export function pathOfGraph(graph: FlipGraph): Path {
  const sizes: number[] = [];
  for (let flip = graph.firstFlip; flip < graph.size; flip++) {
    if (!graph.exists(flip)) continue;
    while (sizes.length < graph.round(flip)) sizes.push(0);
    sizes[graph.round(flip) - 1] += 2;
  }
  const rounds = sizes.map((size) => new Int32Array(size));
  for (let flip = graph.firstFlip; flip < graph.size; flip++) {
    if (!graph.exists(flip)) continue;
    const round = graph.round(flip) - 1;
    rounds[round][--sizes[round]] = graph.removed(flip, 1);
    rounds[round][--sizes[round]] = graph.removed(flip, 0);
  }
  return rounds;
}
