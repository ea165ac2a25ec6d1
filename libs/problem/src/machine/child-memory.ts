// The memory of child processes, such as SAT solvers, in a table that all threads share. A thread inherits the table
// if it starts after this module has loaded, and otherwise has to join it.
import { getEnvironmentData, setEnvironmentData } from 'node:worker_threads';

const KEY = 'flipcenter child memory';
/** One for each worker that a run can have. */
const SLOTS = 1024;
const NOBODY = 0;

let pids: Int32Array;
let kilobytes: Int32Array;
joinChildTable(
  (getEnvironmentData(KEY) as SharedArrayBuffer | undefined) ?? new SharedArrayBuffer(8 * SLOTS),
);

/** The table of this thread, to send to another. */
export function childTable(): SharedArrayBuffer {
  return pids.buffer as SharedArrayBuffer;
}

export function joinChildTable(table: SharedArrayBuffer): void {
  setEnvironmentData(KEY, table);
  pids = new Int32Array(table, 0, SLOTS);
  kilobytes = new Int32Array(table, 4 * SLOTS, SLOTS);
}

/** Counts so many bytes for a child, until it ends or this is called for it again. */
export function countChild(pid: number, bytes: number): void {
  let slot = pids.indexOf(pid);
  for (let next = 0; slot < 0 && next < SLOTS; next++) {
    if (Atomics.compareExchange(pids, next, NOBODY, pid) === NOBODY) slot = next;
  }
  if (slot >= 0) Atomics.store(kilobytes, slot, Math.ceil(bytes / 1024));
}

/** The bytes of all children that still run. No one has to report an end, which a terminated thread could not do. */
export function childBytes(): number {
  let bytes = 0;
  for (let slot = 0; slot < SLOTS; slot++) {
    const pid = pids[slot];
    if (pid === NOBODY) continue;
    if (isRunning(pid)) bytes += 1024 * Atomics.load(kilobytes, slot);
    else Atomics.compareExchange(pids, slot, pid, NOBODY);
  }
  return bytes;
}

function isRunning(pid: number): boolean {
  try {
    return process.kill(pid, 0);
  } catch {
    return false;
  }
}
