import { IntList } from '@flipcenter/geometry';
import { EmptyTriangles } from './graph/empty-triangles';
import { FIRST, FLIP_SIZE, PARTNER, SECOND, type Graph } from './graph/graph';
import { FLIP_INTS } from './graph/triangles';
import type { Tester } from './testers';

/**
 * Throws unless a tester keeps its invariants. It is slow, and meant for tests:
 * - Each node is found under its input and triangle, with the earliest round of the spreads.
 * - Its exits and entries are exactly the flips that geometry allows within the depth, whatever their order.
 * - No test lets a triangle exist before its earliest round.
 */
export function checkTester({ graph, limits }: Tester): void {
  const geometry = new EmptyTriangles(graph.spreads);
  for (let node = 0, count = graph.nodeCount; node < count; node++) {
    const [input, triangle] = [graph.input(node), graph.triangle(node)];
    demand(graph.node(input, triangle) === node, `node ${node} is not found under its triangle`);
    if (input === graph.center) continue;
    demand(graph.earliest(node) === graph.spreads.earliest(input, triangle), `node ${node} has an old round`);
    demand(
      limits.absentUntil(node) >= graph.earliest(node) - 1,
      `node ${node} may exist before its earliest round`,
    );
    for (const isExit of [true, false]) {
      const listed = listedFlips(graph, node, isExit).sort().join();
      demand(
        listed === trueFlips(graph, geometry, node, isExit).sort().join(),
        `node ${node} has wrong flips`,
      );
    }
  }
}

function listedFlips(graph: Graph, node: number, isExit: boolean): string[] {
  const first = isExit ? graph.exits(node) : graph.entries(node);
  const end = isExit ? graph.endOfExits(node) : graph.endOfEntries(node);
  const flips: string[] = [];
  for (let flip = first; flip < end; flip += FLIP_SIZE) {
    const triangles = [PARTNER, FIRST, SECOND].map((place) => graph.triangleOf(flip, place));
    flips.push(describe(graph.triangles, graph.roundOf(flip), triangles));
  }
  return flips;
}

function trueFlips(graph: Graph, geometry: EmptyTriangles, node: number, isExit: boolean): string[] {
  const found = new IntList();
  geometry.listFlips(
    geometry.idOf(graph.corner(node, 0), graph.corner(node, 1), graph.corner(node, 2)),
    found,
  );
  const earliest = (triangle: number): number => graph.spreads.earliest(graph.input(node), triangle);
  const flips: string[] = [];
  for (let at = 0; at < found.length; at += FLIP_INTS) {
    const [partner, first, second] = found.view().subarray(at, at + 3);
    const round = isExit
      ? Math.max(graph.earliest(node), earliest(partner))
      : Math.max(earliest(first), earliest(second));
    if (round < graph.triangles.depth) flips.push(describe(geometry, round, [partner, first, second]));
  }
  return flips;
}

function describe(source: Graph['triangles'], round: number, triangles: readonly number[]): string {
  const points = triangles.map((triangle) =>
    [0, 1, 2]
      .map((k) => source.corner(triangle, k))
      .sort()
      .join('-'),
  );
  return `${round}: ${points[0]} ${points.slice(1).sort().join(' ')}`;
}

function demand(holds: boolean, fault: string): void {
  if (!holds) throw new Error(`the refuter is broken: ${fault}`);
}
