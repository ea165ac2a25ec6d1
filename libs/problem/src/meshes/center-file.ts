import type { Triangulation } from '@flipcenter/geometry';
import { coordinatesOf } from '../files/coordinates';
import { readBytes } from '../files/disk';
import { plainText } from '../files/plain-text';
import { parseSolution, type SolutionFile } from '../files/solution-file';
import { checkedTriangulation } from '../files/triangulations';
import type { Instance } from '../instance';
import { isJsonMesh } from './json-mesh';
import { PointMatcher } from './match-points';
import { formatOf, parseMesh } from './read-mesh';

export function readCenter(path: string, instance: Instance): Triangulation {
  return parseCenter(readBytes(path), path, instance);
}

/**
 * Reads one triangulation of the instance's points from JSON, OFF, OBJ or Triangle's files, and checks it.
 * The points are matched by their coordinates. `name` stands for the file in errors, and its ending gives the format.
 *
 * @throws InputError
 */
export function parseCenter(bytes: Uint8Array, name: string, instance: Instance): Triangulation {
  const coordinates = coordinatesOf(instance);
  const mesh = parseMesh(plainText(bytes, name), name, coordinates);
  return checkedTriangulation(instance.points, new PointMatcher(coordinates, 'the instance').match(mesh));
}

/**
 * Reads a file that holds a solution or a bare center. The center is checked, and the solution is not verified.
 *
 * @throws InputError
 */
export function readSolutionOrCenter(
  path: string,
  instance: Instance,
): SolutionFile | { readonly center: Triangulation } {
  const text = plainText(readBytes(path), path);
  const format = formatOf(text, path);
  const isCenter = format === 'json' ? isJsonMesh(text, path) : format !== undefined;
  return isCenter ? { center: parseCenter(text, path, instance) } : parseSolution(text, path);
}
