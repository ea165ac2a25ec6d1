import { randomUUID } from 'node:crypto';
import { DelayedError, UnrecoverableError, Worker, type Job } from 'bullmq';
import { z } from 'zod';
import { announceWorker, withdrawWorker } from './live-workers';
import { jobSchema, QUEUE_NAME, type Outcome } from './job';
import { runLeadJob } from './lead-job';
import { Link, type Print } from './link';
import { runJob, type JobSearch, type JobContext } from './run-job';
import { keepRenewing, whenAborted, within } from './waiting';

/** How long a worker that is told to stop may take to hand in its results and its job. */
const FAREWELL_MILLISECONDS = 10_000;
/** An outage of Redis stalls a job too, so BullMQ's count says little. The lease of the lead counts lost workers. */
const MOST_STALLS = 100;
/** What BullMQ says of a job whose lock has expired. The lease of the lead deals with that. */
const LOST_LOCK =
  /could not renew lock|Missing lock|Lock mismatch|Missing key for job|is not in the \w+ state/;

export interface WorkerSettings extends Pick<JobContext, 'admit'> {
  readonly url: string;
  /** A job whose worker has given no sign of life for this long goes to another. */
  readonly leaseSeconds: number;
  /** Checks the `search` of a job, and returns that search. */
  readonly prepare: (search: unknown) => Promise<JobSearch>;
  readonly print: Print;
  readonly signal: AbortSignal;
}

/**
 * Takes jobs, one at a time, until the signal aborts.
 *
 * Timers of this thread renew the leases and BullMQ's lock. The strategies are busy on other
 * threads, so only reading an instance and verifying a solution can delay them.
 */
export async function serveQueue(settings: WorkerSettings): Promise<void> {
  const { print } = settings;
  const link = await Link.open(settings.url, print);
  const abandon = new AbortController();
  const signal = AbortSignal.any([settings.signal, abandon.signal]);
  const lease = leaseOf(settings);
  const id = randomUUID();
  const announce = (): Promise<void> => announceWorker(link.redis, id, lease);
  await announce().catch((error: Error) => {
    link.redis.disconnect();
    throw new Error(`${link.label}: Redis refuses a write: ${error.message}`);
  });
  void keepRenewing(lease, signal, announce);
  const worker = new Worker<unknown, Outcome>(
    QUEUE_NAME,
    (job, token) => take(job, token, link, { ...settings, signal }),
    {
      ...link.forQueue,
      lockDuration: lease,
      stalledInterval: Math.ceil(lease / 4),
      maxStalledCount: MOST_STALLS,
      runRetryDelay: 1000,
    },
  );
  worker.on('failed', (_, error) => print(`a job failed: ${error.message}`));
  worker.on('error', (error) => {
    // The link speaks of lost connections.
    if (link.redis.status !== 'ready' || 'syscall' in error || LOST_LOCK.test(error.message)) return;
    print(`warning: ${error.message}`);
  });
  print(`${link.label}: waiting for jobs`);
  try {
    await Promise.race([whenAborted(signal), link.lost]);
    if (link.redis.status === 'ready')
      await within(
        FAREWELL_MILLISECONDS,
        Promise.allSettled([withdrawWorker(link.redis, id), worker.close()]),
      );
  } finally {
    abandon.abort();
    void worker.close(true).catch(() => undefined);
    link.redis.disconnect();
  }
}

function leaseOf({ leaseSeconds }: WorkerSettings): number {
  return Math.ceil(1000 * leaseSeconds);
}

async function take(
  job: Job<unknown>,
  token: string | undefined,
  link: Link,
  settings: WorkerSettings,
): Promise<Outcome> {
  const { prepare, print, admit, signal } = settings;
  const parsed = jobSchema.safeParse(job.data);
  if (!parsed.success) throw new UnrecoverableError(`the job is malformed: ${z.prettifyError(parsed.error)}`);
  const search = await prepare(parsed.data.search);
  const context = { link, print, admit, signal };
  if (parsed.data.helper > 0) return runJob(parsed.data, search, context);
  const outcome = await runLeadJob(parsed.data, search, context, leaseOf(settings));
  if (!signal.aborted) return outcome;
  // This hands the job back without using up a try.
  await job.moveToDelayed(Date.now(), token);
  throw new DelayedError();
}
