import { IntList, NONE } from '@flipcenter/geometry';

/** A triangle that exists in some round gets to the center in time. For a node of the center: it can be there. */
export const LEADS = 0;
/** A triangle can exist by some round. */
export const EXISTS = 1;

export const claimOf = (node: number, kind: number): number => 2 * node + kind;
export const nodeOfClaim = (claim: number): number => claim >> 1;
const kindOf = (claim: number): number => claim & 1;

const CLAIM_INTS = 6;
const TEST = 0;
const ROUND = 1;
const CHOICE = 2;
const GENERATION = 3;
const FIRST_WATCH = 4;
/** The number of the claim's present support, or WAITING while it is queued for one. */
const SUPPORT = 5;
const WAITING = -1;

/** Claims of any later generation share the last queue. */
const GENERATIONS = 32;

/**
 * The claims of a deep test, who relies on them, and which of them need a support next.
 *
 * A node has one claim of each kind, for the hardest round that anyone has demanded. A claim's **generation** counts how
 * often the direction turned on the way from a root, between LEADS and EXISTS. Failures mostly lie in the first few
 * generations, and so those are served first.
 */
export class Claims {
  private test = 0;
  private supports = 0;
  private records = new Int32Array(0);
  /** For each watch: the claim that relies on another, the support by which it does, and the other's next watch. */
  private readonly watches = new IntList();
  /** The claims whose support has fallen. They come first, so that a loss reaches the roots at once. */
  private readonly retries = new IntList();
  private readonly queues = Array.from({ length: GENERATIONS }, () => new IntList());
  private readonly served = new Int32Array(GENERATIONS);
  private firstGeneration = 0;

  clear(): void {
    this.test++;
    this.supports = this.firstGeneration = 0;
    this.watches.clear();
    this.retries.clear();
    for (const queue of this.queues) queue.clear();
    this.served.fill(0);
  }

  /** Makes `user`, which may be NONE, rely on a claim for a round. */
  demand(claim: number, round: number, user: number): void {
    const at = this.recordOf(claim);
    const { records, watches } = this;
    const before = records[at + ROUND];
    if (before === NONE || (kindOf(claim) === LEADS ? round > before : round < before)) {
      records[at + ROUND] = round;
      if (records[at + SUPPORT] !== WAITING) this.enqueue(claim, user);
    }
    if (user === NONE) return;
    watches.push(user);
    watches.push(records[CLAIM_INTS * user + SUPPORT]);
    watches.push(records[at + FIRST_WATCH]);
    records[at + FIRST_WATCH] = watches.length - 3;
  }

  /** The next claim that needs a support, or NONE. The caller gives it one by `demand`, or calls `drop`. */
  next(): number {
    const claim = this.retries.length > 0 ? this.retries.pop() : this.dequeue();
    if (claim !== NONE) this.records[CLAIM_INTS * claim + SUPPORT] = ++this.supports;
    return claim;
  }

  /** Takes back a claim that has no support. Those that relied on it look for another, or demand less. */
  drop(claim: number): void {
    const { records } = this;
    const { items } = this.watches;
    const at = CLAIM_INTS * claim;
    records[at + ROUND] = NONE;
    records[at + SUPPORT] = 0;
    for (let watch = records[at + FIRST_WATCH]; watch !== NONE; watch = items[watch + 2]) {
      const user = items[watch];
      if (records[CLAIM_INTS * user + SUPPORT] !== items[watch + 1]) continue;
      records[CLAIM_INTS * user + SUPPORT] = WAITING;
      this.retries.push(user);
    }
    records[at + FIRST_WATCH] = NONE;
  }

  isDemanded(claim: number): boolean {
    const at = this.recordOf(claim);
    return this.records[at + ROUND] !== NONE;
  }

  roundOf(claim: number): number {
    return this.records[CLAIM_INTS * claim + ROUND];
  }

  /** Where in its node's list the claim found its last support. The next search starts there. */
  choiceOf(claim: number): number {
    return this.records[CLAIM_INTS * claim + CHOICE];
  }

  choose(claim: number, choice: number): void {
    this.records[CLAIM_INTS * claim + CHOICE] = choice;
  }

  private enqueue(claim: number, user: number): void {
    const { records } = this;
    const turned =
      user === NONE ? 0 : records[CLAIM_INTS * user + GENERATION] + (kindOf(claim) ^ kindOf(user));
    const generation = Math.min(turned, records[CLAIM_INTS * claim + GENERATION]);
    records[CLAIM_INTS * claim + GENERATION] = generation;
    records[CLAIM_INTS * claim + SUPPORT] = WAITING;
    this.queues[generation].push(claim);
    this.firstGeneration = Math.min(this.firstGeneration, generation);
  }

  private dequeue(): number {
    const { queues, served } = this;
    for (; this.firstGeneration < GENERATIONS; this.firstGeneration++) {
      const queue = queues[this.firstGeneration];
      if (served[this.firstGeneration] < queue.length) return queue.at(served[this.firstGeneration]++);
    }
    return NONE;
  }

  /** It may replace `records`, so call it before reading that field. */
  private recordOf(claim: number): number {
    const at = CLAIM_INTS * claim;
    if (at >= this.records.length) {
      const records = new Int32Array(CLAIM_INTS * Math.ceil(1.5 * claim + 1024));
      records.set(this.records);
      this.records = records;
    }
    const { records } = this;
    if (records[at + TEST] === this.test) return at;
    records[at + TEST] = this.test;
    records[at + ROUND] = records[at + FIRST_WATCH] = NONE;
    records[at + CHOICE] = records[at + SUPPORT] = 0;
    records[at + GENERATION] = GENERATIONS - 1;
    return at;
  }
}
