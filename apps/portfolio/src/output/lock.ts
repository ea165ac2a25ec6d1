import { lstat, rmdir, unlink } from 'node:fs/promises';
import { setTimeout as sleep } from 'node:timers/promises';

/** A run holds a lock for one rename, so one that stands this long is that of a killed run. */
const STALE_MILLISECONDS = 2000;
const RETRY_MILLISECONDS = 25;

export type Release = () => Promise<void>;

/**
 * Takes the lock of a file, and breaks that of a killed run. It rejects when no lock can be made or the old one cannot
 * be removed.
 *
 * The library judges a lock by its date, which comes from the clock of a shared disk and may lie in the future. So a
 * lock is also stale once we have watched it stand unchanged, by our own clock.
 */
export async function lockFile(path: string): Promise<Release> {
  const { lock } = (await import('proper-lockfile')).default;
  const lockPath = `${path}.lock`;
  let watched = { version: '', since: 0 };
  for (; ; await sleep(RETRY_MILLISECONDS)) {
    try {
      return await lock(path, { realpath: false, stale: STALE_MILLISECONDS, onCompromised: () => undefined });
    } catch (error) {
      const status = await lstat(lockPath).catch(() => undefined);
      if (!status && (error as NodeJS.ErrnoException).code !== 'ELOCKED') throw error;
      if (!status) continue;
      const version = `${status.ino} ${status.ctimeMs}`;
      if (version !== watched.version) watched = { version, since: performance.now() };
      if (performance.now() - watched.since < STALE_MILLISECONDS) continue;
      await (status.isDirectory() ? rmdir : unlink)(lockPath).catch((fault: NodeJS.ErrnoException) => {
        if (fault.code !== 'ENOENT') throw fault;
      });
    }
  }
}
