import { now } from './clock';
import type { Copy } from './copy';
import type { Entrant } from './entrant';
import { allot } from './plan/allot';

/** A slice is a part of the time gone by, within these limits: short while early gains count, long once switching would only cost. */
const SLICE = { part: 0.05, least: 0.04, most: 1 };
/** Credit and debt are forgotten beyond this many slices on all workers, so that no entry saves up for a long monopoly. */
const MEMORY_SLICES = 2;

/** A copy that waits for workers, or with `copy` missing, one that is yet to start. */
interface Turn {
  readonly entrant: Entrant;
  readonly copy?: Copy;
}

/** Shares the workers among the open entrants, one time slice after the other. */
export class Scheduler {
  private readonly start = now();
  private accountedUntil = this.start;
  private sliceEnd = 0;
  private waiting: Turn[] = [];

  constructor(
    private readonly entrants: readonly Entrant[],
    private readonly workers: number,
    private readonly raceSeconds: number,
    private readonly startCopy: (entrant: Entrant) => void,
  ) {}

  /** Ends the slice early, because an entrant opened or a copy ended. */
  reconsider(): void {
    this.sliceEnd = 0;
  }

  /** Begins a slice if one is due, and hands the free workers to those whose turn it is. */
  update(): void {
    const time = now();
    const slice = Math.min(SLICE.most, Math.max(SLICE.least, SLICE.part * (time - this.start)));
    const competing = this.entrants.filter((entrant) => entrant.competing);
    this.account(competing, time - this.accountedUntil, slice);
    this.accountedUntil = time;
    if (time >= this.sliceEnd) {
      this.sliceEnd = time + slice;
      this.beginSlice(competing, slice);
    }
    this.waiting = this.waiting.filter((turn) => !this.tryTurn(turn));
  }

  private account(entrants: readonly Entrant[], seconds: number, slice: number): void {
    const totalWeight = entrants.reduce((sum, entrant) => sum + entrant.weight(this.raceSeconds), 0);
    const workersHeld = entrants.reduce((sum, entrant) => sum + entrant.workersHeld, 0);
    const limit = MEMORY_SLICES * slice * this.workers;
    for (const entrant of entrants) {
      const workersDue = (workersHeld * entrant.weight(this.raceSeconds)) / totalWeight;
      entrant.credit = Math.max(
        -limit,
        Math.min(limit, entrant.credit + seconds * (workersDue - entrant.workersHeld)),
      );
      if (entrant.workersHeld > 0) entrant.secondsWithoutGain += seconds;
    }
  }

  private beginSlice(entrants: readonly Entrant[], slice: number): void {
    const demands = entrants.map((entrant) => entrant.demand(this.raceSeconds, slice));
    const counts = allot(demands, this.workers);
    this.waiting = [];
    for (const [i, entrant] of entrants.entries()) {
      const queue = entrant.queue();
      for (const copy of queue.slice(counts[i])) copy.park();
      for (let k = 0; k < counts[i]; k++) this.waiting.push({ entrant, copy: queue.at(k) });
    }
  }

  /** Says whether the turn is dealt with. */
  private tryTurn({ entrant, copy }: Turn): boolean {
    if (copy ? copy.state === 'running' || !copy.live : !entrant.canStartCopy) return true;
    const workersHeld = this.entrants.reduce((sum, { workersHeld }) => sum + workersHeld, 0);
    if (copy?.state === 'parking' || workersHeld + entrant.width > this.workers) return false;
    if (copy) copy.resume();
    else this.startCopy(entrant);
    return true;
  }
}
