import { decimalText } from '../files/decimals';
import { InputError } from '../files/input-error';
import { instanceChunks } from '../files/instance-file';
import { sizeObjection } from '../files/limits';
import { checkedInputs } from '../files/triangulations';
import type { Instance } from '../instance';
import { distinctPoints, PointMatcher } from './match-points';
import { readMesh } from './read-mesh';

export interface ImportedInstance {
  readonly instance: Instance;
  /** Its file, in pieces, with the coordinates as the first mesh has them. */
  chunks(): Iterable<Uint8Array>;
}

/**
 * An instance with one input for each mesh file. The points are in the order of the first.
 *
 * @throws InputError
 */
export function importMeshes([firstPath, ...otherPaths]: readonly string[], uid: string): ImportedInstance {
  const first = readMesh(firstPath);
  const coordinates = distinctPoints(first.coordinates);
  const objection = sizeObjection(coordinates.x.length, 1 + otherPaths.length);
  if (objection) throw new InputError(`${firstPath}: ${objection}`);
  if (coordinates.x.length === 0) throw new InputError(`${firstPath}: there are no points`);
  const matcher = new PointMatcher(coordinates, firstPath);
  const listed = [matcher.match(first), ...otherPaths.map((path) => matcher.match(readMesh(path)))];
  const instance = { uid, ...checkedInputs(coordinates, listed, firstPath) };
  const written = { x: coordinates.x.map(decimalText), y: coordinates.y.map(decimalText) };
  return { instance, chunks: () => instanceChunks(instance, written) };
}
