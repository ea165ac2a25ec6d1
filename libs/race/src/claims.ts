// Copies of a strategy should not try the same thing twice, and cannot wait for messages to agree on it. So they claim
// keys in a hash table in shared memory, with linear probing. A slot only ever changes from empty to a mark, by one
// atomic exchange, so exactly one thread wins each key and none needs a lock.
import { hash } from 'node:crypto';

/** More slots hold more keys before work is repeated, and take 8 bytes each in every race. */
const SLOTS = 2 ** 18;
/** More probes fill the table further, and slow the claims on a full one. */
const MAX_PROBES = 64;
const EMPTY = 0n;

/** A set of keys that all threads of a race add to, as a table of 64-bit hashes in shared memory. */
export class WorkClaims {
  private readonly slots: BigInt64Array;

  constructor(readonly memory: SharedArrayBuffer = new SharedArrayBuffer(8 * SLOTS)) {
    this.slots = new BigInt64Array(memory);
  }

  /** True for the first to ask for a key. A full table says true as well, since work done twice does no harm. */
  claim(key: string): boolean {
    const { slots } = this;
    const digest = hash('sha1', key, 'buffer');
    const mark = digest.readBigInt64LE(0) | 1n;
    const home = digest.readUInt32LE(8);
    for (let probe = 0; probe < MAX_PROBES; probe++) {
      const found = Atomics.compareExchange(slots, (home + probe) % slots.length, EMPTY, mark);
      if (found === EMPTY) return true;
      if (found === mark) return false;
    }
    return true;
  }
}
