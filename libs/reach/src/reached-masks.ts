import type { Pace } from './pace';

/** The number of inputs that one mask holds: a bit of an integer for each. */
export const MASK_WIDTH = 32;

/** The entries of a list that are handled between two calls of `pace`. */
const STRIDE = 2 ** 20;

/** Which triangles each of up to 32 inputs can reach, round by round. */
export class ReachedMasks {
  /** For each round and triangle, the inputs that can have it by then. Later triangles are missing. */
  private readonly history: Int32Array[];

  constructor(inputs: readonly Int32Array[], triangleCount: number) {
    const start = new Int32Array(triangleCount);
    inputs.forEach((triangles, bit) => triangles.forEach((t) => (start[t] |= 1 << bit)));
    this.history = [start];
  }

  get now(): Int32Array {
    return this.history[this.history.length - 1];
  }

  get bytes(): number {
    return this.history.reduce((sum, masks) => sum + masks.byteLength, 0);
  }

  /** Plays one more round over all quadrilaterals, and says whether it reached anything new. */
  advance(quads: Int32Array, triangleCount: number, pace: Pace): boolean {
    const before = new Int32Array(triangleCount);
    before.set(this.now);
    const after = before.slice();
    let gained = 0;
    for (let at = 0; at < quads.length; at += STRIDE) {
      gained |= flipAll(quads.subarray(at, at + STRIDE), before, after);
      pace();
    }
    if (gained) this.history.push(after);
    return gained !== 0;
  }

  /** Writes the round in which each input first reaches a triangle t to earliest[input][newId[t]]. */
  writeRounds(earliest: readonly Uint8Array[], newId: Int32Array, pace: Pace): void {
    this.history.forEach((masks, round) => {
      const before = this.history[round - 1] ?? new Int32Array(0);
      for (let t = 0; t < masks.length; t++) {
        const fresh = t < before.length ? masks[t] & ~before[t] : masks[t];
        for (let bits = fresh; bits !== 0; bits &= bits - 1) {
          earliest[31 - Math.clz32(bits & -bits)][newId[t]] = round;
        }
        if (t % STRIDE === STRIDE - 1) pace();
      }
    });
  }
}

function flipAll(quads: Int32Array, before: Int32Array, after: Int32Array): number {
  let gained = 0;
  for (let at = 0; at < quads.length; at += 4) {
    const a = before[quads[at]];
    const b = before[quads[at + 1]];
    const p = before[quads[at + 2]];
    const q = before[quads[at + 3]];
    after[quads[at]] |= p & q;
    after[quads[at + 1]] |= p & q;
    after[quads[at + 2]] |= a & b;
    after[quads[at + 3]] |= a & b;
    gained |= (a & b) ^ (p & q);
  }
  return gained;
}
