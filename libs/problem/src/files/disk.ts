import { closeSync, fstatSync, openSync, readSync } from 'node:fs';
import { InputError } from './input-error';
import { LIMITS, TOO_LARGE } from './limits';

/** The bytes asked for at a time where the size is unknown. More than a pipe holds would save no call. */
const PIPE_PIECE = 2 ** 20;

const CAUSES: Record<string, string> = {
  ENOENT: 'no such file or folder',
  ENOTDIR: 'no such file or folder',
  EACCES: 'permission denied',
  EISDIR: 'it is a folder, and a file is needed',
};

/** Turns an error of the system, or of a library that unpacks, into one for the user. */
export function unreadable(name: string, error: unknown): InputError {
  if (error instanceof InputError) return error;
  const { code = '', message } = error as NodeJS.ErrnoException;
  return new InputError(`${name}: cannot be read: ${CAUSES[code] ?? message}`);
}

/** The bytes of a file or a pipe, or only the first `most` of them. */
export function readBytes(path: string, most = Infinity): Uint8Array {
  try {
    const file = openSync(path, 'r');
    try {
      return readOpenFile(file, path, most);
    } finally {
      closeSync(file);
    }
  } catch (error) {
    throw unreadable(path, error);
  }
}

function readOpenFile(file: number, path: string, most: number): Uint8Array {
  const { size } = fstatSync(file);
  const pieces: Uint8Array[] = [];
  for (let total = 0; total < most;) {
    if (Math.max(size, total) > LIMITS.bytes) throw new InputError(`${path}: ${TOO_LARGE}`);
    const piece = Buffer.allocUnsafe(Math.min(most - total, total < size ? size - total : PIPE_PIECE));
    const length = readSync(file, piece);
    if (length === 0) break;
    // A pipe fills little of each piece, so the rest is given back.
    pieces.push(length === piece.length ? piece : Buffer.from(piece.subarray(0, length)));
    total += length;
  }
  return pieces.length === 1 ? pieces[0] : Buffer.concat(pieces);
}
