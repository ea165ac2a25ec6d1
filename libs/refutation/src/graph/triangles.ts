import type { IntList } from '@flipcenter/geometry';

/** The numbers that `Triangles.listFlips` appends for each flip. */
export const FLIP_INTS = 4;

/**
 * Triangles under ids, and the flips between them. A triangle that the spreads hold has their id.
 *
 * ```
 *        c                 c          The flip of t = (a, b, c) with its partner (b, a, x)
 *      / t \             / | \        produces (a, x, c) and (x, b, c).
 *     a --- b    -->    a  |  b       Read backward, it is a flip that produces t and its partner.
 *      \   /             \ | /
 *        x                 x
 * ```
 */
export interface Triangles {
  /** It knows every flip that a path of up to this many rounds can make. */
  readonly depth: number;
  /** The memory that it has filled. */
  readonly bytes: number;
  /** The point at a corner from 0 to 2, counterclockwise. */
  corner(triangle: number, k: number): number;
  /** The id of an empty counterclockwise triangle, or NONE if it lies beyond the depth. */
  idOf(a: number, b: number, c: number): number;
  /** Appends the triangles to the left of the edge from u to v. */
  listLeftOf(u: number, v: number, triangles: IntList): void;
  /** Appends for each flip of a triangle its partner, the two products, and the partner's far point x. */
  listFlips(triangle: number, flips: IntList): void;
}
