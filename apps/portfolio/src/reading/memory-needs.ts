// What an instance takes at the least, so that one that cannot fit is refused instead of killed. The figures are peaks
// of the resident size, measured on instances of 100 to a million points × inputs, and rounded up.
import {
  MEGABYTE,
  sizeText,
  TooLargeError,
  type FileSize,
  type Instance,
  type MemoryLimit,
} from '@flipcenter/problem';

/** Node with the program loaded. */
const PROCESS_BYTES = 76 * MEGABYTE;
/** A busy thread, with its young generation of garbage. */
const THREAD_BYTES = 48 * MEGABYTE;
/** For each point of each input: the instance and its first solution, found, verified and saved. */
const FIRST_SOLUTION_BYTES = 220;
/** The garbage of that work grows with the instance, until V8 starts to collect it. */
const GARBAGE = { bytesPerPoint: 600, mostBytes: 64 * MEGABYTE };
/** For each edge of a file: the edge as read, in its triangulation, and in shared memory. */
const READING_BYTES = 44;
/** A triangulation has up to three edges for each point. */
const EDGES_PER_POINT = 3;
/** The hull takes some of those edges away, so a figure from an unread file is raised by this much. */
const UNREAD_MARGIN = 1.05;
/** A worker has about this many threads, since the copies that wait for a worker keep theirs. */
const THREADS_PER_WORKER = 2;

/** @throws TooLargeError unless a first solution of the instance fits. `name` stands for the instance. */
export function requireMemoryToSolve(instance: Instance, limit: MemoryLimit, name: string): void {
  const needed = bytesToSolve(sizeOf(instance));
  if (needed > limit.bytes) throw refusal(name, needed, limit);
}

/**
 * The same before the file is read, since reading may take more than there is. A file may list each edge in both
 * directions, so this refuses only what would not fit even then.
 */
export function requireMemoryToSolveFile(file: FileSize, limit: MemoryLimit, name: string): void {
  const neededFor = (edges: number): number =>
    Math.max(bytesToRead(file), bytesToSolve(edges / EDGES_PER_POINT));
  if (neededFor(file.lists / 2) > limit.bytes)
    throw refusal(name, UNREAD_MARGIN * neededFor(file.lists), limit);
}

/** @throws TooLargeError unless the largest of the files can be read within the limit. */
export function requireMemoryToRead(
  files: readonly (FileSize & { name: string })[],
  limit: MemoryLimit,
): void {
  const [largest] = files.toSorted((a, b) => bytesToRead(b) - bytesToRead(a));
  if (largest && bytesToRead(largest) > limit.bytes) throw refusal(largest.name, bytesToRead(largest), limit);
}

/** How many workers have room for their threads beside the instance. */
export function workersThatFit(instance: Instance, { bytes }: MemoryLimit): number {
  const spare = Math.max(0, bytes - bytesToSolve(sizeOf(instance)));
  return 1 + Math.floor(spare / (THREADS_PER_WORKER * THREAD_BYTES));
}

function sizeOf({ points, inputs }: Instance): number {
  return points.count * inputs.length;
}

/** `size` is the points times the inputs. */
function bytesToSolve(size: number): number {
  const garbage = Math.min(GARBAGE.bytesPerPoint * size, GARBAGE.mostBytes);
  return PROCESS_BYTES + THREAD_BYTES + garbage + FIRST_SOLUTION_BYTES * size;
}

function bytesToRead({ bytes, lists }: FileSize): number {
  return PROCESS_BYTES + Math.min(GARBAGE.mostBytes, bytes) + bytes + READING_BYTES * lists;
}

function refusal(name: string, needed: number, { bytes, source }: MemoryLimit): TooLargeError {
  const limit = sizeText(Math.floor(bytes / MEGABYTE) * MEGABYTE);
  const cause = {
    user: `--memory allows ${limit}`,
    cgroup: `the limit of this container or job (its cgroup) leaves ${limit}`,
    machine: `this machine has ${limit} free`,
  }[source];
  return new TooLargeError(`${name}: it needs about ${sizeText(needed)} of memory, and ${cause}`);
}
