import Delaunator from 'delaunator';
import { triangulationFromEdges } from './from-edges';
import { GeometryError } from './geometry-error';
import type { Points } from './points';
import { nextCorner, NONE, previousCorner, triangleOf, type Triangulation } from './triangulation';

/** The Delaunay triangulation. Among cocircular points it is the one that `flipToDelaunay` ends in. */
export function delaunay(points: Points): Triangulation {
  const result = roughDelaunay(points) ?? triangulationFromEdges(points, sweepEdges(points));
  flipToDelaunay(result);
  return result;
}

/**
 * Flips a triangulation in place until it is Delaunay, and returns the edges that each round removed.
 * Every start ends in the same triangulation, so this joins any two, though not by a short path.
 *
 * This is Lawson's algorithm in rounds. Only a triangle that the last round changed can have a new edge to flip.
 */
export function flipToDelaunay(triangulation: Triangulation): Int32Array[] {
  const { across, triangleCount } = triangulation;
  const rounds: Int32Array[] = [];
  const flippedIn = new Int32Array(triangleCount).fill(-1);
  let suspects = Array.from(flippedIn.keys());
  for (let round = 0; ; round++) {
    const removed: number[] = [];
    const changed: number[] = [];
    for (const triangle of suspects) {
      for (let corner = 3 * triangle; corner < 3 * triangle + 3 && flippedIn[triangle] < round; corner++) {
        if (across[corner] === NONE) continue;
        const neighbor = triangleOf(across[corner]);
        if (flippedIn[neighbor] === round || isLocallyDelaunay(triangulation, corner)) continue;
        removed.push(triangulation.edgeStart(corner), triangulation.edgeEnd(corner));
        triangulation.flip(corner);
        flippedIn[triangle] = flippedIn[neighbor] = round;
        changed.push(triangle, neighbor);
      }
    }
    if (changed.length === 0) return rounds;
    rounds.push(Int32Array.from(removed));
    suspects = changed;
  }
}

/** Ties are broken as if a higher index lifted a point infinitely more above the paraboloid. */
function isLocallyDelaunay({ points, vertex, across }: Triangulation, corner: number): boolean {
  const r = vertex[corner];
  const p = vertex[nextCorner(corner)];
  const q = vertex[previousCorner(corner)];
  const s = vertex[across[corner]];
  const inside = points.inCircle(r, p, q, s);
  return inside === 0 ? Math.max(p, q) < Math.max(r, s) : inside < 0;
}

/** Delaunator rounds, so on nearly degenerate points it can skip some or return overlapping triangles. */
function roughDelaunay(points: Points): Triangulation | undefined {
  const coordinates = new Float64Array(2 * points.count).map((_, i) => (i % 2 ? points.y : points.x)[i >> 1]);
  const { triangles } = new Delaunator(coordinates);
  const edges = new Int32Array(2 * triangles.length).map(
    (_, i) => triangles[i % 2 ? nextCorner(i >> 1) : i >> 1],
  );
  try {
    return triangulationFromEdges(points, edges);
  } catch (error) {
    if (error instanceof GeometryError) return undefined;
    throw error;
  }
}

/** Some triangulation, exactly: each point from left to right is joined to the hull points that it sees. */
function sweepEdges(points: Points): number[] {
  const edges: number[] = [];
  const sorted = points.sorted();
  for (const side of [1, -1]) {
    const chain: number[] = [];
    for (const p of sorted) {
      for (let top = chain.length - 1; top >= 0; top--) {
        edges.push(chain[top], p);
        if (top === 0 || side * points.orient(chain[top - 1], chain[top], p) >= 0) break;
        chain.pop();
      }
      chain.push(p);
    }
  }
  return edges;
}
