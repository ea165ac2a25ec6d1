import type { TriangleStore } from './store';

// A mask has a bit for each of 32 inputs, so that one AND tells which of them have both triangles of a flip.

const LOW_BITS = 0x7f7f7f7f;
const TOP_BITS = 0x80808080 | 0;
/** A word of `rounds` holds four inputs. */
const WORDS_PER_MASK = 8;

/** Sets the masks of the triangles from `first` up to `end` to the inputs that reach them before `round`. */
export function updateMasks(store: TriangleStore, first: number, end: number, round: number): void {
  const { masks, masksPerTriangle } = store;
  const words = new Int32Array(store.rounds.buffer);
  const rowWords = store.stride >> 2;
  const added = Math.imul(round, 0x01010101);
  const addedLow = added & LOW_BITS;
  for (let triangle = first, at = first * rowWords; triangle < end; triangle++) {
    for (let k = 0; k < masksPerTriangle; k++) {
      let mask = 0;
      for (
        let shift = 0, count = Math.min(WORDS_PER_MASK, rowWords - WORDS_PER_MASK * k);
        shift < count;
        shift++
      ) {
        // A stored byte overflows when `round` is added exactly if its own round is earlier. This tests four at once.
        const stored = words[at++];
        const carries = (stored & added) | ((stored | added) & ((stored & LOW_BITS) + addedLow));
        mask |= (carries & TOP_BITS) >>> shift;
      }
      masks[triangle * masksPerTriangle + k] = mask;
    }
  }
}

/** The place among its 32 of the input with the lowest bit in a mask, on a little-endian machine. */
export function lowestInput(mask: number): number {
  const bit = 31 - Math.clz32(mask & -mask);
  return 4 * (7 - (bit & 7)) + (bit >> 3);
}
