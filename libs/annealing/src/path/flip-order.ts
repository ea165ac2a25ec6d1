// Two orders of a graph's flips in which each comes after those that produce its triangles.
import { nodeAt, type FlipGraph } from './flip-graph';

/** Holds the last order, which the next call overwrites. A new array for each would cost as much as the sorting. */
let sorted = new Int32Array(0);

function makeRoom(graph: FlipGraph): void {
  if (sorted.length < graph.size) sorted = new Int32Array(2 * graph.size);
}

/** The order of a search along the arcs, which needs no rounds. It overwrites the marks. */
export function flipsByArcs(graph: FlipGraph): Int32Array {
  makeRoom(graph);
  let count = 0;
  const arriveAt = (port: number): void => {
    const node = nodeAt(port);
    if (!graph.isFlip(node)) return;
    if (graph.mark(node) === 0) graph.setMark(node, -1);
    else sorted[count++] = node;
  };
  for (let flip = graph.firstFlip; flip < graph.size; flip++) graph.setMark(flip, 0);
  for (let source = 0; source < graph.triangleCount; source++) arriveAt(graph.output(source, 0));
  for (let i = 0; i < count; i++) {
    arriveAt(graph.output(sorted[i], 0));
    arriveAt(graph.output(sorted[i], 1));
  }
  return sorted.subarray(0, count);
}

/**
 * The order of the stored rounds, which must rise along every chain. It is faster on a large graph, since it reads
 * the nodes as they lie in memory.
 */
export function flipsByRound(graph: FlipGraph): Int32Array {
  const starts = [0];
  for (let flip = graph.firstFlip; flip < graph.size; flip++) {
    if (!graph.exists(flip)) continue;
    while (starts.length <= graph.round(flip)) starts.push(0);
    starts[graph.round(flip)]++;
  }
  for (let round = 1; round < starts.length; round++) starts[round] += starts[round - 1];
  const count = starts[starts.length - 1];
  makeRoom(graph);
  for (let flip = graph.firstFlip; flip < graph.size; flip++)
    if (graph.exists(flip)) sorted[starts[graph.round(flip) - 1]++] = flip;
  return sorted.subarray(0, count);
}
