import { collectGarbage, slackOf, usedBytes } from '@flipcenter/problem';
import { now } from './clock';
import type { Copy } from './copy';

/** The watch steps in once this share of the slack is in use, so a strategy that keeps to `free` is never hit. */
const SHARE_OF_SLACK = 0.5;
/** The time that memory gets to return to the system. Less ends copies needlessly, and more lets a second one overrun. */
const SETTLE_SECONDS = 0.1;

/**
 * The last defence of the budget, against strategies that ignore it or misjudge their needs.
 *
 * The system tells only the size of the whole process. So each change of it is put down to the copies that ran at the
 * time, and the one that has gathered the most is taken for the largest.
 */
export class MemoryWatch {
  private readonly growth = new Map<Copy, number>();
  private used = usedBytes();
  private quietUntil = 0;
  private tidied = false;

  /** `tidy` frees what can be had without a loss, such as idle threads. */
  constructor(
    private readonly total: number,
    private readonly tidy: () => void,
  ) {}

  /** The copy that has to end now, if any. Those that are `precious` go last, and only once the budget is passed. */
  update(copies: readonly Copy[], precious: (copy: Copy) => boolean): Copy | undefined {
    const before = this.used;
    this.used = usedBytes();
    const running = copies.filter((copy) => copy.holdsWorkers);
    for (const copy of running)
      this.growth.set(copy, this.growthOf(copy) + (this.used - before) / running.length);

    if (this.used <= this.total - (1 - SHARE_OF_SLACK) * slackOf(this.total) || this.total === Infinity) {
      this.tidied = false;
      return undefined;
    }
    if (now() < this.quietUntil) return undefined;
    if (!this.tidied) {
      this.tidied = true;
      this.tidy();
      collectGarbage();
      return undefined;
    }
    const largestFirst = copies
      .filter((copy) => copy.state !== 'ended')
      .sort((a, b) => this.growthOf(b) - this.growthOf(a));
    this.quietUntil = now() + SETTLE_SECONDS;
    return (
      largestFirst.find((copy) => !precious(copy)) ?? (this.used > this.total ? largestFirst[0] : undefined)
    );
  }

  private growthOf(copy: Copy): number {
    return this.growth.get(copy) ?? 0;
  }
}
