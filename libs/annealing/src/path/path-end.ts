import { nodeAt, portOf, sideOf, type FlipGraph } from './flip-graph';
import type { HotPath } from './hot-path';
import { Pentagon } from './pentagon';

// How a path follows a flip of the center's triangles t and u. It drops its last flip if that made them, goes
// the short way if the new flip would complete the long way round a pentagon, and otherwise gains the flip.

const pentagon = new Pentagon();

/** The change of the path's weight, before scaling. */
export function priceCenterFlip({ graph, weights }: HotPath, t: number, u: number): number {
  const sinkT = graph.sink(t);
  const sinkU = graph.sink(u);
  const ends = graph.backward(sinkT) + graph.backward(sinkU);
  const arriving = graph.forward(sinkT) + graph.forward(sinkU);
  // The mean of the sinks' weights keeps a flip and its reverse from both looking like a gain.
  const now = (arriving * ends) / 2;
  const last = nodeAt(graph.input(sinkT, 0));
  if (last === nodeAt(graph.input(sinkU, 0))) return now / (2 * weights.growth) - now;
  const appended = weights.growth * arriving * ends;
  if (!readEnding(graph, sinkT, sinkU)) return appended - now;
  return appended - now + Math.min(0, pentagon.weighShort(weights) - pentagon.weighLong(weights));
}

/** The triangles t = (r, p, q) and u = (s, q, p) become t = (r, p, s) and u = (s, q, r). */
export function followCenterFlip(
  path: HotPath,
  t: number,
  u: number,
  p: number,
  q: number,
  r: number,
  s: number,
): void {
  const { graph, weights } = path;
  const toT = portOf(graph.sink(t), 0);
  const toU = portOf(graph.sink(u), 0);
  let fromT = graph.input(nodeAt(toT), 0);
  let fromU = graph.input(nodeAt(toU), 0);
  const last = nodeAt(fromT);
  if (last === nodeAt(fromU)) {
    const atP = Number(graph.added(last, 1) === p);
    graph.link((fromT = graph.input(last, atP)), toT);
    graph.link((fromU = graph.input(last, atP ^ 1)), toU);
    graph.deleteFlip(last);
  } else if (
    readEnding(graph, nodeAt(toT), nodeAt(toU)) &&
    pentagon.weighShort(weights) < pentagon.weighLong(weights)
  ) {
    pentagon.out123 = pentagon.p2 === p ? toT : toU;
    pentagon.out134 = pentagon.p2 === p ? toU : toT;
    pentagon.writeShort(weights);
    return;
  } else {
    const flip = path.createFlip();
    graph.define(flip, p, q, r, s);
    graph.link(fromT, portOf(flip, 0));
    graph.link(fromU, portOf(flip, 1));
    graph.link(portOf(flip, 0), toT);
    graph.link(portOf(flip, 1), toU);
    weights.weighForward(flip);
    weights.weighBackward(flip);
  }
  weights.relinked(fromT, toT);
  weights.relinked(fromU, toU);
  weights.update();
}

/** Whether a flip of two sinks would be the third of the long way. If so, that pentagon is read. */
function readEnding(graph: FlipGraph, a: number, b: number): boolean {
  const sooner = graph.round(a) < graph.round(b) ? a : b;
  const later = a + b - sooner;
  const port = graph.input(sooner, 0);
  const first = nodeAt(port);
  const side = sideOf(port) ^ 1;
  if (!graph.isFlip(first) || nodeAt(graph.output(first, side)) !== nodeAt(graph.input(later, 0)))
    return false;
  if (!pentagon.readLongStart(graph, first, side) || nodeAt(pentagon.out124) !== later) return false;
  pentagon.out123 = portOf(sooner, 0);
  pentagon.out134 = portOf(later, 0);
  return true;
}
