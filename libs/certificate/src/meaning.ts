// What a fact says. The search has its own version, so that a slip there does not pass here.
import type { Fact } from '@flipcenter/strategy';

/** Whether a fact rules out a distance vector. An input without a length in it keeps any fact about it from that. */
export function rulesOut(fact: Fact, vector: readonly number[]): boolean {
  if (fact.kind === 'pair') return vector[fact.inputs[0]] + vector[fact.inputs[1]] < fact.distance;
  return fact.inputs.every((input, k) => vector[input] <= fact.lengths[k]);
}

/**
 * The lengths for its inputs that a check of the fact tries first. Were a pair closer than its bound, any
 * triangulation on the way would be a center for two lengths that add up to one less than the bound.
 */
export function lengthsToRefute(fact: Fact): readonly number[] {
  if (fact.kind === 'core') return fact.lengths;
  const first = fact.split ?? Math.floor((fact.distance - 1) / 2);
  return [first, fact.distance - 1 - first];
}

export function describe(fact: Fact): string {
  if (fact.kind === 'pair') return `the distance ${fact.distance} of inputs ${fact.inputs.join(' and ')}`;
  return `the core of inputs ${fact.inputs.join(', ')} with lengths ${fact.lengths.join(', ')}`;
}
