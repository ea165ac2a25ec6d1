import { counted } from '../counted';
import { readAxis, readPairs, type Coordinates } from './coordinates';
import type { Decimal } from './decimals';
import type { FieldReaders } from './document';
import { InputError } from './input-error';
import type { JsonReader } from './json-reader';

/**
 * The readers of the two ways in which JSON gives points. `points` is put off, since beside `points_x` and `points_y`
 * it is an extra key, which may hold anything.
 */
export const pointReaders: FieldReaders = {
  points_x: readAxis,
  points_y: readAxis,
  points: (json) => json.postpone(),
};

/** The points among the fields that `pointReaders` read, if there are any. */
export function pointsIn(fields: Record<string, unknown>, name: string): Coordinates | undefined {
  const { points_x: x, points_y: y, points } = fields as PointFields;
  if (!x && !y) return points && readPairs(points);
  if (!x || !y) throw new InputError(`${name}: "${x ? 'points_y' : 'points_x'}" is missing`);
  if (x.length === y.length) return { x, y };
  throw new InputError(
    `${name}: points_x has ${counted(x.length, 'entry', 'entries')} and points_y has ${y.length}; their lengths must be equal`,
  );
}

interface PointFields {
  readonly points_x?: Decimal[];
  readonly points_y?: Decimal[];
  readonly points?: JsonReader;
}
