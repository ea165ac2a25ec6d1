import {
  checkCertificate,
  type BoundVerdict,
  type Certificate,
  type CheckSettings,
} from '@flipcenter/certificate';
import {
  availableCores,
  hasRoom,
  MEGABYTE,
  memoryBudget,
  memoryLimit,
  shareInstance,
  type Instance,
} from '@flipcenter/problem';
import { isForeign } from '../output/certificate-file';
import { ThreadChecker } from './thread-checker';

export interface ThreadSettings extends Pick<CheckSettings, 'lengths' | 'onProgress'> {
  /** The most threads to use. The default is one for each core. */
  readonly workers?: number;
  /** In bytes. The default is what is free and the cgroup allows. */
  readonly memory?: number;
  /** Ends the check, which then rejects with the signal's reason. */
  readonly signal?: AbortSignal;
  /** Hears of a SAT solver that fails. */
  readonly onNotice?: (message: string) => void;
}

/** Each thread keeps its own flips, so a further one needs this much free memory. */
const BYTES_PER_THREAD = 300 * MEGABYTE;

/** Checks a certificate, and leaves this thread free meanwhile. */
export async function checkOnThreads(
  instance: Instance,
  certificate: Certificate,
  { workers = availableCores(), memory: wanted, signal, onNotice, lengths, onProgress }: ThreadSettings = {},
): Promise<BoundVerdict> {
  signal?.throwIfAborted();
  const { bytes } = memoryLimit(wanted);
  const memory = memoryBudget(bytes);
  const data = { instance: shareInstance(instance), bytes };
  // This collects the garbage of reading, if that would cost a thread.
  hasRoom(memory, Math.min(workers * BYTES_PER_THREAD, bytes));
  const length = Math.max(1, Math.min(workers, Math.floor(memory.free() / BYTES_PER_THREAD)));
  const checkers = Array.from({ length }, () => new ThreadChecker(data, onNotice));
  const stop = (): Promise<unknown> =>
    Promise.all(checkers.map((checker) => checker.stop(signal?.reason ?? new Error('the check is over'))));
  signal?.addEventListener('abort', stop);
  try {
    const verdict = await checkCertificate(instance, certificate, undefined, {
      lengths,
      memory,
      checkers,
      onProgress,
    });
    if (verdict.valid || certificate.uid !== instance.uid || !isForeign(certificate, instance))
      return verdict;
    return {
      valid: false,
      error: `${verdict.error}; it was written for another instance with this instance_uid`,
    };
  } finally {
    signal?.removeEventListener('abort', stop);
    await stop();
  }
}
