import { existsSync } from 'node:fs';
import type { SolutionFile } from '@flipcenter/problem';
import { crashReason, now, type Standings } from '@flipcenter/race';
import { BoundsStore, SAVED } from './bounds-store';
import { outputPath } from './file-names';
import { finderOf, metaOf, parseMeta, type Meta } from './meta';
import { SolutionStore } from './solution-store';

/** The pause between two saves is this many times as long as a save, within limits. */
const PAUSE = { factor: 8, leastSeconds: 1, mostSeconds: 30 };
/** The last save may be slower than the one before, and the process has to exit. */
const RESERVE = { factor: 1.5, seconds: 0.03 };

/** Keeps the files of one instance in the output folder up to date while its standings change. */
export class Saver {
  private readonly solutions: SolutionStore;
  private readonly bounds: BoundsStore;
  /** The meta of the file as it was found, and the gains of the history that restoring it took. */
  private earlier: { meta?: Meta; gains: number } = { gains: 0 };
  /** The meta in the file, if it is ours. */
  private storedMeta: Meta | undefined;
  private resuming = false;
  private secondsToSave = 0;
  private secondsToSaveBounds = 0;
  private nextSave = 0;
  private timer: NodeJS.Timeout | undefined;
  private saving: { objective: number; done: Promise<void>; cancel: AbortController } | undefined;
  private failing = false;
  private finished = false;

  constructor(
    folder: string,
    private readonly standings: Standings,
  ) {
    const { instance } = standings;
    this.bounds = new BoundsStore(outputPath(folder, instance.uid, 'bounds'), standings);
    this.solutions = new SolutionStore(outputPath(folder, instance.uid, 'solution'), instance, {
      found: (file) => this.found(file),
      notice: (message) => standings.emit('notice', message),
    });
    const schedule = (): void => this.schedule();
    standings.on('gain', schedule).on('fact', schedule).on('retraction', schedule);
  }

  get path(): string {
    return this.solutions.path;
  }

  /** Whether the folder held a solution that was not this instance's. */
  get replacedInvalidFile(): boolean {
    return this.solutions.replacedInvalidFile;
  }

  /** That of the file when it was last seen. It is below the run's where the run has not gone on from the file. */
  get savedObjective(): number {
    return this.solutions.objective;
  }

  /** The meta of the best solution now, with the history of the runs that this one has gone on from. */
  meta(): Meta {
    return metaOf(this.standings, this.earlier.meta, this.earlier.gains);
  }

  /** Goes on from the solution and the bounds in the folder, and from better solutions that other runs put there. */
  async resume(signal?: AbortSignal): Promise<void> {
    this.resuming = true;
    const start = now();
    await this.solutions.refresh(signal);
    // Until there has been a save: writing a file takes less than half as long as reading and verifying it.
    this.secondsToSave = (now() - start) / 2;
    this.bounds.restore();
    this.earlier = { meta: this.storedMeta, gains: this.standings.history.length };
  }

  /** The seconds to set aside for `finish`. */
  reserve(): number {
    return RESERVE.seconds + RESERVE.factor * (this.secondsToSave + this.secondsToSaveBounds);
  }

  /** Saves for the last time. It throws when that fails, and the files are then as they were. */
  async finish(): Promise<void> {
    this.finished = true;
    clearTimeout(this.timer);
    if (this.saving && this.saving.objective > this.standings.upperBound) this.saving.cancel.abort();
    await this.saving?.done;
    await this.save();
  }

  private found({ solution, meta }: SolutionFile): void {
    this.storedMeta = parseMeta(meta);
    if (this.resuming)
      this.standings.adopt(solution, (this.storedMeta && finderOf(this.storedMeta)) ?? SAVED);
  }

  private schedule(): void {
    if (this.timer || this.finished) return;
    const wait = this.nextSave - now();
    this.timer = setTimeout(() => void this.saveMeanwhile(), 1000 * Math.max(0, wait));
  }

  private async saveMeanwhile(): Promise<void> {
    const cancel = new AbortController();
    const changes = (): number => this.standings.history.length + this.standings.facts.length;
    const before = changes();
    const done = this.save(cancel.signal).then(
      () => void (this.failing = false),
      (error: unknown) => void (cancel.signal.aborted || this.failed(error)),
    );
    this.saving = { objective: this.standings.upperBound, done, cancel };
    await done;
    this.saving = this.timer = undefined;
    const pause = Math.max(
      PAUSE.leastSeconds,
      Math.min(PAUSE.mostSeconds, PAUSE.factor * (this.secondsToSave + this.secondsToSaveBounds)),
    );
    this.nextSave = now() + pause;
    if (this.failing || changes() !== before) this.schedule();
  }

  private failed(error: unknown): void {
    if (!this.failing)
      this.standings.emit('notice', `${crashReason(error)}; the search goes on, and saves again later`);
    this.failing = true;
  }

  private async save(signal?: AbortSignal): Promise<void> {
    const { best } = this.standings;
    if (best && this.solutionFileIsBehind()) {
      const start = now();
      const meta = this.meta();
      await this.solutions.save(best, meta, signal);
      if (this.solutions.objective === meta.objective) this.storedMeta = meta;
      this.secondsToSave = now() - start;
    }
    const start = now();
    if (await this.bounds.save()) this.secondsToSaveBounds = now() - start;
  }

  /** An equal solution replaces the file only to bring our own meta up to date, or when the file is gone. */
  private solutionFileIsBehind(): boolean {
    const { upperBound, lowerBound } = this.standings;
    if (upperBound < this.solutions.objective || !existsSync(this.path)) return true;
    return (
      upperBound === this.solutions.objective && (this.storedMeta?.lower_bound ?? lowerBound) !== lowerBound
    );
  }
}
