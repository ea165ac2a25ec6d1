import { isUtf8 } from 'node:buffer';
import { LIMITS, pastLimit } from './limits';

export interface StrictMeta {
  /** JSON that every parser takes, unless there is no `meta` or it is too long. */
  readonly text?: string;
  /** What had to be changed for that, as clauses about the `meta`. */
  readonly changes: readonly string[];
}

/** The pieces that may need mending, and the quotes and escapes that tell whether a piece lies inside a text. */
const PIECE = /\\ud[89ab][0-9a-f]{2}\\ud[c-f][0-9a-f]{2}|(\\ud[89a-f][0-9a-f]{2})|\\.|(")|(NaN|-?Infinity)/gi;

/** A `meta` that `JsonReader` has passed, as strict JSON. The rest of it stays as written, so no number is rounded. */
export function strictMeta(written: Uint8Array | undefined): StrictMeta {
  if (!written) return { changes: [] };
  if (written.length > LIMITS.metaBytes) {
    return { changes: [`is left out: it has ${pastLimit(LIMITS.metaBytes / 2 ** 20, 'MiB')}`] };
  }
  const changes = new Set<string>();
  const noCharacters = 'holds text that is no Unicode, which becomes U+FFFD';
  if (!isUtf8(written)) changes.add(noCharacters);
  let inText = false;
  const text = new TextDecoder().decode(written).replace(PIECE, (piece, halfPair, quote, noNumber) => {
    if (quote) inText = !inText;
    if (halfPair) {
      changes.add(noCharacters);
      return '\\ufffd';
    }
    if (!noNumber || inText) return piece;
    changes.add('holds NaN or Infinity, which becomes null');
    return 'null';
  });
  return { text, changes: [...changes] };
}
