import { IntList } from '@flipcenter/geometry';
import type { Fact } from '@flipcenter/strategy';

/** In place of a size, it marks a pair bound. */
export const PAIR = 0;

/**
 * Facts in one flat list. A rule is its place there.
 *
 * ```
 *   pair bound:   PAIR, first input, second input, distance
 *   core:         size, input, length, input, length, …
 * ```
 */
export class Rules {
  readonly data = new IntList();
  /** All rules, in the order in which they came. */
  readonly all = new IntList();

  add(fact: Fact): void {
    const { data } = this;
    this.all.push(data.length);
    if (fact.kind === 'pair') {
      for (const value of [PAIR, ...fact.inputs, fact.distance]) data.push(value);
      return;
    }
    data.push(fact.inputs.length);
    fact.inputs.forEach((input, k) => {
      data.push(input);
      data.push(fact.lengths[k]);
    });
  }
}
