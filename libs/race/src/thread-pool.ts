import { Worker } from 'node:worker_threads';

/**
 * An idle thread keeps its garbage, so threads are reused only while the process is smaller than both of these.
 * Higher limits spare more starts and more compiling, and leave less memory to the next race. A batch of small
 * instances settles above 700 MB, and takes twice as long with a limit below that.
 */
const REUSE_BELOW = { bytes: 1400 * 2 ** 20, shareOfBudget: 0.5 };

/**
 * Threads for one race after another. A thread that has run a strategy starts it again at once and at full speed,
 * which a batch of short runs feels. Idle threads do not keep the process alive.
 */
export class ThreadPool {
  private readonly idle = new Set<Worker>();
  /** The strategies that each thread has run, and so has compiled. */
  private readonly experience = new WeakMap<Worker, Set<string>>();

  /** `entry` is a module that calls `serveRaces`. */
  constructor(private readonly entry: URL) {}

  /** Starts threads ahead of their use, so that they load while the caller does. */
  warmUp(count: number): void {
    while (this.idle.size < count) this.rest(this.start());
  }

  take(strategy: string): Worker {
    const idle = [...this.idle];
    const thread =
      idle.find((candidate) => this.experience.get(candidate)?.has(strategy)) ?? idle[0] ?? this.start();
    this.idle.delete(thread);
    thread.ref();
    return thread;
  }

  /** Takes back a thread whose strategy has returned. `budget` is the memory of the process, in bytes. */
  giveBack(thread: Worker, strategy: string, budget = Infinity): void {
    this.experience.set(thread, new Set(this.experience.get(thread)).add(strategy));
    const limit = Math.min(REUSE_BELOW.bytes, REUSE_BELOW.shareOfBudget * budget);
    if (process.memoryUsage.rss() < limit) this.rest(thread);
    else void thread.terminate();
  }

  /** Ends the idle threads. */
  async close(): Promise<void> {
    const idle = [...this.idle];
    this.idle.clear();
    await Promise.all(idle.map((thread) => thread.terminate()));
  }

  private rest(thread: Worker): void {
    thread.unref();
    this.idle.add(thread);
  }

  private start(): Worker {
    // The flags of the caller's process, such as `--input-type`, need not suit a thread.
    const thread = new Worker(this.entry, { execArgv: [] });
    const forget = (): boolean => this.idle.delete(thread);
    return thread.on('error', forget).on('exit', forget);
  }
}
