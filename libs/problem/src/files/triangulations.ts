import {
  convexHull,
  GeometryError,
  triangulationFromEdges,
  triangulationFromTriangles,
  type Numbering,
  type Points,
  type Triangulation,
} from '@flipcenter/geometry';
import type { Instance } from '../instance';
import { asDoubles, asWritten, type Coordinates, type ScaledPoints } from './coordinates';
import type { EdgesOrTriangles } from './edge-list';
import { InputError } from './input-error';

/** A triangulation as a file lists it, not yet checked. */
export interface Listed extends EdgesOrTriangles {
  /** Stands for it in errors. */
  readonly place: string;
  readonly numberOf?: Numbering;
}

/**
 * The points and inputs of an instance, each input checked. `name` stands for the points in errors.
 *
 * @throws InputError with the fault of the decimals as written, unless only the doubles get past that input.
 */
export function checkedInputs(
  coordinates: Coordinates,
  listed: readonly Listed[],
  name: string,
): Omit<Instance, 'uid'> {
  const written = asWritten(coordinates);
  const first = attempt(
    written,
    listed,
    located(name, () => convexHull(written.points)),
  );
  if (!first.fault) return { ...written, inputs: first.inputs };
  const doubles = asDoubles(coordinates);
  const hull = doubles && hullIfAny(doubles.points);
  if (!doubles || !hull) throw first.fault;
  const second = attempt(doubles, listed, hull);
  if (!second.fault) return { ...doubles, inputs: second.inputs };
  throw second.inputs.length > first.inputs.length ? second.fault : first.fault;
}

/** @throws InputError */
export function checkedTriangulation(
  points: Points,
  { corners, indices, place, numberOf }: Listed,
  hull?: readonly number[],
): Triangulation {
  const build = corners === 3 ? triangulationFromTriangles : triangulationFromEdges;
  return located(place, () => build(points, indices, hull, numberOf));
}

/** The inputs up to the first that has a fault. */
function attempt(
  { points }: ScaledPoints,
  listed: readonly Listed[],
  hull: readonly number[],
): { inputs: Triangulation[]; fault?: InputError } {
  const inputs: Triangulation[] = [];
  try {
    for (const one of listed) inputs.push(checkedTriangulation(points, one, hull));
    return { inputs };
  } catch (fault) {
    if (fault instanceof InputError) return { inputs, fault };
    throw fault;
  }
}

function hullIfAny(points: Points): number[] | undefined {
  try {
    return convexHull(points);
  } catch (error) {
    if (error instanceof GeometryError) return undefined;
    throw error;
  }
}

function located<Result>(place: string, build: () => Result): Result {
  try {
    return build();
  } catch (error) {
    throw error instanceof GeometryError ? new InputError(`${place}: ${error.message}`) : error;
  }
}
