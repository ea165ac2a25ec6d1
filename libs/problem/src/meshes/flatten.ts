import type { Coordinates } from '../files/coordinates';
import { decimalText, type Decimal } from '../files/decimals';
import { InputError } from '../files/input-error';

/** x, y and z. */
export type Vertex = readonly [Decimal, Decimal, Decimal];

/**
 * The vertices without the axis on which they all agree. That is z, or else y or x: modelling programs put the ground
 * in the x–z plane.
 *
 * @throws InputError when there is no such axis.
 */
export function flatten(vertices: readonly Vertex[], name: string, firstNumber: number): Coordinates {
  const firstOff = (axis: number): number =>
    vertices.findIndex(
      (vertex) =>
        vertex[axis].digits !== vertices[0][axis].digits ||
        vertex[axis].exponent !== vertices[0][axis].exponent,
    );
  const dropped = [2, 1, 0].find((axis) => firstOff(axis) < 0);
  if (dropped === undefined) {
    const [one, other] = [0, firstOff(2)].map(
      (i) => `vertex ${i + firstNumber} has z = ${decimalText(vertices[i][2])}`,
    );
    throw new InputError(
      `${name}: the mesh is not flat: ${one}, and ${other}; to use its view from above, set every z to 0`,
    );
  }
  const [x, y] = [0, 1, 2]
    .filter((axis) => axis !== dropped)
    .map((axis) => vertices.map((vertex) => vertex[axis]));
  return { x, y };
}
