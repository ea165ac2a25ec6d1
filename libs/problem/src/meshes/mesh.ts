import type { Coordinates } from '../files/coordinates';
import type { EdgesOrTriangles } from '../files/edge-list';

/** One triangulation with its points, as a file has them. Its indices are in range, and start at 0. */
export interface Mesh extends EdgesOrTriangles {
  readonly name: string;
  /** Several points may have the same coordinates, as where each face has vertices of its own. */
  readonly coordinates: Coordinates;
  /** The number that the file gives to its first point, for messages. */
  readonly firstNumber: number;
}
