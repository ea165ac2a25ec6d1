import type { Triangulation } from '@flipcenter/geometry';
import {
  InputError,
  instanceChunks,
  meshChunks,
  meshFormatOf,
  solutionChunks,
  type Instance,
  type SolutionFile,
} from '@flipcenter/problem';
import { writeAtomically } from '../output/draft';

/** Replaces the file in one step, or rejects and leaves it as it was. */
export function writeInstance(path: string, instance: Instance): Promise<void> {
  return writeAtomically(path, instanceChunks(instance));
}

/** Replaces the file in one step, or rejects and leaves it as it was. */
export function writeSolution(path: string, file: SolutionFile): Promise<void> {
  return writeAtomically(path, solutionChunks(file));
}

/** Writes a triangulation of the instance's points as JSON, OFF or OBJ, by the ending of the path. */
export async function writeCenter(path: string, instance: Instance, center: Triangulation): Promise<void> {
  const format = meshFormatOf(path);
  if (!format)
    throw new InputError(`${path}: the name must end in .json, .off or .obj, which gives the format`);
  return writeAtomically(path, meshChunks(instance, center, format));
}
