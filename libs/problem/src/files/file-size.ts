import { createReadStream } from 'node:fs';
import { pipeline } from 'node:stream/promises';
import { createGunzip } from 'node:zlib';
import { isGzip } from './gzip';
import { OPEN_LIST } from './json-reader';
import { LIMITS } from './limits';

/** How much a JSON file holds, which tells what reading it will take. */
export interface FileSize {
  /** After unpacking. */
  readonly bytes: number;
  /** Nearly every list of an instance or a solution is an edge. */
  readonly lists: number;
}

/** Large enough that a file passes at the speed of the disk. */
const PIECE_BYTES = 2 ** 20;

export function sizeOfFile(path: string): Promise<FileSize> {
  return sizeOfStream(createReadStream(path, { highWaterMark: PIECE_BYTES }));
}

/** Holds one piece at a time. A file that is damaged or past the limit counts as empty: its reader names that fault. */
export async function sizeOfStream(stream: AsyncIterable<Uint8Array>): Promise<FileSize> {
  let bytes = 0;
  let lists = 0;
  const count = async (pieces: AsyncIterable<Uint8Array>): Promise<void> => {
    for await (const piece of pieces) {
      if ((bytes += piece.length) > LIMITS.bytes) throw new RangeError('the file is past the limit');
      lists += listsIn(piece);
    }
  };
  try {
    const rest = stream[Symbol.asyncIterator]();
    const first = await rest.next();
    if (first.done) return { bytes, lists };
    const whole = (async function* () {
      yield first.value;
      yield* { [Symbol.asyncIterator]: () => rest };
    })();
    await (isGzip(first.value) ? pipeline(whole, createGunzip(), count) : count(whole));
    return { bytes, lists };
  } catch {
    return { bytes: 0, lists: 0 };
  }
}

function listsIn(piece: Uint8Array): number {
  let lists = 0;
  for (let at = 0; at < piece.length; at++) if (piece[at] === OPEN_LIST) lists++;
  return lists;
}
