import { hash } from 'node:crypto';
import { mkdir, open, readdir, rename, rm, stat, writeFile } from 'node:fs/promises';
import { hostname } from 'node:os';
import { basename, dirname, join } from 'node:path';

export type Chunks = Iterable<Uint8Array | string> | AsyncIterable<Uint8Array>;

const BATCH_BYTES = 2 ** 20;
const HOST = hash('sha256', hostname()).slice(0, 8);
const DRAFT_NAME = /^\..*\.([0-9a-f]{8})-(\d+)-\d+\.draft$/s;
/** A draft of another machine is abandoned when nobody has written to it for this long. */
const ABANDONED_AFTER_MILLISECONDS = 3_600_000;

let drafts = 0;

/** A file that could not be written. What was there before is untouched. */
export class WriteError extends Error {
  constructor(path: string, cause: unknown) {
    super(`${path}: cannot be written: ${(cause as Error).message.replace(/, \w+( '.*)?$/s, '')}`, { cause });
  }
}

/** The next content of a file, whole and on disk beside it, so that a rename replaces the file in one step. */
export class DraftFile {
  private constructor(
    private readonly path: string,
    readonly draftPath: string,
  ) {}

  /** The event loop stays free while it writes. */
  static async write(path: string, chunks: Chunks, signal?: AbortSignal): Promise<DraftFile> {
    const draft = new DraftFile(
      path,
      join(dirname(path), `.${basename(path)}.${HOST}-${process.pid}-${drafts++}.draft`),
    );
    try {
      await mkdir(dirname(path), { recursive: true });
      await writeAndSync(draft.draftPath, chunks, signal);
      return draft;
    } catch (error) {
      await draft.discard();
      throw signal?.aborted ? signal.reason : new WriteError(path, error);
    }
  }

  async commit(): Promise<void> {
    try {
      await rename(this.draftPath, this.path);
    } catch (error) {
      await this.discard();
      throw new WriteError(this.path, error);
    }
  }

  async discard(): Promise<void> {
    await rm(this.draftPath, { force: true }).catch(() => undefined);
  }
}

/** Replaces a file in one step, or leaves it as it was. A device or a pipe, such as /dev/stdout, is written to instead. */
export async function writeAtomically(path: string, chunks: Chunks): Promise<void> {
  const existing = await stat(path).catch(() => undefined);
  if (!existing || existing.isFile()) return (await DraftFile.write(path, chunks)).commit();
  await writeFile(path, batched(chunks)).catch((error: unknown) =>
    Promise.reject(new WriteError(path, error)),
  );
}

/** Removes the drafts that killed runs have left in a folder. */
export async function removeAbandonedDrafts(folder: string): Promise<void> {
  for (const name of await readdir(folder)) {
    const [, host, pid] = DRAFT_NAME.exec(name) ?? [];
    const path = join(folder, name);
    if (host && (host === HOST ? !isAlive(Number(pid)) : await isOld(path))) await rm(path, { force: true });
  }
}

async function writeAndSync(path: string, chunks: Chunks, signal?: AbortSignal): Promise<void> {
  const file = await open(path, 'w');
  try {
    await writeFile(file, batched(chunks), { signal });
    await file.sync();
  } finally {
    await file.close();
  }
}

/** The same bytes in fewer, larger pieces. */
export async function* batched(chunks: Chunks): AsyncGenerator<Uint8Array> {
  let batch: Uint8Array[] = [];
  let bytes = 0;
  for await (const chunk of chunks) {
    batch.push(typeof chunk === 'string' ? Buffer.from(chunk) : chunk);
    if ((bytes += chunk.length) < BATCH_BYTES) continue;
    yield Buffer.concat(batch);
    batch = [];
    bytes = 0;
  }
  yield Buffer.concat(batch);
}

function isAlive(pid: number): boolean {
  try {
    return process.kill(pid, 0);
  } catch (error) {
    return (error as NodeJS.ErrnoException).code === 'EPERM';
  }
}

async function isOld(path: string): Promise<boolean> {
  const status = await stat(path).catch(() => undefined);
  return status !== undefined && Date.now() - status.mtimeMs > ABANDONED_AFTER_MILLISECONDS;
}
