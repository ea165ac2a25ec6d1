// A profile may have more copies than there are workers, and the system would share the CPUs among their threads evenly,
// whatever the profile says. So the race shares them itself, in time slices, and parks the other threads.
//
// Each entrant has a credit in worker seconds. It grows by the entrant's share of all work that is done, and shrinks by
// the work that the entrant does. At the start of a slice, `allot` gives the workers to those with the most credit.
// Copies that lose theirs are asked to park, and those that win wait in line until the workers are really free.
//
// Invariants, which `check` tests:
// - The copies that run or are about to park never take more than the workers. One that is stopping may add to them for
//   a moment, since even a parked copy has to wake up to return.
// - The running copies and those in line fit on the workers together, and nobody waits for a worker that is free.
// - No credit passes the limit.
//
// A switch wakes a thread and cools its caches, so slices grow with the time gone by.
import { now } from './clock';
import type { CopyState } from './copy-state';
import type { Entrant } from './entrant';
import { allot } from './plan/allot';

/** A slice is a part of the time gone by, within limits in seconds. Shorter ones are fairer, and switch more. */
const SLICE = { part: 0.05, least: 0.04, most: 1 };
/**
 * Credit and debt are forgotten beyond this many slices on all workers. More keeps to very unequal shares, and lets an
 * entrant that could not use its share save up for a longer monopoly.
 */
const MEMORY_SLICES = 2;

/** A copy that waits for workers, or with `copy` missing, one that is yet to start. */
interface Turn<Copy extends CopyState> {
  readonly entrant: Entrant<Copy>;
  readonly copy?: Copy;
}

/** Shares the workers among the open entrants, one time slice after the other. */
export class Scheduler<Copy extends CopyState> {
  private readonly start = now();
  private accountedUntil = this.start;
  private sliceEnd = 0;
  private waiting: Turn<Copy>[] = [];

  /** `startCopy` has to add a running copy to the entrant. */
  constructor(
    private readonly entrants: readonly Entrant<Copy>[],
    private readonly workers: number,
    private readonly raceSeconds: number,
    private readonly startCopy: (entrant: Entrant<Copy>) => void,
  ) {}

  /** Ends the slice early, because an entrant opened or a copy ended. */
  reconsider(): void {
    this.sliceEnd = 0;
  }

  /** Begins a slice if one is due, and hands the free workers to those whose turn it is. */
  update(): void {
    const time = now();
    const slice = this.sliceAt(time);
    const competing = this.entrants.filter((entrant) => entrant.competing);
    this.account(competing, time - this.accountedUntil, slice);
    this.accountedUntil = time;
    if (time >= this.sliceEnd) {
      this.sliceEnd = time + slice;
      this.beginSlice(competing, slice);
    }
    this.waiting = this.waiting.filter((turn) => !this.tryTurn(turn));
  }

  /** Throws unless the invariants hold, as they must after each `update`. It is for tests. */
  check(): void {
    const { entrants, workers, waiting } = this;
    const workersIn = (state: Copy['state']): number =>
      entrants.reduce(
        (sum, { width, copies }) => sum + width * copies.filter((copy) => copy.state === state).length,
        0,
      );
    const inLine = waiting.reduce((sum, { entrant }) => sum + entrant.width, 0);
    const limit = this.creditLimit(this.sliceAt(this.accountedUntil));
    const invariants = {
      'the copies at work fit on the workers': workersIn('running') + workersIn('parking') <= workers,
      'the running and the waiting copies fit on the workers': workersIn('running') + inLine <= workers,
      'nobody waits for a free worker': waiting.every((turn) => this.isBlocked(turn)),
      'a turn is for a copy of its entrant that can still run': waiting.every(({ entrant, copy }) =>
        copy ? copy.live && entrant.copies.includes(copy) : entrant.canStartCopy,
      ),
      'credits stay within their limit': entrants.every(({ credit }) => Math.abs(credit) <= limit),
    };
    for (const [invariant, holds] of Object.entries(invariants)) {
      if (!holds) throw new Error(`the scheduler breaks an invariant: ${invariant}`);
    }
  }

  private sliceAt(time: number): number {
    return Math.min(SLICE.most, Math.max(SLICE.least, SLICE.part * (time - this.start)));
  }

  private creditLimit(slice: number): number {
    return MEMORY_SLICES * slice * this.workers;
  }

  private account(entrants: readonly Entrant<Copy>[], seconds: number, slice: number): void {
    const totalWeight = entrants.reduce((sum, entrant) => sum + entrant.weight(this.raceSeconds), 0);
    const workersHeld = entrants.reduce((sum, entrant) => sum + entrant.workersHeld, 0);
    const limit = this.creditLimit(slice);
    for (const entrant of entrants) {
      const workersDue = (workersHeld * entrant.weight(this.raceSeconds)) / totalWeight;
      const credit = entrant.credit + seconds * (workersDue - entrant.workersHeld);
      entrant.credit = Math.max(-limit, Math.min(limit, credit));
      if (entrant.workersHeld > 0) entrant.secondsWithoutGain += seconds;
    }
  }

  private beginSlice(entrants: readonly Entrant<Copy>[], slice: number): void {
    const demands = entrants.map((entrant) => entrant.demand(this.raceSeconds, slice));
    const counts = allot(demands, this.workers);
    this.waiting = [];
    for (const [i, entrant] of entrants.entries()) {
      const queue = entrant.queue();
      for (const copy of queue.slice(counts[i])) copy.park();
      for (let k = 0; k < counts[i]; k++) this.waiting.push({ entrant, copy: queue.at(k) });
    }
  }

  /** Starts or wakes the copy, unless it runs already or never will. Returns false when it has to stay in line. */
  private tryTurn(turn: Turn<Copy>): boolean {
    const { entrant, copy } = turn;
    if (copy ? copy.state === 'running' || !copy.live : !entrant.canStartCopy) return true;
    if (this.isBlocked(turn)) return false;
    if (copy) copy.resume();
    else this.startCopy(entrant);
    return true;
  }

  /** Whether too few workers are free, or the copy has yet to confirm that it is parked, without which it cannot wake. */
  private isBlocked({ entrant, copy }: Turn<Copy>): boolean {
    const workersHeld = this.entrants.reduce((sum, { workersHeld }) => sum + workersHeld, 0);
    return copy?.state === 'parking' || workersHeld + entrant.width > this.workers;
  }
}
