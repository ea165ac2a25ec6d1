import { UnrecoverableError } from 'bullmq';
import { LOST_WORKERS, TRIES, type JobData, type Outcome } from './job';
import { Lead, type Turn } from './lead';
import { runJob, type JobSearch, type JobContext } from './run-job';
import { Store } from './store';
import { keepRenewing } from './waiting';

/** Runs a lead job under its lease, unless another worker is on it or has finished it. */
export async function runLeadJob(
  job: JobData,
  search: JobSearch,
  context: JobContext,
  leaseMilliseconds: number,
): Promise<Outcome> {
  const { link, signal } = context;
  const lead = new Lead(link.redis, job.run);
  if (!(await new Store(link.redis, job.run).isOpen())) return 'withdrawn';
  if (!(await lead.awaitVacancy(signal))) return 'taken';
  const { finished, lost } = await lead.state();
  if (!finished && lost >= TRIES) throw new UnrecoverableError(LOST_WORKERS);

  const id = await lead.newId();
  let turn: Turn = await lead.renew(id, leaseMilliseconds);
  if (turn !== 'ours') return turn;
  const end = new AbortController();
  const stop = (): void => end.abort();
  signal.addEventListener('abort', stop);
  if (signal.aborted) stop();
  const done = new AbortController();
  const renewing = keepRenewing(leaseMilliseconds, done.signal, async () => {
    if (turn === 'ours') turn = await lead.renew(id, leaseMilliseconds);
    if (turn !== 'ours') stop();
  });

  let outcome: Outcome | undefined;
  try {
    outcome = await runJob(job, search, { ...context, signal: end.signal });
  } finally {
    signal.removeEventListener('abort', stop);
    done.abort();
    await renewing;
    await lead.leave(id, outcome === 'finished' && !end.signal.aborted);
  }
  return turn === 'ours' ? outcome : turn;
}
