import { counted } from '../counted';
import type { Coordinates } from '../files/coordinates';
import { readFields, type FieldReaders } from '../files/document';
import { readEdgesOrTriangles, refuseCountingFromOne, type EdgesOrTriangles } from '../files/edge-list';
import { InputError } from '../files/input-error';
import { JsonReader } from '../files/json-reader';
import { pointReaders, pointsIn } from '../files/point-fields';
import type { Mesh } from './mesh';

const readers: FieldReaders = {
  ...pointReaders,
  triangles: (json) => readEdgesOrTriangles(json, 'triangles', 3),
  edges: (json) => readEdgesOrTriangles(json, 'edges', 2),
  triangulations: (json) => json.skip(1),
  flips: (json) => json.skip(1),
};

/**
 * Reads an object with `triangles` or else `edges`, or such a list alone.
 * Where the file has no points, its indices are those of the `known` ones.
 */
export function parseJsonMesh(text: Uint8Array, name: string, known?: Coordinates): Mesh {
  const fields = fieldsOf(text, name);
  const list = (fields.triangles ?? fields.edges) as EdgesOrTriangles | undefined;
  if (!list) {
    const kind = 'flips' in fields ? 'a solution' : 'triangulations' in fields ? 'an instance' : undefined;
    const cause = kind
      ? `this is ${kind}, and one triangulation is needed`
      : 'it has no "triangles" and no "edges"';
    throw new InputError(`${name}: ${cause}`);
  }
  const coordinates = pointsIn(fields, name) ?? known;
  if (!coordinates) throw new InputError(`${name}: "points" is missing`);
  const count = coordinates.x.length;
  refuseCountingFromOne(list, count, name);
  const stray = list.indices.find((index) => index < 0 || index >= count);
  if (stray !== undefined) {
    throw new InputError(
      `${name}: point index ${stray} is out of range for ${counted(count, 'point')}; indices start at 0`,
    );
  }
  return { name, coordinates, ...list, firstNumber: 0 };
}

/** Whether JSON is meant as one triangulation, rather than as a solution or an instance. */
export function isJsonMesh(text: Uint8Array, name: string): boolean {
  const json = new JsonReader(text, name);
  if (!json.atObject()) return true;
  let hasList = false;
  for (const key of json.keys()) {
    if (key === 'flips') return false;
    hasList ||= key === 'triangles' || key === 'edges';
    json.skip(1);
  }
  return hasList;
}

function fieldsOf(text: Uint8Array, name: string): Record<string, unknown> {
  const json = new JsonReader(text, name);
  if (json.atObject()) return readFields(text, name, readers);
  const list = readEdgesOrTriangles(json, 'the triangulation');
  json.end();
  return list.corners === 3 ? { triangles: list } : { edges: list };
}
