import { NONE } from '@flipcenter/geometry';
import { NEXT_ID, type TriangleStore } from './store';

/** A thread takes so many ids at once. More means less contention, and more ids that stay unused. */
export const IDS_PER_TAKE = 64;

/**
 * Gives ids to the triangles that one round finds. Up to three stars find the same one, maybe on different threads,
 * so they meet in a hash table without locks. An id that stays unused keeps three equal corners.
 */
export class NewTriangles {
  /** Whether the store ran out of ids. */
  overflowed = false;
  private nextId = 0;
  private endOfIds = 0;

  /** The first `bucketCount` buckets of the store must be 0. */
  constructor(
    private readonly store: TriangleStore,
    private readonly bucketCount: number,
  ) {}

  /** The id of a counterclockwise triangle that no earlier round has found, or NONE when the store is full. */
  idOf(a: number, b: number, c: number): number {
    if (a < b && a < c) return this.insert(a, b, c);
    return b < c ? this.insert(b, c, a) : this.insert(c, a, b);
  }

  private insert(a: number, b: number, c: number): number {
    // A new triangle has no arcs yet, so their place holds the link to the next one in its bucket: an id plus 1.
    const { buckets, corners, arcTriangle: links } = this.store;
    const hash = Math.imul(a, 0x9e3779b1) ^ Math.imul(b, 0x85ebca6b) ^ Math.imul(c, 0xc2b2ae35);
    const bucket = ((hash ^ (hash >>> 15)) & 0x7fffffff) % this.bucketCount;
    if (this.nextId === this.endOfIds && !this.takeIds()) return NONE;
    const at = 3 * this.nextId;
    corners[at] = a;
    corners[at + 1] = b;
    corners[at + 2] = c;
    for (let expected = 0; ;) {
      links[at] = expected;
      const first = Atomics.compareExchange(buckets, bucket, expected, this.nextId + 1);
      if (first === expected) return this.nextId++;
      for (let link = first; link !== expected; link = links[3 * (link - 1)]) {
        const other = 3 * (link - 1);
        if (corners[other] !== a || corners[other + 1] !== b || corners[other + 2] !== c) continue;
        corners[at] = corners[at + 1] = corners[at + 2] = 0;
        return link - 1;
      }
      expected = first;
    }
  }

  private takeIds(): boolean {
    const { counters, capacity } = this.store;
    if (this.overflowed) return false;
    const first = Atomics.add(counters, NEXT_ID, IDS_PER_TAKE);
    this.overflowed = first + IDS_PER_TAKE > capacity;
    if (this.overflowed) return false;
    this.nextId = first;
    this.endOfIds = first + IDS_PER_TAKE;
    return true;
  }
}
