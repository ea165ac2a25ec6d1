import { availableParallelism, freemem, totalmem } from 'node:os';
import { cgroupCores, cgroupMemory } from './cgroups';

/** The most bytes that this process may hold, and what sets that limit. */
export interface MemoryLimit {
  readonly bytes: number;
  readonly source: 'user' | 'cgroup' | 'machine';
}

/** macOS counts its cache of files as used, so its free memory says little. This share of all is taken as free. */
const FREE_SHARE_ON_MACOS = 0.5;

/** The least of the user's wish, the limit of the control group, and the memory that is free or ours already. */
export function memoryLimit(wishedBytes = Infinity): MemoryLimit {
  const own = process.memoryUsage.rss();
  const free = Math.max(freemem(), process.platform === 'darwin' ? FREE_SHARE_ON_MACOS * totalmem() : 0);
  const limits: MemoryLimit[] = [
    { bytes: wishedBytes, source: 'user' },
    { bytes: cgroupMemory(own), source: 'cgroup' },
    { bytes: free + own, source: 'machine' },
  ];
  return limits.reduce((least, limit) => (limit.bytes < least.bytes ? limit : least));
}

/** The cores that this process may keep busy. Node 20 sees which cores it may run on, but not a quota of CPU time. */
export function availableCores(): number {
  return Math.max(1, Math.min(availableParallelism(), Math.round(cgroupCores())));
}
