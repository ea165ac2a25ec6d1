import type { IntList } from '@flipcenter/geometry';

const float = new Float32Array(1);
const floatBits = new Int32Array(float.buffer);

/** An integer that rises with a size that is not negative, by about 2²³ for each doubling: the bits of its float. */
export function rankOf(size: number): number {
  float[0] = size;
  return floatBits[0];
}

/** Sorts a list of pairs by their first number. The lists are short, and Shell's gaps keep a long one cheap. */
export function sortPairs({ items, length }: IntList): void {
  for (let gap = 2 * (1 + (length >> 4)); gap >= 2; gap = gap === 2 ? 0 : 2 * (1 + (gap >> 3))) {
    for (let next = gap; next < length; next += 2) {
      const key = items[next];
      const value = items[next + 1];
      let at = next;
      for (; at >= gap && items[at - gap] > key; at -= gap) {
        items[at] = items[at - gap];
        items[at + 1] = items[at + 1 - gap];
      }
      items[at] = key;
      items[at + 1] = value;
    }
  }
}
