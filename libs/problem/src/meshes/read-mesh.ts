import { existsSync } from 'node:fs';
import type { Coordinates } from '../files/coordinates';
import { readBytes } from '../files/disk';
import { InputError } from '../files/input-error';
import { plainText } from '../files/plain-text';
import { parseJsonMesh } from './json-mesh';
import type { Mesh } from './mesh';
import { MeshText } from './mesh-text';
import { parseObj } from './obj';
import { parseOff } from './off';
import { parseTriangleFiles } from './triangle-files';

const ENDING = /\.(off|obj|ele|node|json)(\.gz)?$/i;
/** Enough to get past the comments at the top of a file. */
const START_BYTES = 2 ** 14;

/** By the ending of the name. A pipe has none, so there the start of the text decides. */
export function formatOf(text: Uint8Array, name: string): string | undefined {
  const ending = ENDING.exec(name)?.[1].toLowerCase();
  if (ending) return ending;
  const start = Buffer.from(text.subarray(0, START_BYTES)).toString();
  if (/^\s*[[{]/.test(start)) return 'json';
  if (/^[A-Za-z]{0,5}OFF/m.test(start)) return 'off';
  return /^v[ \t]/m.test(start) ? 'obj' : undefined;
}

export function readMesh(path: string): Mesh {
  return parseMesh(plainText(readBytes(path), path), path);
}

/**
 * Reads a mesh in any format, without checking its geometry. For an `.ele` file, `name` has to be its path.
 * JSON may leave out the points where they are `known`.
 *
 * @throws InputError
 */
export function parseMesh(text: Uint8Array, name: string, known?: Coordinates): Mesh {
  switch (formatOf(text, name)) {
    case 'json':
      return parseJsonMesh(text, name, known);
    case 'off':
      return parseOff(new MeshText(text, name));
    case 'obj':
      return parseObj(new MeshText(text, name));
    case 'ele':
      return parseTriangleFiles(new MeshText(text, name), nodesBeside(name));
    case 'node':
      throw new InputError(`${name}: a .node file has only points; name the .ele file beside it instead`);
    default:
      throw new InputError(`${name}: the format is unknown; a mesh ends in .off, .obj, .ele or .json`);
  }
}

function nodesBeside(elements: string): MeshText {
  const paths = ['.node', '.NODE', '.node.gz'].map((ending) => elements.replace(ENDING, ending));
  const path = paths.find(existsSync);
  if (path === undefined)
    throw new InputError(`${elements}: its points should be in ${paths[0]}, which is missing`);
  return new MeshText(plainText(readBytes(path), path), path);
}
