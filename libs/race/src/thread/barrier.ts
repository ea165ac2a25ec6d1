// The members of a team meet thousands of times a second, and arrive within microseconds of each other. Sleeping in the
// kernel each time would cost more than their work, so a member spins for a short while first.
//
// Each member adds itself to WAITING, and the last one resets that count and then advances STATE, which the others
// watch. The reset comes first, so a fast member that is already at the next meeting counts for that one.

const WAITING = 0;
const SLEEPING = 1;
/** On a cache line of its own, since waiting threads read it without pause. */
const STATE = 16;
/** The state counts the meetings in steps of two, and its lowest bit says that a member is gone. */
const BROKEN = 1;
const NEXT_MEETING = 2;
/** About 200 µs. Members usually arrive within that, and waking a sleeping thread takes nearly as long. */
const SPINS = 20_000;

export const BARRIER_BYTES = 128;

export class BrokenTeamError extends Error {}

/** Where the members of a team wait for each other, at the start of `memory`. */
export class Barrier {
  private readonly words: Int32Array;

  constructor(
    memory: SharedArrayBuffer,
    private readonly size: number,
  ) {
    this.words = new Int32Array(memory, 0, BARRIER_BYTES / Int32Array.BYTES_PER_ELEMENT);
  }

  /** Returns once all members have called it. Throws when one of them never will. */
  meet(): void {
    const { words } = this;
    const state = Atomics.load(words, STATE);
    if (!(state & BROKEN)) {
      if (Atomics.add(words, WAITING, 1) === this.size - 1) return this.release();
      this.waitForChange(state);
      if ((Atomics.load(words, STATE) & ~BROKEN) !== state) return;
    }
    throw new BrokenTeamError('another member of the team has ended');
  }

  /** Says that a member is gone. */
  break(): void {
    Atomics.or(this.words, STATE, BROKEN);
    Atomics.notify(this.words, STATE);
  }

  private release(): void {
    const { words } = this;
    Atomics.store(words, WAITING, 0);
    Atomics.add(words, STATE, NEXT_MEETING);
    if (Atomics.load(words, SLEEPING) > 0) Atomics.notify(words, STATE);
  }

  private waitForChange(state: number): void {
    const { words } = this;
    for (let spin = 0; spin < SPINS; spin++) if (Atomics.load(words, STATE) !== state) return;
    Atomics.add(words, SLEEPING, 1);
    // A late notification of the previous meeting can wake a member too.
    while (Atomics.load(words, STATE) === state) Atomics.wait(words, STATE, state);
    Atomics.sub(words, SLEEPING, 1);
  }
}
