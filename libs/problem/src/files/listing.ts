import { counted } from '../counted';
import type { Instance } from '../instance';
import type { FileSize } from './file-size';
import { plainText } from './plain-text';
import { InputError } from './input-error';
import { parseInstance } from './instance-file';
import { parseSolutionVerbatim, type VerbatimSolutionFile } from './solution-file';
import { sourcesAt, type Source } from './sources';
import { survey, type Kind, type Survey } from './survey';

/** One file of a batch. It is read and checked only when it is loaded, so a batch needs the memory of one. */
export interface FileEntry<Content> {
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
export type InstanceEntry = FileEntry<Instance>;
/** @deprecated Use `FileEntry`. */
export type Entry<Content> = FileEntry<Content>;

/** Hears of the JSON files that are left out, and why. */
type OnSkip = (message: string) => void;

/**
 * The instances in some files, folders and zips. It never throws: a missing path, a damaged file, a folder without
 * instances and the second of two files with one uid are each an entry that fails to load.
 */
export function listInstances(paths: readonly string[], onSkip?: OnSkip): Promise<InstanceEntry[]> {
  return list(paths, 'instance', parseInstance, onSkip);
}

/** Like `listInstances`, for solutions. Several may have one uid, and instances among them are passed in silence. */
export function listSolutions(
  paths: readonly string[],
  onSkip?: OnSkip,
): Promise<FileEntry<VerbatimSolutionFile>[]> {
  return list(paths, 'solution', parseSolutionVerbatim, onSkip);
}

const SOLUTION_NAME = /\.solution\.json(\.gz)?$/i;
const OUR_OUTPUT = /\.(solution|certificate|bounds)\.json(\.gz)?$/i;

async function list<Content>(
  paths: readonly string[],
  kind: Kind,
  parse: (bytes: Uint8Array, name: string) => Content,
  onSkip?: OnSkip,
): Promise<FileEntry<Content>[]> {
  const entries: FileEntry<Content>[] = [];
  const firstWithUid = new Map<string, Source>();
  for (const path of paths) {
    const sources = await sourcesOfKind(path, kind, onSkip);
    if (sources.length === 0)
      entries.push(refused(path, `holds no ${kind}; those are files that end in .json or .json.gz`));
    for (const { source, found } of sources) {
      const { name, size } = source;
      const uid = found.kind === kind ? found.uid : undefined;
      const first = uid === undefined ? undefined : firstWithUid.get(uid);
      if (found.fault) {
        entries.push({ name, load: () => Promise.reject(found.fault) });
      } else if (first && (await sameText(first, source))) {
        onSkip?.(`${name}: left out, as a duplicate of ${first.name} with the same instance_uid and content`);
      } else if (first && kind === 'instance') {
        const cause = `duplicate instance_uid ${JSON.stringify(uid)}: ${first.name} has it too, and the two differ`;
        entries.push({ ...refused(name, `${cause}; give each its own uid, or leave one out`), uid });
      } else {
        if (uid !== undefined && !first) firstWithUid.set(uid, source);
        entries.push({
          name,
          uid,
          path: source.path,
          size,
          load: async () => parse(await source.read(), name),
        });
      }
    }
  }
  return entries;
}

/** The files at a path that are, or may be, of the kind. A damaged file may be anything. */
async function sourcesOfKind(
  path: string,
  kind: Kind,
  onSkip?: OnSkip,
): Promise<{ source: Source; found: Survey }[]> {
  const kept: { source: Source; found: Survey }[] = [];
  let results = 0;
  for (const source of await sourcesAt(path)) {
    const { name, named, skipped } = source;
    if (skipped) {
      onSkip?.(`${name}: skipped, since ${skipped}`);
      continue;
    }
    const found = await survey(source);
    const mayBe = found.kind ? found.kind === kind : kind === 'solution' || !OUR_OUTPUT.test(name);
    if (named || mayBe) kept.push({ source, found });
    else if (found.kind === 'instance') continue;
    else if (OUR_OUTPUT.test(name) && !(kind === 'solution' && SOLUTION_NAME.test(name))) results++;
    else if (found.kind === 'solution') onSkip?.(`${name}: skipped, since it is a solution`);
    else onSkip?.(`${name}: skipped, since it has no "${kind === 'instance' ? 'triangulations' : 'flips'}"`);
  }
  // A folder of results has hundreds of these, so they share a line.
  const names = kind === 'instance' ? 'a solution, a certificate or bounds' : 'a certificate or bounds';
  if (results > 0) onSkip?.(`${path}: skipped ${counted(results, 'file')} with the name of ${names}`);
  return kept;
}

function refused(name: string, cause: string): FileEntry<never> {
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
