import { GeometryError } from './geometry-error';
import type { Points } from './points';

/**
 * The points on the convex hull in counterclockwise order, those inside its sides included.
 *
 * @throws GeometryError when the points have no triangulation.
 */
export function convexHull(points: Points): number[] {
  if (points.count < 3)
    throw new GeometryError(
      `a triangulation needs 3 points, and there ${points.count === 1 ? 'is' : 'are'} ${points.count}`,
    );
  const sorted = points.sorted();
  for (let i = 1; i < sorted.length; i++) {
    if (points.compare(sorted[i - 1], sorted[i]) === 0) {
      throw new GeometryError(
        `points ${sorted[i - 1]} and ${sorted[i]} are twins: they have the same coordinates`,
      );
    }
  }
  if (sorted.every((p) => points.orient(sorted[0], sorted[1], p) === 0)) {
    throw new GeometryError('all points lie on one line (they are collinear), so they have no triangulation');
  }
  return [sorted, sorted.toReversed()].flatMap((order) => {
    const chain: number[] = [];
    for (const p of order) {
      while (chain.length > 1 && points.orient(chain[chain.length - 2], chain[chain.length - 1], p) < 0)
        chain.pop();
      chain.push(p);
    }
    return chain.slice(0, -1);
  });
}
