import type { Instance } from '../instance';
import type { FileSize } from './file-size';
import { plainText } from './plain-text';
import { InputError } from './input-error';
import { parseInstance } from './instance-file';
import { parseSolution, type SolutionFile } from './solution-file';
import { sourcesAt, type Source } from './sources';
import { survey, type Kind } from './survey';

/** One file of a batch. It is read and checked only when it is loaded, so a batch needs the memory of one. */
export interface Entry<Content> {
  readonly name: string;
  /** Unknown where the file is damaged. */
  readonly uid?: string;
  /** Present where reading this file is all that `load` does, so that another thread can do it instead. */
  readonly path?: string;
  /** Measures the file without holding it in memory, where that is possible. */
  readonly size?: () => Promise<FileSize>;
  /** Rejects with an InputError when the file is bad. */
  load(): Promise<Content>;
}
export type InstanceEntry = Entry<Instance>;

/** Hears of each file that is left out as an exact copy of another. */
type OnCopy = (message: string) => void;

/**
 * The instances in some files, folders and zips. It never throws: a missing path, a damaged file, a folder without
 * instances and the second of two files with one uid are each an entry that fails to load.
 */
export function listInstances(paths: readonly string[], onCopy?: OnCopy): Promise<InstanceEntry[]> {
  return list(paths, 'instance', parseInstance, onCopy);
}

/** Like `listInstances`, for solutions. */
export function listSolutions(paths: readonly string[], onCopy?: OnCopy): Promise<Entry<SolutionFile>[]> {
  return list(paths, 'solution', parseSolution, onCopy);
}

const OUR_OUTPUT = /\.(solution|certificate|bounds)\.json(\.gz)?$/i;

async function list<Content>(
  paths: readonly string[],
  kind: Kind,
  parse: (bytes: Uint8Array, name: string) => Content,
  onCopy?: OnCopy,
): Promise<Entry<Content>[]> {
  const entries: Entry<Content>[] = [];
  const firstWithUid = new Map<string, Source>();
  for (const path of paths) {
    let empty = true;
    for (const source of await sourcesAt(path)) {
      const { name, named } = source;
      const found = await survey(source);
      const mayBe = found.kind ? found.kind === kind : kind === 'solution' || !OUR_OUTPUT.test(name);
      if (!named && !mayBe) continue;
      empty = false;
      const uid = found.kind === kind ? found.uid : undefined;
      const first = uid === undefined ? undefined : firstWithUid.get(uid);
      if (found.fault) {
        entries.push({ name, load: () => Promise.reject(found.fault) });
      } else if (!first) {
        if (uid !== undefined) firstWithUid.set(uid, source);
        entries.push({
          name,
          uid,
          path: source.path,
          size: source.size,
          load: async () => parse(await source.read(), name),
        });
      } else if (await sameText(first, source)) {
        onCopy?.(`${name}: left out, as a duplicate of ${first.name} with the same instance_uid and content`);
      } else {
        const cause = `duplicate instance_uid ${JSON.stringify(uid)}: ${first.name} has it too, and the two differ`;
        entries.push(refused(name, `${cause}; give each its own uid, or leave one out`));
      }
    }
    if (empty) entries.push(refused(path, `holds no ${kind}; those are files that end in .json or .json.gz`));
  }
  return entries;
}

function refused(name: string, cause: string): Entry<never> {
  return { name, load: () => Promise.reject(new InputError(`${name}: ${cause}`)) };
}

async function sameText(a: Source, b: Source): Promise<boolean> {
  try {
    return Buffer.compare(plainText(await a.read(), a.name), plainText(await b.read(), b.name)) === 0;
  } catch (error) {
    if (error instanceof InputError) return false;
    throw error;
  }
}
