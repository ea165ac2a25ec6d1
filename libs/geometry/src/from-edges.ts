import { firstCollision, missingEdges } from './explain-fault';
import { byIndex, GeometryError, type Numbering } from './geometry-error';
import { convexHull } from './hull';
import type { Points } from './points';
import { Rings } from './rings';
import { NONE, Triangulation } from './triangulation';

/**
 * The triangulation with the given edges (u₀, v₀, u₁, v₁, …), checked in O(n log n).
 * Hull edges may be left out, and an edge may be listed several times and either way round.
 *
 * The check rests on winding numbers. When each side of each edge, except the outside of the hull, bounds a
 * counterclockwise triangle, all inner edges cancel, so the triangles cover the hull exactly once.
 *
 * @throws GeometryError when the edges are no triangulation.
 */
export function triangulationFromEdges(
  points: Points,
  edges: ArrayLike<number>,
  hull: readonly number[] = convexHull(points),
  numberOf: Numbering = byIndex,
): Triangulation {
  checkIndices(points, edges);
  checkLoops(edges, numberOf);
  const rings = new Rings(points, edges, hull);
  const result = traceTriangles(points, rings, hull);
  if (result) return result;
  throw new GeometryError(
    firstCollision(points, rings, numberOf) ?? missingEdges(points, rings, hull, numberOf),
  );
}

export function checkIndices({ count }: Points, indices: ArrayLike<number>): void {
  for (let i = 0; i < indices.length; i++) {
    if (!(indices[i] >= 0 && indices[i] < count)) {
      throw new GeometryError(
        `point index ${indices[i]} is out of range for ${count} points; indices start at 0`,
      );
    }
  }
}

function checkLoops(edges: ArrayLike<number>, numberOf: Numbering): void {
  for (let i = 0; i < edges.length; i += 2) {
    if (edges[i] !== edges[i + 1]) continue;
    const end = numberOf(edges[i]);
    throw new GeometryError(`edge ${end}–${end} joins a point to itself`);
  }
}

/** The triangulation whose edges are the rings, if they are one. */
export function traceTriangles(
  points: Points,
  rings: Rings,
  hull: readonly number[],
): Triangulation | undefined {
  const { head, twin } = rings;
  const corners = 3 * (2 * points.count - 2 - hull.length);
  if (head.length !== corners + hull.length) return undefined;

  const UNSEEN = -2;
  const facing = new Int32Array(head.length).fill(UNSEEN);
  for (const arc of rings.outsideArcs(hull)) facing[arc] = NONE;

  const vertex = new Int32Array(corners);
  const arcAt = new Int32Array(corners);
  let corner = 0;
  for (let arc = 0; arc < head.length; arc++) {
    if (facing[arc] !== UNSEEN) continue;
    let side = arc;
    for (let k = 0; k < 3; k++) {
      if (facing[side] !== UNSEEN) return undefined;
      facing[side] = corner;
      arcAt[corner] = side;
      side = rings.nextInFace(side);
      vertex[corner++] = head[side];
    }
    if (side !== arc || points.orient(vertex[corner - 3], vertex[corner - 2], vertex[corner - 1]) <= 0) {
      return undefined;
    }
  }
  return Triangulation.fromCorners(
    points,
    vertex,
    arcAt.map((arc) => facing[twin[arc]]),
  );
}
