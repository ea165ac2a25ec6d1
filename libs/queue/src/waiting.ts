import { setTimeout as sleep } from 'node:timers/promises';

/** A lease is renewed this often, within a limit. More often costs Redis time, and shows sooner that a worker is back. */
const RENEWAL = { shareOfLease: 0.25, mostMilliseconds: 1000 };

/** Calls `renew` several times in each lease, until the signal aborts. A fault of Redis shows in other commands. */
export async function keepRenewing(
  leaseMilliseconds: number,
  signal: AbortSignal,
  renew: () => Promise<void>,
): Promise<void> {
  const pause = Math.min(RENEWAL.shareOfLease * leaseMilliseconds, RENEWAL.mostMilliseconds);
  for (;;) {
    await sleep(pause, undefined, { signal, ref: false }).catch(() => undefined);
    if (signal.aborted) return;
    await renew().catch(() => undefined);
  }
}

/** The result of a promise, or nothing when it takes longer. The work behind it goes on. */
export async function within<Result>(
  milliseconds: number,
  promise: Promise<Result>,
): Promise<Result | undefined> {
  let timer: NodeJS.Timeout | undefined;
  const late = new Promise<undefined>(
    (resolve) => (timer = setTimeout(() => resolve(undefined), milliseconds)),
  );
  try {
    return await Promise.race([promise, late]);
  } finally {
    clearTimeout(timer);
  }
}

/** Resolves when the signal aborts, or at once if it has. */
export function whenAborted(signal: AbortSignal): Promise<void> {
  return new Promise((resolve) => {
    if (signal.aborted) resolve();
    else signal.addEventListener('abort', () => resolve(), { once: true });
  });
}
