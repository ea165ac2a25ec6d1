import type { Triangulation } from '@flipcenter/geometry';
import type { Random } from '../random';
import { ConstrainedTriangulation } from './constrained-triangulation';

/** A walk of random flips. Tries at edges that cannot be flipped count too. */
export function randomWalk(start: Triangulation, triesPerEdge: number, random: Random): Triangulation {
  const result = start.clone();
  const corners = result.vertex.length;
  for (let tries = Math.ceil((triesPerEdge * corners) / 2); tries > 0; tries--) {
    const corner = random.below(corners);
    if (result.canFlip(corner)) result.flip(corner);
  }
  return result;
}

/** The number of segments tried, fitted to the challenge's `rirs` instances of 500 to 5,000 points. */
const segmentTries = (count: number): number => Math.min(2 * count * count, Math.max(1_200_000, 100 * count));

/** After t tries, hardly any segment longer than LONGEST_FIT · t^(−1/4) times the points' extent still fits. */
const LONGEST_FIT = 10;

/**
 * Draws segments between random points, and keeps each that crosses no earlier one. The first are long, and the
 * later ones fill the strips between them with thin triangles.
 */
export function randomSegments(start: Triangulation, random: Random): Triangulation {
  const { count, x, y } = start.points;
  const extent = x.reduce((a, b) => Math.max(a, b)) - x.reduce((a, b) => Math.min(a, b));
  const limit = (LONGEST_FIT * extent) ** 4;
  const result = new ConstrainedTriangulation(start.clone());
  for (let tried = 0, tries = segmentTries(count); tried < tries; tried++) {
    const u = random.below(count);
    const v = random.below(count);
    const dx = x[u] - x[v];
    const dy = y[u] - y[v];
    const squared = dx * dx + dy * dy;
    if (u !== v && squared * squared * tried <= limit) result.tryInsert(u, v);
  }
  return result.triangulation;
}

/** Needles and large fans: random segments again, but the longest first. */
export function needles(start: Triangulation, random: Random): Triangulation {
  const { count, x, y } = start.points;
  const segments = Array.from({ length: Math.min(count * count, 200_000) }, () => {
    const [u, v] = [random.below(count), random.below(count)];
    return { u, v, squared: (x[u] - x[v]) ** 2 + (y[u] - y[v]) ** 2 };
  });
  const result = new ConstrainedTriangulation(start.clone());
  for (const { u, v } of segments.sort((a, b) => b.squared - a.squared)) if (u !== v) result.tryInsert(u, v);
  return result.triangulation;
}
