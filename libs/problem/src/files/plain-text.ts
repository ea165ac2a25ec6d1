import { constants } from 'node:buffer';
import { readBytes } from './disk';
import { gunzip, isGzip } from './gzip';
import { InputError } from './input-error';
import { refuseLfsPointer } from './lfs-pointer';
import { isZip } from './zip';

/** A string holds less than the largest file, so text is converted in pieces. */
const PIECE_BYTES = 2 ** 24;

/** The content of a file as UTF-8 without a byte-order mark. The bytes decide what it is, never the name. */
export function plainText(bytes: Uint8Array, name: string): Uint8Array {
  const content = isGzip(bytes) ? gunzip(bytes, name) : bytes;
  if (isZip(content))
    throw new InputError(`${name}: this is a zip, and a single file is needed here; unpack it`);
  if (isUtf32(content)) throw new InputError(`${name}: the text is in UTF-32; save it as UTF-8`);
  const text = asUtf8(content);
  refuseLfsPointer(text, name);
  return text;
}

/** The text of a small file, in any encoding that `plainText` takes. Throws an InputError. */
export function readText(path: string): string {
  const text = plainText(readBytes(path), path);
  if (text.length > constants.MAX_STRING_LENGTH)
    throw new InputError(`${path}: too large to be read as text`);
  return new TextDecoder().decode(text);
}

export function asUtf8(bytes: Uint8Array): Uint8Array {
  const [first, second, third] = bytes;
  // JSON starts with an ASCII character, so a zero beside it gives away UTF-16 that has no mark.
  if ((first === 0xff && second === 0xfe) || (first > 0 && second === 0)) return convert(bytes, 'utf-16le');
  if ((first === 0xfe && second === 0xff) || (first === 0 && second > 0)) return convert(bytes, 'utf-16be');
  return first === 0xef && second === 0xbb && third === 0xbf ? bytes.subarray(3) : bytes;
}

function isUtf32([first, second, third, fourth]: Uint8Array): boolean {
  return first + second === 0 ? fourth > 0 : third + fourth === 0;
}

function convert(bytes: Uint8Array, encoding: string): Uint8Array {
  const decoder = new TextDecoder(encoding);
  const pieces: Uint8Array[] = [];
  for (let at = 0; at < bytes.length; at += PIECE_BYTES) {
    pieces.push(Buffer.from(decoder.decode(bytes.subarray(at, at + PIECE_BYTES), { stream: true })));
  }
  return Buffer.concat(pieces);
}
