import { IntList } from '@flipcenter/geometry';
import { PAIR, type Rules } from './rules';

/**
 * Rules are packed in the order of these classes: pairs by falling need, and then cores by rising size. All pairs must
 * come first, since `reserved` counts from the final `granted`.
 */
const PAIR_CLASSES = 4;
const CLASSES = PAIR_CLASSES + 8;
/** A mask of rounds has so many bits. */
const HIGHEST_BIT = 29;

/**
 * A lower bound on the rounds that a box of vectors must add to its least corner.
 *
 * Each round that an input may gain can be reserved for one rule. A pair that lacks k rounds reserves the next k of
 * both inputs, of which at least k must be gained. A core reserves, for each input that could satisfy it, one of the
 * rounds that this would take, of which at least one must be gained. No round counts twice, so the needs add up.
 */
export class Packing {
  /** By input: the length up to which pairs have reserved all rounds, and a mask of those above that cores have. */
  private readonly granted: Int32Array;
  private readonly reserved: Int32Array;
  private readonly classes = Array.from({ length: CLASSES }, () => new IntList());
  private readonly bits: Int32Array;

  constructor(
    private readonly rules: Rules,
    inputCount: number,
  ) {
    this.granted = new Int32Array(inputCount);
    this.reserved = new Int32Array(inputCount);
    this.bits = new Int32Array(inputCount);
  }

  clear(): void {
    for (const list of this.classes) list.clear();
  }

  addPair(rule: number, need: number): void {
    this.classes[Math.max(0, PAIR_CLASSES - need)].push(rule);
  }

  /** `open` is the number of inputs that could satisfy it, at least 2. */
  addCore(rule: number, open: number): void {
    this.classes[Math.min(CLASSES - 1, PAIR_CLASSES + open - 2)].push(rule);
  }

  /** The bound, or any number above `spare` once it is clear that the bound is. */
  pack(least: Int32Array, most: Int32Array, spare: number): number {
    const data = this.rules.data.items;
    this.granted.set(least);
    this.reserved.fill(0);
    let paid = 0;
    for (const { items, length } of this.classes) {
      for (let k = 0; k < length && paid <= spare; k++)
        paid += data[items[k]] === PAIR ? this.packPair(items[k]) : this.packCore(items[k], most);
    }
    return paid;
  }

  /** After `pack`: the greatest length that an input can have with at most `slack` rounds that no rule has reserved. */
  longest(input: number, slack: number): number {
    let length = this.granted[input];
    for (let mask = this.reserved[input]; mask !== 0 && (mask & 1 || slack-- > 0); mask >>= 1) length++;
    return length + Math.max(0, slack);
  }

  private packPair(rule: number): number {
    const { granted } = this;
    const data = this.rules.data.items;
    const need = data[rule + 3] - granted[data[rule + 1]] - granted[data[rule + 2]];
    if (need <= 0) return 0;
    granted[data[rule + 1]] += need;
    granted[data[rule + 2]] += need;
    return need;
  }

  /** Each input reserves the highest free round that it needs, since the lower ones are of use to more cores. */
  private packCore(rule: number, most: Int32Array): number {
    const { granted, reserved, bits } = this;
    const data = this.rules.data.items;
    const size = data[rule];
    for (let k = 0, at = rule + 1; k < size; k++, at += 2) {
      const input = data[at];
      bits[k] = 0;
      if (most[input] <= data[at + 1]) continue;
      const top = Math.min(HIGHEST_BIT, data[at + 1] - granted[input]);
      const free = top < 0 ? 0 : ((2 << top) - 1) & ~reserved[input];
      if (free === 0) return 0;
      bits[k] = 1 << (31 - Math.clz32(free));
    }
    for (let k = 0; k < size; k++) reserved[data[rule + 1 + 2 * k]] |= bits[k];
    return 1;
  }
}
