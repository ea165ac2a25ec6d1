import { childBytes } from './child-memory';
import { collectGarbage } from './garbage';
import { memoryLimit } from './limits';
import { MEGABYTE, sizeText } from './size';

/** The budget that all threads and solver processes of a run share, in bytes. */
export interface Memory {
  readonly total: number;
  /**
   * What is left now: the total less the resident size of this process, what its solvers hold or were granted, and a
   * reserve. It is negative once the reserve is in use. A call takes some microseconds.
   */
  free(): number;
}

/** Something would not fit in memory. A strategy that throws it gives up, and the others go on. */
export class TooLargeError extends Error {}

/**
 * Covers what is allocated between two looks at `free`, such as one large array. It is a share of a small budget, and
 * grows slowly with a large one. More is safer, and leaves less to search with.
 */
const SLACK = { firstShare: 1 / 8, firstBytes: 64 * MEGABYTE, furtherShare: 1 / 64 };

export function slackOf(total: number): number {
  return Math.min(SLACK.firstShare * total, SLACK.firstBytes + SLACK.furtherShare * total);
}

/** A budget of `total` bytes. Its reserve is some slack, and the bytes that are set aside for saving a solution. */
export function memoryBudget(total: number, bytesToSave = 0): Memory {
  const reserve = slackOf(total) + bytesToSave;
  return { total, free: () => (total === Infinity ? total : total - reserve - usedBytes()) };
}

/** What this process and its solvers hold or were granted. */
export function usedBytes(): number {
  return process.memoryUsage.rss() + childBytes();
}

let ofMachine: Memory | undefined;

/** The budget where nobody has given one: all that the machine and the control group allow. */
export function machineMemory(): Memory {
  return (ofMachine ??= memoryBudget(memoryLimit().bytes));
}

/** Whether so many more bytes fit. Before it says no it collects this thread's garbage, which counts as used. */
export function hasRoom(memory: Memory, bytes: number): boolean {
  if (memory.free() >= bytes) return true;
  if (bytes > memory.total) return false;
  // V8 frees dead arrays in the background, and the second collection waits for that.
  collectGarbage();
  collectGarbage();
  return memory.free() >= bytes;
}

/** @throws TooLargeError unless so many more bytes fit. `what` names them in the message. */
export function requireRoom(memory: Memory, bytes: number, what: string): void {
  if (!hasRoom(memory, bytes)) throw new TooLargeError(wouldNotFit(memory, what));
}

/** The one wording for a lack of memory. It has no changing figure, so that a run says it once. */
export function wouldNotFit({ total }: Memory, what: string): string {
  return `${what} would not fit in memory, of which the run has ${sizeText(total)}`;
}
