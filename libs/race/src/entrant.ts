import type { CopyState } from './copy-state';
import type { Demand } from './plan/allot';
import type { ProfileEntry } from './plan/entry';

/** One entry of the profile in one race: its copies, and the account of the time that they had. */
export class Entrant<Copy extends CopyState = CopyState> {
  readonly copies: Copy[] = [];
  /** The workers that each copy takes. */
  readonly width: number;
  /** When its period opened, if it has. */
  openedAt: number | undefined;
  /** The worker seconds that it is owed. */
  credit = 0;
  /** The seconds that it has run since its last gain. */
  secondsWithoutGain = 0;
  private copiesLeft: number;

  constructor(
    readonly entry: ProfileEntry,
    workers: number,
    inputs: number,
  ) {
    this.width = entry.team ? Math.min(Math.ceil(workers * (entry.teamPart ?? 1)), inputs) : 1;
    const room = Math.floor(workers / this.width);
    this.copiesLeft = entry.copies === 'all' ? room : Math.min(room, entry.copies);
  }

  get ended(): boolean {
    return this.copiesLeft === 0 && this.copies.every((copy) => copy.state === 'ended');
  }

  /** Whether it could use a worker now. */
  get competing(): boolean {
    return this.openedAt !== undefined && (this.copiesLeft > 0 || this.copies.some((copy) => copy.live));
  }

  get workersHeld(): number {
    return this.width * this.copies.filter((copy) => copy.holdsWorkers).length;
  }

  /** `raceSeconds` is the length of the whole race. */
  weight(raceSeconds: number): number {
    const { share, patience, giveWay } = this.entry;
    return this.secondsWithoutGain > patience * raceSeconds ? share * (1 - giveWay) : share;
  }

  demand(raceSeconds: number, slice: number): Demand {
    const live = this.copies.filter((copy) => copy.live).length;
    const { width, credit, copiesLeft } = this;
    return { weight: this.weight(raceSeconds), credit: credit / slice, width, live, most: live + copiesLeft };
  }

  /** The live copies in the order in which they get workers: those that have waited longest first. */
  queue(): Copy[] {
    const live = this.copies.filter((copy) => copy.live);
    return live.sort((a, b) => Number(a.holdsWorkers) - Number(b.holdsWorkers) || a.since - b.since);
  }

  get canStartCopy(): boolean {
    return this.copiesLeft > 0;
  }

  add(copy: Copy): void {
    this.copies.push(copy);
    this.copiesLeft--;
  }

  startNoMoreCopies(): void {
    this.copiesLeft = 0;
  }

  stop(): void {
    this.startNoMoreCopies();
    for (const copy of this.copies) copy.stop();
  }
}
