import { setMaxListeners } from 'node:events';
import type { BoundChecker } from '@flipcenter/queue';
import { crashReason } from '@flipcenter/race';
import { checkOnThreads } from '../certificates/check-on-threads';

/** Checks bounds on up to `threads` threads, so that the submitter stays free to feed its workers. */
export function boundChecker(threads: number, signal: AbortSignal, memory?: number): BoundChecker {
  setMaxListeners(0, signal);
  const running = new Set<Promise<unknown>>();
  return async (instance, lowerBound, { facts }) => {
    while (running.size >= threads) await Promise.race(running);
    const workers = Math.ceil(threads / (running.size + 1));
    const check: Promise<string | undefined> = checkOnThreads(
      instance,
      { uid: instance.uid, lowerBound, facts },
      { workers, memory, signal },
    )
      .then((verdict) => (verdict.valid ? undefined : verdict.error), crashReason)
      .finally(() => running.delete(check));
    running.add(check);
    return check;
  };
}
