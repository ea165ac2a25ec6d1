import { isUtf8 } from 'node:buffer';
import { crc32 } from 'node:zlib';
import type { Entry, ZipFile } from 'yauzl';
import { sizeOfStream, type FileSize } from './file-size';
import { InputError } from './input-error';
import { LIMITS, pastLimit, TOO_LARGE } from './limits';

/** A file in a zip. Nothing is ever unpacked to the disk, so its path is only a label. */
export interface ZipMember {
  readonly path: string;
  /** Its content, or only the first `most` bytes. `name` stands for it in errors. */
  read(name: string, most?: number): Promise<Uint8Array>;
  size(): Promise<FileSize>;
}

export function isZip([p, k, kind]: Uint8Array): boolean {
  return p === 0x50 && k === 0x4b && (kind === 3 || kind === 5);
}

export function zipMembers(zipPath: string): Promise<ZipMember[]> {
  return withZip(zipPath, zipPath, async (zip) => {
    if (zip.entryCount > LIMITS.zipEntries) {
      throw new InputError(`${zipPath}: the zip has ${pastLimit(LIMITS.zipEntries, 'entries')}`);
    }
    const members: ZipMember[] = [];
    for await (const entry of zip.eachEntry()) {
      // Many programs write UTF-8 names without setting the flag that says so.
      const path = entry.fileNameRaw.toString(isUtf8(entry.fileNameRaw) ? 'utf8' : 'latin1');
      members.push({
        path: path.replaceAll('\\', '/'),
        read: (name, most = Infinity) => withZip(zipPath, name, (again) => unpack(again, entry, name, most)),
        size: () =>
          withZip(zipPath, path, async (again) => sizeOfStream(await again.openReadStreamPromise(entry))),
      });
    }
    return members;
  });
}

async function withZip<Result>(
  path: string,
  name: string,
  use: (zip: ZipFile) => Promise<Result>,
): Promise<Result> {
  // Loaded late, since most runs read no zip.
  const { default: yauzl } = await import('yauzl');
  let zip: ZipFile | undefined;
  try {
    zip = await yauzl.openPromise(path, { autoClose: false, decodeStrings: false });
    return await use(zip);
  } catch (error) {
    if (error instanceof InputError) throw error;
    throw new InputError(`${name}: the zip is damaged or cut off: ${(error as Error).message}`);
  } finally {
    zip?.close();
  }
}

/** The stated size is checked first, and yauzl stops an entry that unpacks to more than it states. */
async function unpack(zip: ZipFile, entry: Entry, name: string, most: number): Promise<Uint8Array> {
  if (entry.uncompressedSize > LIMITS.bytes) throw new InputError(`${name}: unpacked, it is ${TOO_LARGE}`);
  if (!entry.canDecodeFileData()) {
    throw new InputError(
      `${name}: it is encrypted, or packed by a method other than deflate; unpack the zip`,
    );
  }
  const content = Buffer.allocUnsafe(Math.min(most, entry.uncompressedSize));
  let size = 0;
  for await (const piece of await zip.openReadStreamPromise(entry)) {
    size += (piece as Buffer).copy(content, size);
    if (size === most) return content;
  }
  if (crc32(content) !== entry.crc32) throw new Error('the checksum is wrong');
  return content;
}
