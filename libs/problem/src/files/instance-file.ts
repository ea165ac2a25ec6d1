import { z } from 'zod';
import type { Instance } from '../instance';
import { readBytes } from './disk';
import { checkFields, commonReaders, listChunks, readFields, type FieldReaders } from './document';
import { edgeBytes, readEdgesOrTriangles, refuseCountingFromOne, type EdgesOrTriangles } from './edge-list';
import { InputError } from './input-error';
import { LIMITS, sizeObjection } from './limits';
import { pointReaders, pointsIn } from './point-fields';
import { checkedInputs } from './triangulations';

const CONTENT_TYPE = 'CGSHOP2026_Instance';

const schema = z.object({
  content_type: z.literal(CONTENT_TYPE, `must be "${CONTENT_TYPE}"`).optional(),
  instance_uid: z.string().min(1, 'is empty'),
  triangulations: z.array(z.custom<EdgesOrTriangles>()).min(1, 'is empty: an instance needs at least one'),
});

const readers: FieldReaders = {
  ...commonReaders,
  ...pointReaders,
  triangulations: (json) =>
    json.list(LIMITS.inputs, 'inputs', (i) => readEdgesOrTriangles(json, `triangulation ${i}`)),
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
  const { instance_uid: uid, triangulations } = checkFields(schema, fields, name);
  const coordinates = pointsIn(fields, name);
  if (!coordinates) {
    throw new InputError(`${name}: "points_x" is missing; give "points_x" and "points_y", or "points"`);
  }
  const objection = sizeObjection(coordinates.x.length, triangulations.length);
  if (objection) throw new InputError(`${name}: ${objection}`);
  refuseCountingFromOne(triangulations[0], coordinates.x.length, name);
  const listed = triangulations.map((list, i) => ({ ...list, place: `${name}: triangulation ${i}` }));
  return { uid, ...checkedInputs(coordinates, listed, name) };
}

/** An instance file, in pieces. It has the integers of `points`, unless other coordinates are given. */
export function* instanceChunks(
  { uid, points, inputs }: Instance,
  { x, y }: Record<'x' | 'y', { join(): string }> = points.exact ?? points,
): Generator<Uint8Array> {
  yield Buffer.from(
    `{"content_type":"${CONTENT_TYPE}","instance_uid":${JSON.stringify(uid)},` +
      `"points_x":[${x.join()}],"points_y":[${y.join()}],"triangulations":`,
  );
  yield* listChunks(inputs, (input) => [edgeBytes(input.edges())]);
  yield Buffer.from('}\n');
}
