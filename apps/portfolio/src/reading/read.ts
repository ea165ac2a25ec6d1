import { once } from 'node:events';
import { statSync, type Stats } from 'node:fs';
import { Worker } from 'node:worker_threads';
import {
  InputError,
  openInstance,
  shareInstance,
  sizeOfFile,
  type Instance,
  type InstanceEntry,
  type MemoryLimit,
  type Solution,
} from '@flipcenter/problem';
import { requireMemoryToRead, requireMemoryToSolveFile } from './memory-needs';
import { READ_TASKS, type CheckedSolution, type ReadRequest } from './read-tasks';

/**
 * A larger file is read on a thread of its own. The main thread then stays free for Ctrl-C and for scheduling, and
 * the garbage of reading goes with the thread.
 */
const LARGE_FILE_BYTES = 8 * 2 ** 20;
/** The same holds for the paths to a bare center, above this many points times inputs. */
const LARGE_INSTANCE = 20_000;

/** @throws TooLargeError when the largest of the files would not fit in memory while it is read. */
export async function requireRoomForFiles(paths: readonly string[], limit: MemoryLimit): Promise<void> {
  // A pipe can be read only once.
  const files = paths.filter((path) => statusOf(path)?.isFile());
  requireMemoryToRead(
    await Promise.all(files.map(async (name) => ({ name, ...(await sizeOfFile(name)) }))),
    limit,
  );
}

/** The instance of an entry, in shared memory. One that is plainly too large to solve is refused unread. */
export async function loadInstance(
  entry: InstanceEntry,
  limit: MemoryLimit,
  signal?: AbortSignal,
): Promise<Instance> {
  const { name, path } = entry;
  // What keeps a file from being measured keeps it from being read too, and is reported then.
  const size = await entry.size?.().catch(() => undefined);
  if (size) requireMemoryToSolveFile(size, limit, name);
  if (path !== undefined && isLarge(path))
    return openInstance(await onThread({ task: 'instance', input: { path } }, signal));
  return openInstance(shareInstance(await entry.load()));
}

/** Reads a solution and verifies it. */
export async function loadSolution(
  path: string,
  instance: Instance,
  signal?: AbortSignal,
): Promise<CheckedSolution> {
  const input = { path, instance: shareInstance(instance) };
  return isLarge(path) ? onThread({ task: 'solution', input }, signal) : READ_TASKS.solution(input);
}

/**
 * Reads a solution or a bare center to start from, and gives a verified solution.
 * @throws InputError
 */
export async function loadStart(path: string, instance: Instance, signal?: AbortSignal): Promise<Solution> {
  const input = { path, instance: shareInstance(instance) };
  const isSlow = isLarge(path) || instance.points.count * instance.inputs.length > LARGE_INSTANCE;
  return isSlow ? onThread({ task: 'start', input }, signal) : READ_TASKS.start(input);
}

function isLarge(path: string): boolean {
  return (statusOf(path)?.size ?? 0) > LARGE_FILE_BYTES;
}

function statusOf(path: string): Stats | undefined {
  try {
    return statSync(path);
  } catch {
    // Its reader will say what is wrong.
    return undefined;
  }
}

async function onThread<Output>(request: ReadRequest, signal?: AbortSignal): Promise<Output> {
  const thread = new Worker(new URL('./reader.js', import.meta.url), { workerData: request, execArgv: [] });
  try {
    const [{ output, fault }] = await once(thread, 'message', { signal });
    if (fault !== undefined) throw new InputError(fault);
    return output;
  } finally {
    void thread.terminate();
  }
}
