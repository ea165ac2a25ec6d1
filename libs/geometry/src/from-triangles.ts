import { firstCollision, missingEdges, nameOf } from './explain-fault';
import { checkIndices, traceTriangles } from './from-edges';
import { byIndex, GeometryError, type Numbering } from './geometry-error';
import { convexHull } from './hull';
import type { Points } from './points';
import { Rings } from './rings';
import { nextCorner, NONE, triangleOf, type Triangulation } from './triangulation';

const NOT_FILLED = 'the mesh does not fill the convex hull of its points';

/**
 * The triangulation with the given triangles (a₀, b₀, c₀, a₁, …), checked in O(n log n).
 * A triangle may be listed several times and either way round.
 *
 * @throws GeometryError when the triangles overlap, leave a gap in the convex hull, or leave out a point.
 */
export function triangulationFromTriangles(
  points: Points,
  triangles: Int32Array,
  hull: readonly number[] = convexHull(points),
  numberOf: Numbering = byIndex,
): Triangulation {
  checkIndices(points, triangles);
  checkCorners(points, triangles, numberOf);
  const edges = new Int32Array(2 * triangles.length);
  for (let corner = 0; corner < triangles.length; corner++) {
    edges[2 * corner] = triangles[corner];
    edges[2 * corner + 1] = triangles[nextCorner(corner)];
  }
  const rings = new Rings(points, edges, hull);
  const result = traceTriangles(points, rings, hull);
  if (!result) {
    throw new GeometryError(
      firstCollision(points, rings, numberOf) ??
        `${NOT_FILLED}: ${missingEdges(points, rings, hull, numberOf)}`,
    );
  }
  checkSameTriangles(result, triangles, numberOf);
  return result;
}

function checkCorners(points: Points, triangles: Int32Array, numberOf: Numbering): void {
  const used = new Uint8Array(points.count);
  for (let at = 0; at < triangles.length; at += 3) {
    if (points.orient(triangles[at], triangles[at + 1], triangles[at + 2]) === 0) {
      const name = nameAt(triangles, at, numberOf);
      throw new GeometryError(`triangle ${name} has no area: its corners lie on one line`);
    }
    used[triangles[at]] = used[triangles[at + 1]] = used[triangles[at + 2]] = 1;
  }
  const unused = used.indexOf(0);
  if (unused >= 0) throw new GeometryError(`${NOT_FILLED}: point ${numberOf(unused)} is in no triangle`);
}

/** The edges alone would hide a hole of one triangle, and a triangle that covers others. */
function checkSameTriangles(traced: Triangulation, triangles: Int32Array, numberOf: Numbering): void {
  const listed = new Uint8Array(traced.triangleCount);
  for (let at = 0; at < triangles.length; at += 3) {
    const a = triangles[at];
    const b = triangles[at + 1];
    const c = triangles[at + 2];
    const corner = traced.points.orient(a, b, c) > 0 ? traced.cornerLeftOf(a, b) : traced.cornerLeftOf(b, a);
    if (corner === NONE || traced.vertex[corner] !== c) {
      throw new GeometryError(`triangle ${nameAt(triangles, at, numberOf)} has a point inside it`);
    }
    listed[triangleOf(corner)] = 1;
  }
  const gap = listed.indexOf(0);
  if (gap >= 0) {
    throw new GeometryError(`${NOT_FILLED}: triangle ${nameAt(traced.vertex, 3 * gap, numberOf)} is missing`);
  }
}

function nameAt(triangles: Int32Array, at: number, numberOf: Numbering): string {
  return nameOf([...triangles.subarray(at, at + 3)], numberOf);
}
