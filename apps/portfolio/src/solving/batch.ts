import { access, constants, mkdir } from 'node:fs/promises';
import {
  InputError,
  listInstances,
  memoryLimit,
  type Instance,
  type InstanceEntry,
  type Solution,
} from '@flipcenter/problem';
import { Standings } from '@flipcenter/race';
import { Display, type Verbosity } from '../cli/display';
import { reportError } from '../cli/exit-status';
import { interruptSignal } from '../cli/interrupt';
import { tellHowItWasRead } from '../cli/reading-notice';
import { printable } from '../cli/text';
import { saveCertificate, setForeignCertificateAside } from '../output/certificate-file';
import { removeAbandonedDrafts } from '../output/draft';
import { outputPath } from '../output/file-names';
import { metaOf } from '../output/meta';
import { Saver } from '../output/saver';
import type { ReportFolder } from '../reports/report-folder';
import type { Portfolio } from './portfolio';
import { loadInstance, loadStart } from '../reading/read';
import { resultLine, type ResultLine } from './result';

export interface BatchFlags extends Verbosity {
  /** The folder for the results, if they are to be saved. */
  readonly out?: string;
  /** A file with a solution or a bare center to start from. */
  readonly from?: string;
  /** Whether the proof of each bound goes into `out` too. */
  readonly certificate?: boolean;
  /** The folder for a report on each instance, and their overview. */
  readonly report?: string;
  /** The most bytes to use, if that is less than the machine allows. */
  readonly memory?: number;
}

/** How to run one instance of a batch. */
export interface RunSettings {
  /** When its time began, on the clock of `now`. */
  readonly start: number;
  /** Whether it starts from the results in `out`, and whether it says so. */
  readonly saved: 'ignored' | 'announced' | 'silent';
  /** Fills its standings. */
  readonly search: Portfolio['run'];
}

export interface RunResult {
  readonly line: ResultLine;
  readonly standings: Standings;
}

/**
 * The instances of one call and the folders for their results. The caller decides which instance runs when. A fault
 * in one is printed and sets the exit status, so that the rest can go on.
 */
export class Batch {
  private constructor(
    readonly entries: readonly InstanceEntry[],
    readonly display: Display,
    /** Aborts when the user interrupts. */
    readonly signal: AbortSignal,
    private readonly flags: BatchFlags,
    private readonly reports: ReportFolder | undefined,
  ) {}

  /** @throws InputError when a flag or a folder is wrong, before any time is spent. */
  static async open(inputs: readonly string[], flags: BatchFlags): Promise<Batch> {
    const signal = interruptSignal();
    const display = new Display(flags);
    const entries = await listInstances(inputs, (line) => display.print(printable(line)));
    if (flags.from !== undefined && entries.length > 1) {
      throw new InputError(
        `--from takes the solution of one instance, but there are ${entries.length} instances`,
      );
    }
    if (flags.out !== undefined) await prepareFolder(flags.out);
    else if (flags.certificate) throw new InputError('--certificate needs a folder: add --out');
    const reports =
      flags.report === undefined
        ? undefined
        : await (await import('../reports/report-folder')).ReportFolder.open(flags.report);
    if (reports) display.inform(`the overview of the reports is ${reports.overviewPath}`);
    return new Batch(entries, display, signal, flags, reports);
  }

  /** The place of an entry, such as `[3/169] `. It is empty in a batch of one. */
  positionOf(entry: InstanceEntry): string {
    const { entries } = this;
    return entries.length > 1 ? `[${entries.indexOf(entry) + 1}/${entries.length}] ` : '';
  }

  /** Undefined after a fault or an interrupt. */
  load(entry: InstanceEntry): Promise<Instance | undefined> {
    return loadInstance(entry, memoryLimit(this.flags.memory), this.signal).catch(this.reportFault);
  }

  /** Searches and writes the files. Undefined after a fault, or an interrupt before the first solution. */
  solve(entry: InstanceEntry, instance: Instance, settings: RunSettings): Promise<RunResult | undefined> {
    return this.solveOrThrow(entry, instance, settings).catch(this.reportFault);
  }

  readonly reportFault = (error: unknown): undefined => {
    if (!(this.signal.aborted && (error as Error).name === 'AbortError'))
      reportError(error, this.display.print);
  };

  private async solveOrThrow(
    entry: InstanceEntry,
    instance: Instance,
    { start, saved, search }: RunSettings,
  ): Promise<RunResult | undefined> {
    const { display, signal } = this;
    const { out, from } = this.flags;
    if (saved !== 'silent') tellHowItWasRead(instance, entry.name, display.print);
    const first = from === undefined ? undefined : await loadStart(from, instance, signal);
    const standings = new Standings(instance, start);
    const saver = out === undefined ? undefined : new Saver(out, standings);
    display.follow(standings, this.positionOf(entry));
    try {
      if (saved !== 'ignored') await saver?.resume(signal);
      if (saved === 'announced') this.announceSaved(entry, standings);
      if (first) standings.adopt(first, 'from');
      await search(standings, { signal, reserve: () => saver?.reserve() ?? 0 });
    } finally {
      display.stop(standings);
      await saver?.finish();
    }
    if (saver) await this.updateCertificate(standings, saver);
    if (!standings.best) {
      if (!signal.aborted) throw new Error(`${entry.name}: no strategy found a solution`);
      return void display.print(`${entry.name}: interrupted before any solution was found`);
    }
    if (saver && saver.savedObjective < standings.upperBound) {
      display.inform(
        `${instance.uid}: ${saver.path} keeps its better solution, of objective ${saver.savedObjective}`,
      );
    }
    const line = resultLine(standings, saver?.path);
    await this.addReport(standings, standings.best, saver).catch(this.reportFault);
    return { line, standings };
  }

  private announceSaved(entry: InstanceEntry, { instance, best, upperBound, lowerBound }: Standings): void {
    if (!best && lowerBound === 0) return;
    const figures = `objective ${best ? upperBound : '-'}, lower bound ${lowerBound}`;
    this.display.inform(
      `${this.positionOf(entry)}${instance.uid}: going on from the saved results in ${this.flags.out}: ${figures}`,
    );
  }

  private async updateCertificate(standings: Standings, saver: Saver): Promise<void> {
    const { out = '', certificate } = this.flags;
    const path = outputPath(out, standings.instance.uid, 'certificate');
    if (certificate) await saveCertificate(path, standings, saver.replacedInvalidFile);
    else if (standings.best) setForeignCertificateAside(path, standings, saver.replacedInvalidFile);
  }

  private async addReport(standings: Standings, solution: Solution, saver?: Saver): Promise<void> {
    if (!this.reports) return;
    const { instance, lowerBound, evidence } = standings;
    const gains = (saver?.meta() ?? metaOf(standings)).history;
    const history = gains.map(({ lower_bound, ...gain }) => ({ ...gain, lowerBound: lower_bound }));
    await this.reports.add({ instance, solution, lowerBound, history, facts: evidence.facts });
  }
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
