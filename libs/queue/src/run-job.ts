import { hostname } from 'node:os';
import { setTimeout as sleep } from 'node:timers/promises';
import { openInstance, parseInstance, shareInstance } from '@flipcenter/problem';
import { now, Standings } from '@flipcenter/race';
import { digestOf, type JobData, type Outcome } from './job';
import { Lead, RENEWAL_SECONDS } from './lead';
import type { Link, Print } from './link';
import type { LogEntry } from './log-entry';
import { Mirror } from './mirror';
import { Store } from './store';

/** A Redis that restarts may have lost the run. This long after that, a run that is not open counts as withdrawn. */
const REOPEN_SECONDS = 10;
const REOPEN_POLL_MILLISECONDS = 100;

/** What a job adds to the settings of its search. */
export interface JobControl {
  /** From the start of the standings. Missing for a budget of steps alone. */
  readonly seconds?: number;
  /** 0 in the lead job. Each helper has another number, and so needs another seed. */
  readonly helper: number;
  readonly signal: AbortSignal;
  readonly clusterClaim?: (key: string) => Promise<boolean>;
}

/** Searches, and leaves the results in the standings. */
export type JobSearch = (standings: Standings, control: JobControl) => Promise<void>;

export interface JobContext {
  readonly link: Link;
  readonly print: Print;
  /** Rejects when the instance in this file is too large for the machine. */
  readonly admit?: (file: Uint8Array) => Promise<void>;
  readonly signal: AbortSignal;
}

/** Fetches the instance, and searches while the standings are kept in step with those of the other machines. */
export async function runJob(
  job: JobData,
  search: JobSearch,
  { link, print, admit, signal }: JobContext,
): Promise<Outcome> {
  const { helper } = job;
  const start = now();
  const store = new Store(link.redis, job.run);
  const shift =
    helper > 0
      ? await store.shift()
      : job.seconds === undefined
        ? undefined
        : await store.beginShift(job.seconds);
  const file = helper > 0 && !shift ? undefined : await store.instance();
  if (!file) return 'withdrawn';
  if (digestOf([file]) !== job.instance) throw new Error('the instance in Redis is damaged');
  await admit?.(file);

  const instance = openInstance(shareInstance(parseInstance(file, 'the instance in Redis')));
  const standings = new Standings(instance, start);
  standings.on('notice', (message) => {
    print(`${instance.uid}: ${message}`);
    const entry: LogEntry = { kind: 'notice', message: `${message} (on ${hostname()})` };
    store.log([JSON.stringify(entry)]).catch(() => undefined);
  });
  print(`${instance.uid}: ${helper > 0 ? 'helping' : 'started'}`);
  const mirror = new Mirror(link, store, standings);
  await mirror.sync();

  const isWanted = demandFor(job, store, { link, signal });
  const end = new AbortController();
  const stop = (): void => end.abort();
  signal.addEventListener('abort', stop);
  if (signal.aborted) stop();
  const following = follow(mirror, isWanted, end.signal).finally(stop);
  const searching = search(standings, {
    seconds: shift?.secondsLeft,
    helper,
    signal: end.signal,
    clusterClaim: shift && ((key) => store.claim(shift, key)),
  }).finally(stop);
  await Promise.allSettled([following, searching]);
  signal.removeEventListener('abort', stop);
  await mirror.sync();
  // Only an open run can be marked as finished.
  await isWanted();

  const [outcome] = await Promise.all([following, searching]);
  if (outcome === 'finished' && !standings.best && !signal.aborted)
    throw new Error('no strategy found a solution');
  print(
    `${instance.uid}: objective ${standings.best ? standings.upperBound : '-'}, lower bound ${standings.lowerBound}`,
  );
  return outcome;
}

/** Returns a check of whether the job should go on. A helper whose lead is gone stops, to be free for the lead job. */
function demandFor(
  job: JobData,
  store: Store,
  { link, signal }: Pick<JobContext, 'link' | 'signal'>,
): () => Promise<boolean> {
  const lead = new Lead(link.redis, job.run);
  let aloneSince = Infinity;
  return async () => {
    while (!(await store.isOpen())) {
      if (signal.aborted || now() > link.backSince + REOPEN_SECONDS) return false;
      if ((await lead.state()).finished) return false;
      await sleep(REOPEN_POLL_MILLISECONDS);
    }
    if (job.helper === 0) return true;
    aloneSince = (await lead.state()).alive ? Infinity : Math.min(aloneSince, now());
    return now() < aloneSince + RENEWAL_SECONDS;
  };
}

/** Keeps the mirror going until the search ends, or until the submitter withdraws the run. */
async function follow(
  mirror: Mirror,
  isWanted: () => Promise<boolean>,
  ended: AbortSignal,
): Promise<Outcome> {
  for (;;) {
    await sleep(mirror.pollMilliseconds, undefined, { signal: ended }).catch(() => undefined);
    if (ended.aborted) return 'finished';
    if (!(await isWanted())) return 'withdrawn';
    await mirror.poll();
  }
}
