import { TooLargeError, wouldNotFit, type Memory } from '@flipcenter/problem';
import { collectAll, type Checker } from './checker';
import { bytesOf, type Spread } from './facts/spread';

/** The spreads take at most this share of the memory that was free at the start. The rest is for the checkers. */
const MEMORY_SHARE = 0.6;
/** A unit of the work of `Earliest` is taken to cost as much as so many pairs of arcs. More makes spreads longer. */
const PAIRS_PER_WORK = 70;
/** A round counts so many times when it pushes out other spreads, which may have to grow again. */
const PRICE_WHEN_FULL = 8;
/** While it grows, a spread needs this many times its size. */
const ROOM_TO_GROW = 2;

/**
 * Keeps a spread for each input, and decides how far it grows. None of this bears on what is found true.
 *
 * A spread grows by a round once the work beyond its horizon has cost about as much as that round will. When memory is
 * short, the spreads that were used longest ago go.
 */
export class SpreadStore {
  /** In the order of their last use. */
  private readonly spreads = new Map<number, Spread>();
  private readonly growing = new Map<number, Promise<void>>();
  /** By input: the work beyond its spread since that last grew, or −Infinity once it cannot grow. */
  private readonly spent: number[] = [];
  private readonly budget: number;

  constructor(
    private readonly memory: Memory,
    private readonly checkers: readonly Checker[],
  ) {
    this.budget = MEMORY_SHARE * memory.free();
  }

  /** @throws TooLargeError when not even the triangles of the inputs fit. */
  async take(
    inputs: readonly number[],
    checker: Checker,
  ): Promise<{ spreads: Spread[]; allowances: number[] }> {
    const spreads: Spread[] = [];
    for (const input of inputs) {
      while (!this.spreads.has(input)) await this.grow(input, undefined, checker, inputs);
      const spread = this.spreads.get(input) as Spread;
      this.spreads.delete(input);
      this.spreads.set(input, spread);
      spreads.push(spread);
    }
    const spare = this.spare();
    const allowances = spreads.map((spread, k) => {
      const price = ROOM_TO_GROW * bytesOf(spread) > spare ? PRICE_WHEN_FULL : 1;
      return (price * spread.work) / PAIRS_PER_WORK - this.spent[inputs[k]];
    });
    return { spreads, allowances };
  }

  charge(inputs: readonly number[], work: readonly number[]): void {
    inputs.forEach((input, k) => (this.spent[input] += work[k]));
  }

  /** Adds a round to a spread, unless another checker has done so or is at it. The spreads of `needed` stay. */
  async grow(
    input: number,
    from: Spread | undefined,
    checker: Checker,
    needed: readonly number[],
  ): Promise<void> {
    if (!this.growing.has(input) && this.spreads.get(input) === from) {
      const growth = this.addRound(input, from, checker, needed).finally(() => this.growing.delete(input));
      this.growing.set(input, growth);
    }
    await this.growing.get(input);
  }

  drop(input: number): void {
    this.spreads.delete(input);
  }

  /** Frees what the checkers keep, which includes the spreads that were dropped. With `needed`, all others go first. */
  async reclaim(needed?: readonly number[]): Promise<void> {
    for (const input of this.spreads.keys()) if (needed && !needed.includes(input)) this.drop(input);
    await Promise.all(this.checkers.map((checker) => checker.forget()));
    collectAll();
  }

  private async addRound(
    input: number,
    from: Spread | undefined,
    checker: Checker,
    needed: readonly number[],
  ): Promise<void> {
    const bytes = from ? ROOM_TO_GROW * bytesOf(from) : 0;
    for (const other of this.spreads.keys())
      if (bytes > this.spare() && !needed.includes(other)) this.drop(other);
    let spread: Spread | undefined;
    if (!from || bytes <= this.spare()) {
      spread = await checker.grow({ input, from });
      if (!spread) spread = await this.reclaim().then(() => checker.grow({ input, from }));
    }
    if (!spread && !from) throw new TooLargeError(wouldNotFit(this.memory, 'the earliest rounds'));
    if (spread) this.spreads.set(input, spread);
    this.spent[input] = spread ? 0 : -Infinity;
  }

  private spare(): number {
    return [...this.spreads.values()].reduce((left, spread) => left - bytesOf(spread), this.budget);
  }
}
