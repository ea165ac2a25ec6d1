import { hasRoom, TooLargeError, wouldNotFit, type Memory } from '@flipcenter/problem';
import type { Checker } from './checker';
import { bytesOf, type Spread } from './facts/spread';

/** The spreads take at most this share of the memory that was free at the start. The rest is for the checkers. */
const MEMORY_SHARE = 0.5;
/** A unit of the work of `Earliest` is taken to cost as much as so many pairs of arcs. More makes spreads longer. */
const PAIRS_PER_WORK = 150;

/**
 * Keeps a spread for each input, and decides how far it grows. None of this bears on a verdict.
 *
 * A spread grows by a round once the work beyond its horizon has cost about as much as that round will. When memory is
 * short, the spreads that were used longest ago go. One that had to go comes back shorter.
 */
export class SpreadStore {
  /** In the order of their last use. */
  private readonly spreads = new Map<number, Spread>();
  private readonly growing = new Map<number, Promise<void>>();
  /** By input: the work beyond its spread since that last grew, or −Infinity once it cannot grow. */
  private readonly spent: number[] = [];
  private readonly budget: number;

  constructor(private readonly memory: Memory) {
    this.budget = MEMORY_SHARE * memory.free();
  }

  /** @throws TooLargeError when not even the triangles of the inputs fit. */
  async take(
    inputs: readonly number[],
    checker: Checker,
  ): Promise<{ spreads: Spread[]; allowances: number[] }> {
    const spreads: Spread[] = [];
    for (const input of inputs) {
      while (!this.spreads.has(input)) await this.grow(input, checker, []);
      const spread = this.spreads.get(input) as Spread;
      this.spreads.delete(input);
      this.spreads.set(input, spread);
      spreads.push(spread);
    }
    const allowances = inputs.map((input, k) =>
      this.growing.has(input) ? Infinity : spreads[k].work / PAIRS_PER_WORK - this.spent[input],
    );
    return { spreads, allowances };
  }

  charge(inputs: readonly number[], work: readonly number[]): void {
    inputs.forEach((input, k) => (this.spent[input] += work[k]));
  }

  /** Adds a round to the spread of an input, or waits for the checker that does. The spreads in `needed` stay. */
  grow(input: number, checker: Checker, needed: readonly number[]): Promise<void> {
    const growth =
      this.growing.get(input) ??
      this.addRound(input, checker, needed).finally(() => this.growing.delete(input));
    this.growing.set(input, growth);
    return growth;
  }

  drop(input: number): void {
    this.spreads.delete(input);
  }

  private async addRound(input: number, checker: Checker, needed: readonly number[]): Promise<void> {
    const from = this.spreads.get(input);
    const horizon = from ? from.horizon + 1 : 0;
    const fits = !from || this.makeRoom(2 * bytesOf(from), needed);
    const spread = fits ? await checker.grow({ input, from, horizon }) : from;
    if (!spread) throw new TooLargeError(wouldNotFit(this.memory, 'the earliest rounds'));
    this.spreads.set(input, spread);
    this.spent[input] = spread.horizon < horizon ? -Infinity : 0;
  }

  private makeRoom(bytes: number, needed: readonly number[]): boolean {
    const used = (): number => [...this.spreads.values()].reduce((sum, spread) => sum + bytesOf(spread), 0);
    for (const input of this.spreads.keys())
      if (used() + bytes > this.budget && !needed.includes(input)) this.spreads.delete(input);
    return used() + bytes <= this.budget && hasRoom(this.memory, bytes);
  }
}
