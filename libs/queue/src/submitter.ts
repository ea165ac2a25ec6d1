import { setTimeout as sleep } from 'node:timers/promises';
import type { Standings } from '@flipcenter/race';
import { Queue } from 'bullmq';
import { countWorkers } from './live-workers';
import { confirm, uncheckedCopyOf, type BoundChecker } from './unchecked-standings';
import { QUEUE_NAME, type JobData, type Outcome } from './job';
import { Link, type Print } from './link';
import { Store } from './store';
import { Submission, type SolveRequest } from './submission';
import { whenAborted } from './waiting';

/** The pause between two counts of the workers. A shorter one gives idle workers a job sooner, and costs Redis time. */
const RECOUNT_MILLISECONDS = 300;
/** A queue without workers is mentioned after this long. */
const LONELY_SECONDS = 3;
/** How long tidying up may wait for Redis after an interrupt. */
const TIDY_MILLISECONDS = 500;

export interface SubmitterSettings {
  readonly url: string;
  /** Without it, the workers' bounds count as they come. */
  readonly check?: BoundChecker;
  readonly print: Print;
  readonly signal: AbortSignal;
}

/** Has instances solved by the workers of a queue. */
export class Submitter {
  private readonly queue: Queue<JobData, Outcome>;
  private readonly submissions = new Set<Submission>();
  /** The runs that came to their end, and those of them whose results the caller has saved. */
  private readonly finished = new WeakMap<Standings, string>();
  private readonly saved: string[] = [];
  /** Ends every wait: it resolves on an interrupt, and rejects when Redis is gone for good. */
  private readonly halted: Promise<void>;
  private workers = 0;
  private allStarted = false;
  private closed = false;

  private constructor(
    private readonly link: Link,
    private readonly settings: SubmitterSettings,
  ) {
    this.queue = new Queue(QUEUE_NAME, link.forQueue);
    // The link speaks of lost connections, and each command rejects with its own error.
    this.queue.on('error', () => undefined);
    this.halted = Promise.race([whenAborted(settings.signal), link.lost]);
    this.halted.catch(() => undefined);
    void this.watchWorkers();
  }

  static async connect(settings: SubmitterSettings): Promise<Submitter> {
    return new Submitter(await Link.open(settings.url, settings.print), settings);
  }

  /** How many instances to have open at once: enough that no worker waits, and few enough to fit in memory. */
  room(): number {
    return Math.ceil(1.25 * this.workers) + 2;
  }

  /** Says that no further instance will come, so that idle workers can help with the open ones. */
  noMore(): void {
    this.allStarted = true;
  }

  /** Fills the standings with what the workers find. It throws when the job fails for good. */
  async solve(standings: Standings, request: SolveRequest): Promise<void> {
    const { check, signal } = this.settings;
    const unchecked = check ? uncheckedCopyOf(standings) : standings;
    const submission = new Submission(this.link, this.queue, unchecked, request);
    this.submissions.add(submission);
    try {
      await Promise.race([submission.follow(signal, (seconds) => (standings.start += seconds)), this.halted]);
    } catch (error) {
      throw new Error(`${standings.instance.uid}: ${(error as Error).message}`);
    } finally {
      this.submissions.delete(submission);
      await this.tidy(submission.close());
    }
    if (signal.aborted) return;
    const sound = check
      ? await Promise.race([confirm(unchecked, standings, check, signal), this.halted])
      : unchecked.trusted;
    if (sound === false) await this.tidy(submission.store.eraseLog());
    if (!signal.aborted) this.finished.set(standings, submission.run);
  }

  /** Says that the results are on the disk, so that Redis can drop them. The finished job stays until `close`. */
  async release(standings: Standings): Promise<void> {
    const run = this.finished.get(standings);
    if (run === undefined) return;
    this.saved.push(run);
    await this.tidy(new Store(this.link.redis, run).erase());
  }

  /** After an interrupt the finished jobs stay, so that the same command skips their instances. */
  async close(): Promise<void> {
    this.closed = true;
    if (!this.settings.signal.aborted)
      await this.tidy(Promise.all(this.saved.map((run) => this.queue.remove(run))));
    this.link.redis.disconnect();
  }

  private async watchWorkers(): Promise<void> {
    // Counted by the looks, since one that waits out an outage says nothing of the workers.
    let lonelyMilliseconds = 0;
    for (; !this.closed; await sleep(RECOUNT_MILLISECONDS, undefined, { ref: false })) {
      // Helpers are a bonus, and a fault of Redis shows in the submissions.
      await this.employIdleWorkers().catch(() => undefined);
      lonelyMilliseconds = this.workers > 0 ? 0 : lonelyMilliseconds + RECOUNT_MILLISECONDS;
      if (lonelyMilliseconds < 1000 * LONELY_SECONDS || this.submissions.size === 0) continue;
      this.settings.print(
        `${this.link.label}: waiting for a worker; start one with \`flipcenter worker --queue URL\``,
      );
      lonelyMilliseconds = -Infinity;
    }
  }

  private async employIdleWorkers(): Promise<void> {
    this.workers = await countWorkers(this.link.redis);
    if (!this.allStarted) return;
    let idle =
      this.workers - (await this.queue.getJobCountByTypes('active', 'waiting', 'prioritized', 'delayed'));
    const open = [...this.submissions];
    while (idle > 0 && open.length > 0) {
      const [loneliest] = open.sort((a, b) => a.helpers - b.helpers);
      if (loneliest.helpers < this.workers && (await loneliest.addHelper())) idle--;
      else open.shift();
    }
  }

  /** What is left undone expires in Redis by itself. */
  private async tidy(work: Promise<unknown>): Promise<void> {
    const hurry = this.halted.finally(() => sleep(TIDY_MILLISECONDS, undefined, { ref: false }));
    await Promise.race([work, hurry]).catch(() => undefined);
  }
}
