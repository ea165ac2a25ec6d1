// The invariants of a flip graph and of its weights. These checks visit every node, so only tests call them.
import { ok } from 'node:assert';
import type { Triangulation } from '@flipcenter/geometry';
import { CEILING, type ChainWeights } from './chain-weights';
import { nodeAt, portOf, sideOf, type FlipGraph } from './flip-graph';

/** Throws unless each arc is linked both ways and carries one triangle, and each flip has a convex quadrilateral. */
export function checkGraph(graph: FlipGraph, input: Triangulation, center: Triangulation): void {
  const key = (...points: number[]): string => points.sort((a, b) => a - b).join();
  const triangle = ({ vertex }: Triangulation, t: number): string =>
    key(...vertex.subarray(3 * t, 3 * t + 3));
  const produced = (node: number, side: number): string =>
    graph.isFlip(node)
      ? key(graph.added(node, 0), graph.added(node, 1), graph.removed(node, side))
      : triangle(input, node);
  const consumed = (node: number, side: number): string =>
    graph.isFlip(node)
      ? key(graph.removed(node, 0), graph.removed(node, 1), graph.added(node, side))
      : triangle(center, node - graph.sink(0));

  const flips = flipsOf(graph);
  const sources = Array.from({ length: graph.triangleCount }, (_, source) => portOf(source, 0));
  for (const port of [...sources, ...flips.flatMap((flip) => [portOf(flip, 0), portOf(flip, 1)])]) {
    const consumer = graph.output(nodeAt(port), sideOf(port));
    const [node, side] = [nodeAt(consumer), sideOf(consumer)];
    const isConsumer = graph.isFlip(node) ? node < graph.size && graph.exists(node) : node >= graph.sink(0);
    ok(isConsumer && graph.input(node, side) === port, `port ${port} is not linked both ways`);
    ok(produced(nodeAt(port), sideOf(port)) === consumed(node, side), `port ${port} has two triangles`);
  }
  for (const flip of flips) {
    const [p, q, r, s] = [
      graph.removed(flip, 0),
      graph.removed(flip, 1),
      graph.added(flip, 0),
      graph.added(flip, 1),
    ];
    ok(input.points.cross(p, q, r, s), `the quadrilateral of flip ${flip} is not convex`);
  }
}

/** Throws unless each round and weight is what its neighbors give, as nearly as promised, and the lists are right. */
export function checkWeights(weights: ChainWeights): void {
  const { graph, growth, tolerance, negligible } = weights;
  const fits = (stored: number, [a, b]: number[], opposite: number): boolean => {
    const wanted = Math.min(CEILING, growth * (a + b));
    const factor = Math.max(stored / wanted, wanted / stored);
    return factor <= tolerance || Math.abs(stored - wanted) * opposite < negligible;
  };
  for (const flip of flipsOf(graph)) {
    const before = [0, 1].map((side) => nodeAt(graph.input(flip, side)));
    const after = [0, 1].map((side) => nodeAt(graph.output(flip, side)));
    const excess = graph.round(flip) - 1 - Math.max(...before.map((node) => graph.round(node)));
    const [forward, backward] = [graph.forward(flip), graph.backward(flip)];
    ok(weights.roundsAreExact ? excess === 0 : excess >= 0, `flip ${flip} has a wrong round`);
    ok(
      fits(
        forward,
        before.map((node) => graph.forward(node)),
        backward,
      ),
      `flip ${flip} has a wrong forward weight`,
    );
    ok(
      fits(
        backward,
        after.map((node) => graph.backward(node)),
        forward,
      ),
      `flip ${flip} has a wrong backward weight`,
    );
  }
  const [late, heavy] = [new Set(weights.lateSinks().view()), new Set(weights.heavySinks().view())];
  for (let sink = graph.sink(0); sink < graph.firstFlip; sink++) {
    const last = nodeAt(graph.input(sink, 0));
    ok(
      graph.round(sink) === graph.round(last) && graph.forward(sink) === graph.forward(last),
      `sink ${sink} differs from its producer`,
    );
    ok(late.has(sink) === graph.round(sink) > weights.target, `the late sinks are wrong about ${sink}`);
    ok(
      heavy.has(sink) === graph.forward(sink) * graph.backward(sink) >= weights.heavyFrom,
      `the heavy sinks are wrong about ${sink}`,
    );
  }
}

export function flipsOf(graph: FlipGraph): number[] {
  const nodes = Array.from({ length: graph.size - graph.firstFlip }, (_, i) => graph.firstFlip + i);
  return nodes.filter((node) => graph.exists(node));
}
