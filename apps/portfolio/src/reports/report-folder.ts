import { existsSync } from 'node:fs';
import { mkdir, readFile } from 'node:fs/promises';
import { join } from 'node:path';
import { InputError, objectiveOf, type Instance, type Solution } from '@flipcenter/problem';
import type { Gain } from '@flipcenter/race';
import {
  overviewHtml,
  parseOverview,
  proofObjection,
  reportChunks,
  type OverviewRow,
} from '@flipcenter/report';
import type { Fact } from '@flipcenter/strategy';
import { printable } from '../cli/text';
import { removeAbandonedDrafts, writeAtomically, WriteError } from '../output/draft';
import { outputName } from '../output/file-names';
import { lockFile } from '../output/lock';
import { pageScript } from './page-script';

const OVERVIEW = 'index.html';

export interface FinishedInstance {
  readonly instance: Instance;
  /** It has been verified. */
  readonly solution: Solution;
  readonly lowerBound: number;
  readonly history: readonly Gain[];
  /** The facts behind the bound. */
  readonly facts: readonly Fact[];
}

/**
 * A folder with a report for each instance of a batch, and an overview of them all.
 *
 * Each file is replaced in one step, and a report before the overview that links to it, so a batch may stop at any
 * moment. The overview keeps the instances of earlier runs, and of other runs that write to the folder now.
 */
export class ReportFolder {
  readonly overviewPath: string;
  /** The last write. Writes wait for each other, so the later of two results for one instance stays. */
  private writing: Promise<unknown> = Promise.resolve();

  private constructor(
    private readonly folder: string,
    private readonly script: string,
  ) {
    this.overviewPath = join(folder, OVERVIEW);
  }

  /**
   * Makes the folder and its overview. Call it before the search, so that a wrong folder costs no time.
   * @throws InputError
   */
  static async open(folder: string, script: string = pageScript()): Promise<ReportFolder> {
    const reports = new ReportFolder(folder, script);
    try {
      await mkdir(folder, { recursive: true });
      await removeAbandonedDrafts(folder);
      await reports.updateOverview();
    } catch (error) {
      if (error instanceof InputError) throw error;
      throw new InputError(
        `${folder}: cannot be used as the folder for reports: ${(error as Error).message}`,
      );
    }
    return reports;
  }

  /** Writes the report of an instance and then the overview. It replaces an earlier report of that instance. */
  add(finished: FinishedInstance): Promise<void> {
    const done = this.writing.then(() => this.write(finished));
    // The caller hears of a failure through `done`, and the next write goes ahead.
    this.writing = done.catch(() => undefined);
    return done;
  }

  private async write({ instance, solution, lowerBound, history, facts }: FinishedInstance): Promise<void> {
    const { uid, points, inputs } = instance;
    const report = outputName(uid, 'solution').replace(/solution\.json$/, 'report.html');
    const path = join(this.folder, report);
    const gains = history.map(({ lowerBound, ...gain }) => ({ ...gain, lower_bound: lowerBound }));
    const file = { uid, solution, meta: { lower_bound: lowerBound, history: gains } };
    const objection = proofObjection(instance, solution, { lowerBound, facts });
    const proof = objection === undefined && facts.length > 0 ? { lowerBound, facts } : undefined;
    await writeAtomically(path, reportChunks(instance, file, this.script, { proof, overview: OVERVIEW }));
    const objective = objectiveOf(solution);
    await this.updateOverview({
      uid,
      points: points.count,
      inputs: inputs.length,
      objective,
      // As in the report, a bound that the solution disproves is left out.
      lowerBound: lowerBound <= objective ? lowerBound : 0,
      report,
    });
    if (objection !== undefined)
      throw new Error(printable(`${path}: written without the proof, which is invalid: ${objection}`));
  }

  private async updateOverview(added?: OverviewRow): Promise<void> {
    const release = await lockFile(this.overviewPath).catch((error: unknown) =>
      Promise.reject(new WriteError(this.overviewPath, error)),
    );
    try {
      const rows = (await this.storedRows()).filter(
        ({ uid, report }) => uid !== added?.uid && existsSync(join(this.folder, report)),
      );
      await writeAtomically(this.overviewPath, [overviewHtml(added ? [...rows, added] : rows)]);
    } finally {
      await release().catch(() => undefined);
    }
  }

  private async storedRows(): Promise<OverviewRow[]> {
    if (!existsSync(this.overviewPath)) return [];
    const rows = parseOverview(await readFile(this.overviewPath, 'utf8'));
    if (rows) return rows;
    throw new InputError(
      `${this.overviewPath}: this is no overview that this release of flipcenter can add to; move it, or choose another folder for the reports`,
    );
  }
}
