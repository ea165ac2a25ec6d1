import { Zip, ZipDeflate } from 'fflate';
import { batched } from '../output/draft';
import { READER_LIMITS } from './entries';

export interface FileToZip {
  readonly name: string;
  readonly chunks: Iterable<Uint8Array>;
}

/** The limit of a zip without the 64-bit extension. */
const MAX_MEMBERS = 2 ** 16 - 1;

/**
 * The bytes of a zip, made piece by piece, so that only one member is in memory at a time. It throws as soon as the
 * members pass a limit of the organisers' reader.
 */
export async function* zipChunks(
  members: AsyncIterable<FileToZip>,
  limits = READER_LIMITS,
): AsyncGenerator<Uint8Array> {
  const ready: Uint8Array[] = [];
  let zipBytes = 0;
  let count = 0;
  const zip = new Zip((error, data) => {
    if (error) throw error;
    ready.push(data);
  });
  const tooMuch = (limit: number): string =>
    `more than ${limit / 1e6} MB, which the organisers' reader refuses`;
  for await (const { name, chunks } of members) {
    if (++count > MAX_MEMBERS) throw new Error(`a zip holds at most ${MAX_MEMBERS} files`);
    const file = new ZipDeflate(name);
    zip.add(file);
    let entryBytes = 0;
    for await (const batch of batched(chunks)) {
      if ((entryBytes += batch.length) > limits.entry)
        throw new Error(`${name} has ${tooMuch(limits.entry)}`);
      if ((zipBytes += batch.length) > limits.zip) {
        throw new Error(
          `the solutions have ${tooMuch(limits.zip)}; split them into several folders and zips`,
        );
      }
      file.push(batch);
      yield* ready.splice(0);
    }
    file.push(new Uint8Array(), true);
  }
  zip.end();
  yield* ready;
}
