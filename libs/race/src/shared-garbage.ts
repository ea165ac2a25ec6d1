import { collectGarbage, MEGABYTE, type Solution } from '@flipcenter/problem';

// Shared memory is freed once every thread has collected its view of it, but V8 does not count it when it decides to
// collect. A thread that allocates little would keep every solution that it ever saw, at up to 100 MB each.

/** Less keeps the process smaller, and costs more collections of some milliseconds each. */
const BYTES_BETWEEN_COLLECTIONS = 16 * MEGABYTE;

let bytesSeen = 0;

/** Counts shared memory that this thread will drop one day, and collects garbage once enough has come by. */
export function noteSharedBytes(bytes: number): void {
  bytesSeen += bytes;
  if (bytesSeen < BYTES_BETWEEN_COLLECTIONS) return;
  bytesSeen = 0;
  collectGarbage();
}

export function noteSharedSolution(solution: Solution): Solution {
  noteSharedBytes(bytesOf(solution));
  return solution;
}

export function bytesOf({ paths }: Solution): number {
  return paths.flat().reduce((sum, round) => sum + round.byteLength, 0);
}
