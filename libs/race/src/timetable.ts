import { now } from './clock';
import type { Copy } from './copy';
import type { Entrant } from './entrant';

/**
 * Opens and closes the period of each entrant: the span of time that `from`, `until`, `maxSeconds` and `after` give it.
 * No worker idles for the timetable's sake: when all open entrants have ended, the next period opens early.
 */
export class Timetable {
  private readonly start = now();

  /**
   * @param finish When the last period closes. It moves as the race learns how long its ending takes.
   * @param inTurn Whether the entrants run one after the other to their own end, whatever their periods.
   */
  constructor(
    private readonly entrants: readonly Entrant<Copy>[],
    private readonly finish: () => number,
    private readonly inTurn: boolean,
  ) {}

  /** The moment at which a part of the time has gone by. */
  timeAt(fraction: number): number {
    return fraction === 0 ? this.start : this.start + fraction * (this.finish() - this.start);
  }

  endOf({ entry, openedAt = Infinity }: Entrant): number {
    if (this.inTurn) return this.finish();
    return Math.min(this.timeAt(entry.until), openedAt + (entry.maxSeconds ?? Infinity));
  }

  /** Stops the entrants whose period has closed, or all of them when the race is `over`. */
  closeEntrants(over: boolean): void {
    for (const entrant of this.entrants) {
      const end = this.endOf(entrant);
      for (const copy of entrant.copies) copy.signals.end = end;
      if (over || now() >= end) entrant.stop();
    }
  }

  /** Opens the entrants that are due, or the next ones when no other is left to run. Says whether there were any. */
  openEntrants(): boolean {
    const unopened: Entrant[] = this.entrants.filter(
      (entrant) => entrant.openedAt === undefined && !entrant.ended,
    );
    const idle = this.entrants.every((entrant) => entrant.ended || unopened.includes(entrant));
    const due = this.inTurn ? unopened.slice(0, idle ? 1 : 0) : this.dueOf(unopened, idle);
    for (const entrant of due) entrant.openedAt = now();
    return due.length > 0;
  }

  private dueOf(unopened: readonly Entrant[], idle: boolean): Entrant[] {
    const ready = unopened.filter((entrant) => this.predecessorsEnded(entrant));
    const nextFrom = idle ? Math.min(...ready.map(({ entry }) => entry.from)) : 0;
    return ready.filter(({ entry }) => entry.from <= nextFrom || now() >= this.timeAt(entry.from));
  }

  private predecessorsEnded(entrant: Entrant): boolean {
    const earlier = this.entrants.slice(
      0,
      this.entrants.findIndex((other) => other === entrant),
    );
    return earlier.every(({ entry, ended }) => ended || entry.strategy !== entrant.entry.after);
  }
}
