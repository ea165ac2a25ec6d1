// What the report reads of a proof. A certificate and the facts of a run both fit these types as they are.

/** A triangle of an input that cannot become part of a center in time: the stuck triangle. */
export interface Root {
  readonly input: number;
  readonly triangle: readonly [number, number, number];
}

/** Where on the plane a fact fails. It may have neither hint. */
interface Hints {
  readonly root?: Root;
  /** Some points among which it fails. Older certificates have it in place of a root. */
  readonly window?: readonly number[];
}

/** Two inputs are at least `distance` rounds apart. */
export interface PairBound extends Hints {
  readonly kind: 'pair';
  readonly inputs: readonly [number, number];
  readonly distance: number;
}

/** No center is within lengths[k] rounds of inputs[k] for every k. */
export interface Core extends Hints {
  readonly kind: 'core';
  readonly inputs: readonly number[];
  readonly lengths: readonly number[];
}

export type Fact = PairBound | Core;

/** A lower bound and the facts that are said to prove it. The report shows them, and does not check them. */
export interface Proof {
  readonly lowerBound: number;
  readonly facts: readonly Fact[];
}

/**
 * The fewest rounds that paths of these lengths must lose, in total, before the fact rules them out.
 * It is at least 1 for a true fact and a valid solution.
 */
export function marginOf(fact: Fact, lengths: readonly number[]): number {
  if (fact.kind === 'pair') return lengths[fact.inputs[0]] + lengths[fact.inputs[1]] - fact.distance + 1;
  return fact.inputs.reduce((sum, input, k) => sum + Math.max(0, lengths[input] - fact.lengths[k]), 0);
}

/** The inputs of a fact whose paths count towards its margin. */
export function inputsInMargin(fact: Fact, lengths: readonly number[]): readonly number[] {
  if (fact.kind === 'pair') return fact.inputs.filter((input) => lengths[input] > 0);
  return fact.inputs.filter((input, k) => lengths[input] > fact.lengths[k]);
}

/** The same for both orders of two inputs. */
export function pairKey(a: number, b: number, inputCount: number): number {
  return Math.min(a, b) * inputCount + Math.max(a, b);
}
