import type { Coordinates } from '../files/coordinates';
import { decimalText, nearestDouble, type Decimal } from '../files/decimals';
import { InputError } from '../files/input-error';
import type { Listed } from '../files/triangulations';
import type { Mesh } from './mesh';

const ABSENT = -1;

/**
 * Finds the points of meshes among some distinct points, by their coordinates.
 *
 * Programs print one double in several ways, such as 0.1 and 0.10000000000000001. So a point with no equal is matched
 * with the one that is equal as doubles.
 */
export class PointMatcher {
  private readonly exact = new Map<string, number>();
  private rounded?: Map<string, number>;

  /** `owner` stands for the points in errors. */
  constructor(
    private readonly points: Coordinates,
    private readonly owner: string,
  ) {
    points.x.forEach((_, point) => this.exact.set(textOf(points, point), point));
  }

  /**
   * The mesh's edges or triangles in the indices of these points.
   *
   * @throws InputError unless it has the same points.
   */
  match(mesh: Mesh): Listed {
    const { name, coordinates, corners, indices, firstNumber } = mesh;
    const pointOf = Int32Array.from(coordinates.x, (_, vertex) => this.find(coordinates, vertex));
    const stray = pointOf.indexOf(ABSENT);
    if (stray >= 0) {
      throw new InputError(
        `${name}: point ${stray + firstNumber} at ${textOf(coordinates, stray)} is no point of ${this.owner}, ` +
          `where the nearest is at ${textOf(this.points, this.nearest(coordinates, stray))}; the coordinates must be equal`,
      );
    }
    const vertexOf = new Int32Array(this.points.x.length).fill(ABSENT);
    for (let vertex = pointOf.length - 1; vertex >= 0; vertex--) vertexOf[pointOf[vertex]] = vertex;
    const lacking = vertexOf.indexOf(ABSENT);
    if (lacking >= 0) {
      throw new InputError(
        `${name}: it lacks the point at ${textOf(this.points, lacking)}, which ${this.owner} has`,
      );
    }
    return {
      place: name,
      corners,
      indices: indices.map((vertex) => pointOf[vertex]),
      numberOf: (point) => vertexOf[point] + firstNumber,
    };
  }

  private find(coordinates: Coordinates, vertex: number): number {
    return (
      this.exact.get(textOf(coordinates, vertex)) ??
      this.byDoubles().get(doublesOf(coordinates, vertex).join()) ??
      ABSENT
    );
  }

  private byDoubles(): Map<string, number> {
    if (this.rounded) return this.rounded;
    const rounded = new Map<string, number>();
    this.points.x.forEach((_, point) => {
      const key = doublesOf(this.points, point).join();
      // Doubles that two points share stand for neither.
      rounded.set(key, rounded.has(key) ? ABSENT : point);
    });
    return (this.rounded = rounded);
  }

  private nearest(coordinates: Coordinates, vertex: number): number {
    const [x, y] = doublesOf(coordinates, vertex);
    const distances = this.points.x.map((_, point) => {
      const [otherX, otherY] = doublesOf(this.points, point);
      return Math.hypot(otherX - x, otherY - y);
    });
    return distances.reduce((best, distance, point) => (distance < distances[best] ? point : best), 0);
  }
}

/** The points in their order, each place once. */
export function distinctPoints(points: Coordinates): Coordinates {
  const seen = new Set<string>();
  const isFirst = points.x.map((_, point) => seen.size < seen.add(textOf(points, point)).size);
  const kept = (axis: readonly Decimal[]): Decimal[] => axis.filter((_, point) => isFirst[point]);
  return { x: kept(points.x), y: kept(points.y) };
}

function textOf({ x, y }: Coordinates, point: number): string {
  return `(${decimalText(x[point])}, ${decimalText(y[point])})`;
}

function doublesOf({ x, y }: Coordinates, point: number): [number, number] {
  return [nearestDouble(x[point]), nearestDouble(y[point])];
}
