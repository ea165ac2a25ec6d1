export const RUN = 0;
export const PARK = 1;
export const STOP = 2;
export type Order = typeof RUN | typeof PARK | typeof STOP;

const ORDER = 0;
const NEWS_COUNT = 1;
const SOLVER_CALLS = 2;

/** The words that the race shares with the threads of one copy, since a busy thread sees no message. */
export class Signals {
  private readonly words: Int32Array;
  private readonly times: Float64Array;

  constructor(readonly memory: SharedArrayBuffer = new SharedArrayBuffer(24)) {
    this.words = new Int32Array(memory, 0, 3);
    this.times = new Float64Array(memory, 16, 1);
  }

  get order(): Order {
    return Atomics.load(this.words, ORDER) as Order;
  }

  set order(order: Order) {
    Atomics.store(this.words, ORDER, order);
    Atomics.notify(this.words, ORDER);
  }

  /** Blocks the thread for as long as the order is to park. */
  waitWhileParked(): void {
    Atomics.wait(this.words, ORDER, PARK);
  }

  /** Changes whenever there are new messages. */
  get newsCount(): number {
    return Atomics.load(this.words, NEWS_COUNT);
  }

  announceNews(): void {
    Atomics.add(this.words, NEWS_COUNT, 1);
  }

  /** The threads count here, so that the number outlasts a thread that is ended by force. */
  get solverCalls(): number {
    return Atomics.load(this.words, SOLVER_CALLS);
  }

  countSolverCall(): void {
    Atomics.add(this.words, SOLVER_CALLS, 1);
  }

  /** When the copy will be stopped, on the clock of `now`. */
  get end(): number {
    return this.times[0];
  }

  set end(seconds: number) {
    this.times[0] = seconds;
  }
}
