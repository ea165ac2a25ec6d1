// The life of a copy, as the scheduler sees it. A thread cannot be paused from outside, so parking takes two moves: the
// race asks, and the thread confirms in its next call of `stopped`. Until then it keeps its workers.
//
//             park            confirmParked
//   running ───────► parking ───────────────► parked
//      ▲                                        │
//      └────────────────── resume ──────────────┘
//
// From each of the three, `stop` leads to `stopping`, in which the strategy makes its last offer, and from any state
// `end` leads to `ended`.
import { now } from './clock';

export type State = 'running' | 'parking' | 'parked' | 'stopping' | 'ended';

/** A move that does not apply to the present state does nothing. */
export class CopyState {
  state: State = 'running';
  /** When the state last changed. */
  since = now();
  /** The time for which it has held workers until then, summed over its threads. */
  workerSeconds = 0;

  /** `width` is the number of its threads. */
  constructor(private readonly width: number) {}

  get holdsWorkers(): boolean {
    return this.state !== 'parked' && this.state !== 'ended';
  }

  /** Whether it takes part in the scheduling. */
  get live(): boolean {
    return this.state !== 'stopping' && this.state !== 'ended';
  }

  park(): void {
    if (this.state === 'running') this.enter('parking');
  }

  confirmParked(): void {
    if (this.state === 'parking') this.enter('parked');
  }

  resume(): void {
    if (this.state === 'parked') this.enter('running');
  }

  stop(): void {
    if (this.live) this.enter('stopping');
  }

  end(): void {
    if (this.state !== 'ended') this.enter('ended');
  }

  protected enter(state: State): void {
    const time = now();
    if (this.holdsWorkers) this.workerSeconds += this.width * (time - this.since);
    this.state = state;
    this.since = time;
  }
}
