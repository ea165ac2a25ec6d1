import { existsSync, statSync } from 'node:fs';
import {
  counted,
  InputError,
  listInstances,
  listSolutions,
  memoryLimit,
  type FileEntry,
  type InstanceEntry,
  type SolutionFile,
} from '@flipcenter/problem';
import { crashReason } from '@flipcenter/race';
import { EXIT, raiseExitStatus, reportError } from '../cli/exit-status';
import { printable, sumOf, table, type Cell } from '../cli/text';
import { outputPath } from '../output/file-names';
import { requireMemoryToRead } from '../reading/memory-needs';
import { jsonOf, verifyOne, type FileVerdict, type VerifyFlags } from './verify-one';

interface Row {
  readonly entry: FileEntry<SolutionFile>;
  readonly verdict: FileVerdict;
  /** Whether an error kept it from being checked at all. */
  readonly unchecked?: boolean;
}

/** More names would bury the table. */
const MOST_NAMES = 10;

const note = (line: string): void => console.error(printable(line));

/** Verifies each solution on the instance with its uid. A bad file does not keep the others from being checked. */
export async function verifyMany(
  instancePath: string,
  solutionPath: string,
  flags: VerifyFlags,
): Promise<void> {
  const instances = await listInstances([instancePath], note);
  const solutions = await listSolutions([solutionPath], note);
  const { certificate } = flags;
  if (certificate !== undefined && !existsSync(certificate))
    throw new InputError(`${certificate}: no such file or folder`);
  if (certificate !== undefined && solutions.length > 1 && !isFolder(certificate))
    throw new InputError(
      `${certificate}: for several solutions, --certificate needs the folder of their certificates`,
    );

  // Of two instances with one uid the later one fails to load, and so no solution passes on the wrong one.
  const instanceOf = new Map(instances.map((entry) => [entry.uid, entry]));
  for (const entry of instances)
    if (entry.uid === undefined) await entry.load().catch((error) => reportError(error, note));
  const rows: Row[] = [];
  for (const entry of solutions) {
    const row = await rowOf(entry, instanceOf, instancePath, flags);
    rows.push(row);
    if (flags.json)
      console.log(JSON.stringify({ instance_uid: entry.uid, solution: entry.name, ...jsonOf(row.verdict) }));
    if (row.verdict.valid || row.unchecked) continue;
    note(`${row.verdict.culprit}: invalid: ${row.verdict.error}`);
    raiseExitStatus(EXIT.failed);
  }
  const solved = new Set(solutions.map(({ uid }) => uid));
  const unsolved = [...instanceOf.keys()].filter((uid) => uid !== undefined && !solved.has(uid));
  if (unsolved.length > 0) {
    const names = unsolved.slice(0, MOST_NAMES).join(', ') + (unsolved.length > MOST_NAMES ? ', …' : '');
    note(`no solution for ${counted(unsolved.length, 'instance')}: ${names}`);
  }
  if (!flags.json) console.log(tableOf(rows, certificate !== undefined));
}

async function rowOf(
  entry: FileEntry<SolutionFile>,
  instanceOf: ReadonlyMap<string | undefined, InstanceEntry>,
  instancePath: string,
  flags: VerifyFlags,
): Promise<Row> {
  try {
    const file = await load(entry, flags);
    const instance = instanceOf.get(file.uid);
    if (!instance)
      throw new InputError(
        `${entry.name}: ${instancePath} holds no instance with the uid ${JSON.stringify(file.uid)}`,
      );
    const certificate = certificateFor(file.uid, flags.certificate);
    return {
      entry,
      verdict: await verifyOne(await load(instance, flags), file, entry.name, { ...flags, certificate }),
    };
  } catch (error) {
    reportError(error, note);
    return {
      entry,
      verdict: { valid: false, error: crashReason(error), culprit: entry.name },
      unchecked: true,
    };
  }
}

async function load<Content>(entry: FileEntry<Content>, { memory }: VerifyFlags): Promise<Content> {
  // What keeps a file from being measured keeps it from being read too, and is reported then.
  const size = await entry.size?.().catch(() => undefined);
  if (size) requireMemoryToRead([{ name: entry.name, ...size }], memoryLimit(memory));
  return entry.load();
}

function certificateFor(uid: string, given: string | undefined): string | undefined {
  if (given === undefined || !isFolder(given)) return given;
  const path = outputPath(given, uid, 'certificate');
  if (existsSync(path)) return path;
  note(`${path}: there is no such file, so no lower bound is checked for this instance`);
  return undefined;
}

/** The total counts each instance once, with its best valid solution. */
function tableOf(rows: readonly Row[], withBounds: boolean): string {
  const best = new Map<string | undefined, FileVerdict & { valid: true }>();
  for (const { entry, verdict } of rows)
    if (verdict.valid && verdict.objective < (best.get(entry.uid)?.objective ?? Infinity))
      best.set(entry.uid, verdict);
  const line = (name: Cell, objective: Cell, bound: Cell, status: Cell): Cell[] =>
    withBounds ? [name, objective, bound, status] : [name, objective, status];
  const lines = rows.map(({ entry, verdict, unchecked }) => {
    const isOnly = rows.filter((row) => row.entry.uid === entry.uid).length === 1;
    const name = isOnly ? (entry.uid ?? entry.name) : entry.name;
    if (!verdict.valid) return line(name, undefined, undefined, unchecked ? 'not checked' : 'invalid');
    const status = verdict.lowerBound === verdict.objective ? 'optimal' : 'valid';
    return line(
      name,
      verdict.objective,
      verdict.lowerBound,
      best.get(entry.uid) === verdict ? status : 'valid, not counted',
    );
  });
  const counting = [...best.values()];
  const total = line(
    'total',
    sumOf(counting, ({ objective }) => objective),
    sumOf(counting, ({ lowerBound }) => lowerBound ?? 0),
    `${rows.filter(({ verdict }) => verdict.valid).length} of ${rows.length} valid`,
  );
  return table(line('instance', 'objective', 'lower bound', 'verdict') as string[], [...lines, total]);
}

export function isFolder(path: string): boolean {
  return existsSync(path) && statSync(path).isDirectory();
}
