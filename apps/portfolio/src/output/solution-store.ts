import { statSync } from 'node:fs';
import {
  InputError,
  objectiveOf,
  solutionChunks,
  type Instance,
  type Solution,
  type SolutionFile,
} from '@flipcenter/problem';
import { loadSolution } from '../reading/read';
import { DraftFile } from './draft';
import { lockFile, type Release } from './lock';
import { setAside } from './set-aside';

const MISSING = 'missing';

export interface StoreEvents {
  /** The file holds a valid solution that this run did not write. */
  found(file: SolutionFile): void;
  notice(message: string): void;
}

/** The solution file of one instance, which other runs may be writing too. It only ever gets better. */
export class SolutionStore {
  /** That of the file when it was last seen, if it was valid. */
  objective = Infinity;
  /** Which file that was. */
  private version = MISSING;
  /** Why it is no solution of the instance. */
  private fault: string | undefined;
  /** Whether a file that was no solution of the instance has been set aside. */
  replacedInvalidFile = false;
  private lockWorks = true;

  constructor(
    readonly path: string,
    private readonly instance: Instance,
    private readonly events: StoreEvents,
  ) {}

  /** Reads and verifies the file, if it has changed. */
  async refresh(signal?: AbortSignal): Promise<void> {
    const version = versionOf(this.path);
    if (version === this.version) return;
    const file = version === MISSING ? undefined : await this.read(signal);
    this.version = version;
    this.fault = typeof file === 'string' ? file : undefined;
    this.objective = typeof file === 'object' ? objectiveOf(file.solution) : Infinity;
    if (typeof file === 'object') this.events.found(file);
  }

  /** Writes a verified solution, unless the file holds a better one. */
  async save(solution: Solution, meta: unknown, signal?: AbortSignal): Promise<void> {
    const draft = await DraftFile.write(
      this.path,
      solutionChunks({ uid: this.instance.uid, solution, meta }),
      signal,
    );
    try {
      do await this.refresh(signal);
      while (objectiveOf(solution) <= this.objective && !(await this.replaceIfUnchanged(draft, solution)));
    } finally {
      await draft.discard();
    }
  }

  /** The file if it is valid, or else its fault. */
  private async read(signal?: AbortSignal): Promise<SolutionFile | string> {
    try {
      const file = await loadSolution(this.path, this.instance, signal);
      return file.error === undefined ? file : `${this.path}: ${file.error}`;
    } catch (error) {
      if (error instanceof InputError) return error.message;
      throw error;
    }
  }

  /** Reading and writing take seconds on a large instance, so they happen outside the lock. */
  private async replaceIfUnchanged(draft: DraftFile, solution: Solution): Promise<boolean> {
    const release = await this.lock();
    try {
      if (versionOf(this.path) !== this.version) return false;
      if (this.fault !== undefined) this.setInvalidFileAside();
      const version = versionOf(draft.draftPath);
      await draft.commit();
      this.version = version;
      this.objective = objectiveOf(solution);
      return true;
    } finally {
      await release?.().catch(() => undefined);
    }
  }

  /** The lock only guards against a rare clash of two runs, which is no reason to lose the result of this one. */
  private async lock(): Promise<Release | undefined> {
    try {
      return this.lockWorks ? await lockFile(this.path) : undefined;
    } catch (error) {
      this.lockWorks = false;
      this.events.notice(`${this.path} is saved without a lock: ${(error as Error).message}`);
      return undefined;
    }
  }

  private setInvalidFileAside(): void {
    this.events.notice(`${this.fault}; that file is now ${setAside(this.path)}`);
    this.fault = undefined;
    this.replacedInvalidFile = true;
  }
}

/** Changes whenever the file is replaced or edited, and not when it is renamed. */
function versionOf(path: string): string {
  const status = statSync(path, { bigint: true, throwIfNoEntry: false });
  return status ? `${status.ino} ${status.size} ${status.mtimeNs}` : MISSING;
}
