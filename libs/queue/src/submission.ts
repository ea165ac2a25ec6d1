import { setTimeout as sleep } from 'node:timers/promises';
import { instanceChunks } from '@flipcenter/problem';
import { now, type Standings } from '@flipcenter/race';
import type { Queue } from 'bullmq';
import { digestOf, KEEP_SECONDS, LOST_WORKERS, TRIES, type JobData, type Outcome } from './job';
import { Lead, RENEWAL_SECONDS } from './lead';
import type { Link } from './link';
import { Mirror } from './mirror';
import { Store } from './store';

/** The pause before a failed job runs again. A longer one outlasts more passing faults, and leaves workers idle. */
const RETRY_MILLISECONDS = 1000;
/** A helper has to fetch the instance and start its threads, which does not pay for less time than this. */
const LEAST_HELP_SECONDS = 1;
/** How long the helpers get for their last results, once the lead job has ended. */
const LAST_RESULTS_SECONDS = 10;

export interface SolveRequest extends Pick<JobData, 'seconds' | 'search'> {
  /** Tells this run from others with the same instance and search, such as by its output folder. */
  readonly owner: string;
  /** Whether idle workers may join in. */
  readonly spreads: boolean;
}

/**
 * One instance on the queue, as its submitter sees it.
 *
 * The name of the run follows from the request alone, so a restarted submitter finds its jobs and their results again.
 */
export class Submission {
  readonly store: Store;
  readonly run: string;
  /** Those that the present lead was given. */
  helpers = 0;
  private helperJobs = 0;
  private readonly job: JobData;
  private readonly mirror: Mirror;
  private readonly lead: Lead;
  private led = false;
  private submitted = false;

  constructor(
    link: Link,
    private readonly queue: Queue<JobData, Outcome>,
    private readonly standings: Standings,
    private readonly request: SolveRequest,
  ) {
    const instance = digestOf(instanceChunks(standings.instance));
    this.run = digestOf([instance, JSON.stringify(request)]);
    this.job = { run: this.run, instance, seconds: request.seconds, helper: 0, search: request.search };
    this.store = new Store(link.redis, this.run);
    this.lead = new Lead(link.redis, this.run);
    const heard = new Set<string>();
    this.mirror = new Mirror(link, this.store, standings, (message) => {
      if (heard.size < heard.add(message).size) standings.emit('notice', message);
    });
  }

  /** Keeps the lead job on the queue until it has finished. `onWait` hears of the seconds before it starts. */
  async follow(signal: AbortSignal, onWait: (seconds: number) => void): Promise<void> {
    const { queue, store, mirror, standings, run } = this;
    let started = false;
    let fruitless = 0;
    let lostSince = Infinity;
    for (let last = now(); !signal.aborted; await sleep(mirror.pollMilliseconds, undefined, { ref: false })) {
      // A job hands in its results before it ends, so the state is read first.
      const state = await queue.getJobState(run);
      const lead = await this.lead.state();
      this.led = lead.alive;
      if (!lead.alive) this.helpers = 0;
      started ||= state === 'active' || lead.alive;
      if (!started) onWait(now() - last);
      last = now();
      const ended = state === 'completed' || state === 'failed' ? await queue.getJob(run) : undefined;
      // After an outage the job may wait for a worker again, although its first one has finished it.
      const finished = ended?.returnvalue === 'finished' || (lead.finished && state !== 'active');
      await (ended || finished ? mirror.sync() : mirror.poll());
      if (standings.closed) return;
      if (finished && standings.best) return this.awaitHelpers();
      if (finished && this.submitted && ++fruitless >= TRIES) {
        throw new Error(`its job gave no valid solution in ${TRIES} tries`);
      }

      lostSince = lead.lost >= TRIES && !lead.alive ? Math.min(lostSince, now()) : Infinity;
      if (now() > lostSince + RENEWAL_SECONDS) throw new Error(`its job failed for good: ${LOST_WORKERS}`);
      if (state === 'failed' && this.submitted && !lead.alive) {
        throw new Error(`its job failed for good: ${ended?.failedReason}`);
      }
      if (signal.aborted) return;
      if (!(await store.isOpen())) await store.open(instanceChunks(standings.instance));
      if (lead.alive) continue;
      if (finished || state === 'failed') await this.lead.reset();
      if (ended || state === 'unknown') await this.submit();
    }
  }

  /** Stops the jobs, and keeps what they have found. */
  async close(): Promise<void> {
    await this.store.close();
    await this.lead.reset();
  }

  /** Adds a job that joins the lead job for the rest of its time, and says whether that was worth it. */
  async addHelper(): Promise<boolean> {
    const shift = this.led && this.request.spreads ? await this.store.shift() : undefined;
    if (!shift || shift.secondsLeft < LEAST_HELP_SECONDS) return false;
    this.helpers++;
    const helper = ++this.helperJobs;
    // Any priority ranks below none, so lead jobs go first.
    const options = { jobId: this.helperId(helper), priority: 1, removeOnComplete: true, removeOnFail: true };
    await this.queue.add('helper', { ...this.job, helper }, options);
    return true;
  }

  private async submit(): Promise<void> {
    this.submitted = true;
    await this.queue.remove(this.run);
    await this.queue.add('lead', this.job, {
      jobId: this.run,
      attempts: TRIES,
      backoff: { type: 'fixed', delay: RETRY_MILLISECONDS },
      removeOnComplete: { age: KEEP_SECONDS },
      removeOnFail: { age: KEEP_SECONDS },
    });
  }

  private async awaitHelpers(): Promise<void> {
    await this.store.close();
    const deadline = now() + LAST_RESULTS_SECONDS;
    for (let helper = 1; helper <= this.helperJobs; helper++) {
      while (now() < deadline && (await this.queue.getJobState(this.helperId(helper))) === 'active')
        await sleep(50);
    }
    await this.mirror.sync();
  }

  private helperId(helper: number): string {
    return `${this.run}-${helper}`;
  }
}
