import { convexHull, GeometryError, Points, triangulationFromEdges } from '@flipcenter/geometry';
import { z } from 'zod';
import { counted } from '../counted';
import type { Instance } from '../instance';
import { parseDecimal, scaleToIntegers, type Decimal } from './decimals';
import { readBytes } from './disk';
import { checkFields, commonReaders, listChunks, readFields, type FieldReaders } from './document';
import { edgeBytes, readEdges } from './edge-list';
import { InputError } from './input-error';
import type { JsonReader } from './json-reader';
import { LIMITS, pastLimit, sizeObjection } from './limits';

const CONTENT_TYPE = 'CGSHOP2026_Instance';

const schema = z.object({
  content_type: z.literal(CONTENT_TYPE, `must be "${CONTENT_TYPE}"`).optional(),
  instance_uid: z.string().min(1, 'is empty'),
  points_x: z.custom<Decimal[]>(Array.isArray),
  points_y: z.custom<Decimal[]>(Array.isArray),
  triangulations: z.array(z.instanceof(Int32Array)).min(1, 'is empty: an instance needs at least one'),
});

const readers: FieldReaders = {
  ...commonReaders,
  points_x: readCoordinates,
  points_y: readCoordinates,
  triangulations: (json) => json.list(LIMITS.inputs, 'inputs', (i) => readEdges(json, `triangulation ${i}`)),
  flips: (json) => json.skip(1),
};

export function readInstance(path: string): Instance {
  return parseInstance(readBytes(path), path);
}

/**
 * Reads an instance and checks that each input is a triangulation. `name` stands for the file in errors.
 *
 * @throws InputError
 */
export function parseInstance(bytes: Uint8Array, name: string): Instance {
  const fields = readFields(bytes, name, readers);
  if ('flips' in fields && !('triangulations' in fields)) {
    throw new InputError(`${name}: this is a solution, not an instance`);
  }
  const { instance_uid: uid, points_x: x, points_y: y, triangulations } = checkFields(schema, fields, name);
  if (x.length !== y.length) {
    throw new InputError(
      `${name}: points_x has ${counted(x.length, 'entry', 'entries')} and points_y has ${y.length}; their lengths must be equal`,
    );
  }
  const objection = sizeObjection(x.length, triangulations.length);
  if (objection) throw new InputError(`${name}: ${objection}`);
  if (countsFromOne(triangulations[0], x.length)) {
    throw new InputError(
      `${name}: the point indices run from 1 to ${x.length}, so they seem to start at 1; indices start at 0`,
    );
  }
  const scaled = scaleToIntegers([...x, ...y]);
  const points = Points.of(scaled.slice(0, x.length), scaled.slice(x.length));
  const hull = located(name, () => convexHull(points));
  const inputs = triangulations.map((edges, i) =>
    located(`${name}: triangulation ${i}`, () => triangulationFromEdges(points, edges, hull)),
  );
  return { uid, points, inputs };
}

/** An instance file, in pieces. */
export function* instanceChunks({ uid, points, inputs }: Instance): Generator<Uint8Array> {
  const { x, y } = points.exact ?? points;
  yield Buffer.from(
    `{"content_type":"${CONTENT_TYPE}","instance_uid":${JSON.stringify(uid)},` +
      `"points_x":[${x.join()}],"points_y":[${y.join()}],"triangulations":`,
  );
  yield* listChunks(inputs, (input) => [edgeBytes(input.edges())]);
  yield Buffer.from('}\n');
}

function readCoordinates(json: JsonReader): Decimal[] {
  return json.list(LIMITS.points, 'points', (i) => {
    const text = json.numberText();
    const value = text.length <= LIMITS.digits ? parseDecimal(text) : undefined;
    if (value && Math.abs(value.exponent) <= LIMITS.digits) return value;
    return json.fail(`point ${i}: a coordinate of ${pastLimit(LIMITS.digits, 'digits')}`);
  });
}

function countsFromOne(edges: Int32Array, pointCount: number): boolean {
  return edges.includes(pointCount) && edges.every((index) => index >= 1 && index <= pointCount);
}

function located<Result>(place: string, build: () => Result): Result {
  try {
    return build();
  } catch (error) {
    throw error instanceof GeometryError ? new InputError(`${place}: ${error.message}`) : error;
  }
}
