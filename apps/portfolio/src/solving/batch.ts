import { access, constants, mkdir } from 'node:fs/promises';
import { setTimeout as sleep } from 'node:timers/promises';
import {
  InputError,
  listInstances,
  memoryBudget,
  memoryLimit,
  type Instance,
  type Solution,
} from '@flipcenter/problem';
import { now, Standings } from '@flipcenter/race';
import { Display, type Verbosity } from '../cli/display';
import { reportError } from '../cli/exit-status';
import { interruptSignal } from '../cli/interrupt';
import { printable } from '../cli/text';
import { saveCertificate, setForeignCertificateAside } from '../output/certificate-file';
import { removeAbandonedDrafts } from '../output/draft';
import { outputPath } from '../output/file-names';
import { Saver } from '../output/saver';
import type { Portfolio } from './portfolio';
import { loadInstance, loadSolution } from './read';
import { resultLine, type ResultLine } from './result';

export interface BatchFlags extends Verbosity {
  /** The folder for the results, if they are to be saved. */
  readonly out?: string;
  /** A solution file to start from. */
  readonly from?: string;
  /** Whether the proof of each bound goes into `out` too. */
  readonly certificate?: boolean;
  /** The most bytes to use, if that is less than the machine allows. */
  readonly memory?: number;
}

/** For a search that takes several instances at once. */
export interface Overlap {
  /** How many may be open now. */
  room(): number;
  /** Hears that the last one has started. */
  noMore(): void;
}

/** How soon a change of the room is noticed. */
const ROOM_MILLISECONDS = 100;

/** A further instance is opened only while this share of the memory is free, for it and for the results to come. */
const FREE_SHARE_TO_OVERLAP = 0.4;

export interface BatchSettings extends BatchFlags {
  /** Whoever fills the standings of an instance. */
  readonly search: Pick<Portfolio, 'run'>;
  /** Without it, the instances run one after the other. */
  readonly overlap?: Overlap;
  /** Whether to go on from what is in `out`. */
  readonly resume: boolean;
  /** Called for each instance that has a solution. `position` is its place in the batch, such as `[3/169] `. */
  readonly onResult: (line: ResultLine, standings: Standings, position: string) => void | Promise<void>;
}

/** Solves the instances. A fault in one is reported and sets the exit status, and the rest go on. */
export async function solveBatch(inputs: readonly string[], settings: BatchSettings): Promise<void> {
  const signal = interruptSignal();
  const display = new Display(settings);
  const entries = await listInstances(inputs, (line) => display.print(printable(line)));
  if (settings.from !== undefined && entries.length > 1) {
    throw new InputError(
      `--from takes the solution of one instance, but there are ${entries.length} instances`,
    );
  }
  if (settings.out !== undefined) await prepareFolder(settings.out);
  else if (settings.certificate) throw new InputError('--certificate needs a folder: add --out');
  const { overlap } = settings;
  const report = (error: unknown): void => {
    if (!(signal.aborted && (error as Error).name === 'AbortError')) reportError(error, display.print);
  };
  const open = new Set<Promise<unknown>>();
  const memory = memoryBudget(memoryLimit(settings.memory).bytes);
  const isFull = (): boolean =>
    open.size >= (overlap?.room() ?? 1) ||
    (open.size > 0 && memory.free() < FREE_SHARE_TO_OVERLAP * memory.total);
  for (const [i, entry] of entries.entries()) {
    while (isFull()) await Promise.race(overlap ? [sleep(ROOM_MILLISECONDS)] : open);
    if (signal.aborted) break;
    const position = entries.length > 1 ? `[${i + 1}/${entries.length}] ` : '';
    // The time of the first instance includes the start of the process.
    const start = i === 0 ? 0 : now();
    const instance = await loadInstance(entry, memoryLimit(settings.memory), signal).catch(report);
    if (!instance) continue;
    const done: Promise<unknown> = solveEntry(entry.name, instance, {
      ...settings,
      start,
      position,
      display,
      signal,
    })
      .catch(report)
      .then(() => open.delete(done));
    open.add(done);
  }
  overlap?.noMore();
  await Promise.all(open);
}

interface EntrySettings extends BatchSettings {
  readonly start: number;
  readonly position: string;
  readonly display: Display;
  readonly signal: AbortSignal;
}

async function solveEntry(name: string, instance: Instance, settings: EntrySettings): Promise<void> {
  const { search, out, from, position, display, signal } = settings;
  const first = from === undefined ? undefined : await loadStart(from, instance, signal);
  const standings = new Standings(instance, settings.start);
  const saver = out === undefined ? undefined : new Saver(out, standings);
  display.follow(standings, position);
  try {
    if (settings.resume) await saver?.resume(signal);
    if (first) standings.adopt(first, 'from');
    await search.run(standings, { signal, reserve: () => saver?.reserve() ?? 0 });
  } finally {
    display.stop(standings);
    await saver?.finish();
  }
  if (saver && out !== undefined) {
    const path = outputPath(out, instance.uid, 'certificate');
    if (settings.certificate) await saveCertificate(path, standings, saver.replacedInvalidFile);
    else if (standings.best) setForeignCertificateAside(path, standings, saver.replacedInvalidFile);
  }
  if (standings.best) await settings.onResult(resultLine(standings, saver?.path), standings, position);
  else if (signal.aborted) display.print(`${name}: interrupted before any solution was found`);
  else throw new Error(`${name}: no strategy found a solution`);
}

async function loadStart(path: string, instance: Instance, signal: AbortSignal): Promise<Solution> {
  const { solution, error } = await loadSolution(path, instance, signal);
  if (error === undefined) return solution;
  throw new InputError(`${path}: --from needs a valid solution of the instance: ${error}`);
}

/** Fails now rather than after the search. */
async function prepareFolder(folder: string): Promise<void> {
  try {
    await mkdir(folder, { recursive: true });
    await access(folder, constants.W_OK);
    await removeAbandonedDrafts(folder);
  } catch (error) {
    throw new InputError(`${folder}: cannot be used as the folder for --out: ${(error as Error).message}`);
  }
}
