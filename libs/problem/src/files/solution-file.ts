import { z } from 'zod';
import type { Path, Solution } from '../solution';
import { readBytes } from './disk';
import { checkFields, commonReaders, listChunks, readFields, type FieldReaders } from './document';
import { edgeBytes, readEdges } from './edge-list';
import { InputError } from './input-error';
import type { JsonReader } from './json-reader';
import { LIMITS, pastLimit } from './limits';
import { strictMeta } from './meta-text';

export interface SolutionFile {
  readonly uid: string;
  readonly solution: Solution;
  readonly meta?: unknown;
}

/** A solution file with the bytes of its `meta`, for passing that on unchanged. */
export interface VerbatimSolutionFile extends SolutionFile {
  readonly writtenMeta?: Uint8Array;
}

const CONTENT_TYPE = 'CGSHOP2026_Solution';

const schema = z.object({
  content_type: z.literal(CONTENT_TYPE, `must be "${CONTENT_TYPE}"`).optional(),
  instance_uid: z.string(),
  flips: z.custom<Path[]>(Array.isArray),
  meta: z.instanceof(Uint8Array).optional(),
});

const readers: FieldReaders = {
  ...commonReaders,
  flips: readPaths,
  meta: (json) => json.verbatim(),
  triangulations: (json) => json.skip(1),
};

export function readSolution(path: string): SolutionFile {
  return parseSolution(readBytes(path), path);
}

/**
 * Reads a solution without verifying it. `name` stands for the file in errors.
 *
 * @throws InputError
 */
export function parseSolution(bytes: Uint8Array, name: string): SolutionFile {
  const { uid, solution, meta } = parseSolutionVerbatim(bytes, name);
  return { uid, solution, meta };
}

/** Like `parseSolution`. The result keeps the bytes of the whole file alive. */
export function parseSolutionVerbatim(bytes: Uint8Array, name: string): VerbatimSolutionFile {
  const fields = readFields(bytes, name, readers);
  if ('triangulations' in fields && !('flips' in fields)) {
    throw new InputError(`${name}: this is an instance, not a solution`);
  }
  const { instance_uid: uid, flips: paths, meta } = checkFields(schema, fields, name);
  const { text } = strictMeta(meta);
  return {
    uid,
    solution: { paths },
    meta: text === undefined ? undefined : JSON.parse(text),
    writtenMeta: meta,
  };
}

/** A solution file, in pieces. `metaText` is the JSON of its `meta`. */
export function* solutionChunks(
  { uid, solution, meta = {} }: SolutionFile,
  metaText: string = JSON.stringify(meta),
): Generator<Uint8Array> {
  yield Buffer.from(`{"content_type":"${CONTENT_TYPE}","instance_uid":${JSON.stringify(uid)},"flips":`);
  yield* listChunks(solution.paths, (path) => listChunks(path, (round) => [edgeBytes(round)]));
  yield Buffer.from(`,"meta":${metaText}}\n`);
}

function readPaths(json: JsonReader): Path[] {
  let rounds = 0;
  return json.list(LIMITS.inputs, 'paths', (i) =>
    json.list(LIMITS.rounds, 'rounds', (r) => {
      if (++rounds > LIMITS.rounds) json.fail(pastLimit(LIMITS.rounds, 'rounds'));
      return readEdges(json, `path ${i}, round ${r}`);
    }),
  );
}
