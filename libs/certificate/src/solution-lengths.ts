// What the lengths of a verified solution say about facts. Walking from one input to its center and on to another takes
// the sum of their lengths. That spares the checker long paths, on which a test takes longest.
import type { Fact } from '@flipcenter/strategy';
import { rulesOut } from './meaning';

/** Whether a fact rules out the solution's center, or a triangulation on the way from one of its inputs to there. */
export function isContradicted(fact: Fact, lengths: readonly number[]): boolean {
  if (fact.kind === 'pair') return rulesOut(fact, lengths);
  const spare = fact.inputs.map((input, k) => fact.lengths[k] - lengths[input]);
  const [least, second = Infinity] = spare.sort((a, b) => a - b);
  return least + second >= 0;
}

/**
 * A core without the inputs that reach any triangulation in time that another input reaches. It says the same, and
 * the total is worked out from the result.
 */
export function withoutIdleInputs(fact: Fact, lengths: readonly number[]): Fact {
  if (fact.kind === 'pair') return fact;
  const radius = Math.min(...fact.inputs.map((input, k) => fact.lengths[k] + lengths[input]));
  const counts = (_: number, k: number): boolean =>
    fact.lengths[k] <= radius + lengths[fact.inputs[k]] || fact.inputs[k] === fact.root?.input;
  return { ...fact, inputs: fact.inputs.filter(counts), lengths: fact.lengths.filter(counts) };
}
