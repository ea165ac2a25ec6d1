import {
  counted,
  listInstances,
  listSolutions,
  memoryLimit,
  type FileEntry,
  solutionChunks,
  type InstanceEntry,
} from '@flipcenter/problem';
import { reportError } from '../cli/exit-status';
import { printable, sumOf, table } from '../cli/text';
import { writeAtomically } from '../output/draft';
import { refuseToOverwrite } from '../output/same-file';
import { requireMemoryToRead } from '../reading/memory-needs';
import { chooseSolutions, type Checked } from './choose';
import { entryMeta, entryNamer } from './entries';
import { zipChunks, type FileToZip } from './zip';

export interface PackFlags {
  readonly out: string;
  readonly instances?: readonly string[];
  /** The most bytes to use, if that is less than the machine allows. */
  readonly memory?: number;
}

const note = (line: string): void => console.error(printable(line));

/** Zips the best valid solution of each instance. A bad file with no valid rival is an error, and leaves no zip. */
export async function pack(folder: string, { out, instances, memory }: PackFlags): Promise<void> {
  refuseToOverwrite(out, [folder, ...(instances ?? [])]);
  const instanceOf = await instancesByUid(instances ?? [folder], instances !== undefined);
  const solutions = await listSolutions([folder], note);
  await requireRoom(
    [...solutions, ...solutions.flatMap(({ uid = '' }) => instanceOf.get(uid) ?? [])],
    memory,
  );
  const { chosen, faults } = await chooseSolutions(solutions, instanceOf, note);
  for (const fault of faults) reportError(fault);
  if (faults.length > 0) throw new Error(`${out} was not written`);

  await writeAtomically(out, zipChunks(members(chosen)));
  const rows = chosen.map(({ uid, objective, replayed }) => [
    uid,
    objective,
    replayed ? 'verified' : 'form only',
  ]);
  console.log(table(['instance', 'objective', 'check'], rows));
  const total = sumOf(chosen, ({ objective }) => objective);
  console.log(`${out}: ${counted(chosen.length, 'solution')}, total objective ${total}`);
  const formOnly = chosen.filter(({ replayed }) => !replayed).length;
  if (formOnly > 0) {
    note(
      `${counted(formOnly, 'solution')} could not be verified in full: name the instances with --instances`,
    );
  }
  for (const { uid } of chosen) instanceOf.delete(uid);
  for (const uid of instanceOf.keys()) note(`there is no solution for ${uid}`);
}

/** Two instances with one uid are an error. So is an input that cannot be read, where the user `named` them. */
async function instancesByUid(
  inputs: readonly string[],
  named: boolean,
): Promise<Map<string, InstanceEntry>> {
  const found = new Map<string, InstanceEntry>();
  for (const entry of await listInstances(inputs, named ? note : undefined)) {
    const isFaulty = entry.uid === undefined ? named : found.has(entry.uid);
    const uid = isFaulty ? (await entry.load()).uid : entry.uid;
    if (uid !== undefined) found.set(uid, entry);
  }
  return found;
}

/** Asked before any file is checked, so that a solution is never passed over for being too large. */
async function requireRoom(
  entries: readonly FileEntry<unknown>[],
  memory: number | undefined,
): Promise<void> {
  const limit = memoryLimit(memory);
  for (const entry of new Set(entries)) {
    // What keeps a file from being measured is reported when it is read.
    const size = await entry.size?.().catch(() => undefined);
    if (size) requireMemoryToRead([{ name: entry.name, ...size }], limit);
  }
}

async function* members(solutions: readonly Checked[]): AsyncGenerator<FileToZip> {
  const nameOf = entryNamer();
  for (const { entry, uid } of solutions) {
    const file = await entry.load();
    const meta = entryMeta(file);
    for (const change of meta.changes) note(`${entry.name}: "meta" ${change}`);
    yield { name: nameOf(uid), chunks: solutionChunks(file, meta.text) };
  }
}
