// What is wrong with a bound and its facts at first sight. They are untrusted, and all later steps rely on this one.
import { NONE } from '@flipcenter/geometry';
import { counted, type Instance } from '@flipcenter/problem';
import type { Fact } from '@flipcenter/strategy';
import { describe, lengthsToRefute } from './meaning';
import { isContradicted } from './solution-lengths';

/** The longest path that a check follows. Rounds are stored in bytes. */
export const MOST_ROUNDS = 250;

/** `lengths` are those of a verified solution, if one is known. */
export function objectionTo(
  instance: Instance,
  bound: number,
  facts: readonly Fact[],
  lengths?: readonly number[],
): string | undefined {
  if (!isNatural(bound)) return `the lower bound ${bound} is no natural number`;
  for (const fact of facts) {
    const objection = badInputs(fact, instance) ?? badRounds(fact) ?? badPlace(fact, instance);
    if (objection !== undefined) return `${describe(fact)} ${objection}`;
    if (lengths && isContradicted(fact, lengths)) {
      const taken = fact.inputs.map((input) => lengths[input]).join(', ');
      return `${describe(fact)} is false: their paths in the solution have the lengths ${taken}`;
    }
  }
  const objective = lengths?.reduce((sum, length) => sum + length, 0) ?? Infinity;
  if (bound > objective)
    return `the lower bound ${bound} is false: the solution has the objective ${objective}`;
  return undefined;
}

function badInputs(fact: Fact, { inputs: { length } }: Instance): string | undefined {
  const { inputs } = fact;
  if (!inputs.every((input) => isNatural(input) && input < length))
    return `names an input that is not among the ${length} of the instance`;
  if (new Set(inputs).size < inputs.length) return 'names an input twice';
  const fits = inputs.length > 0 && inputs.length === lengthsToRefute(fact).length;
  return fits ? undefined : 'does not have one length for each input';
}

function badRounds(fact: Fact): string | undefined {
  if (fact.kind === 'pair' && fact.distance === 0) return undefined;
  const rounds = [...lengthsToRefute(fact), fact.horizon ?? 0];
  if (rounds.some((round) => round > MOST_ROUNDS))
    return `is not proved: no path of more than ${MOST_ROUNDS} rounds can be checked`;
  if (rounds.every(isNatural)) return undefined;
  return fact.kind === 'pair' && fact.split !== undefined
    ? `has the split ${fact.split}, which is not from 0 to ${fact.distance - 1}`
    : 'has a number of rounds that is no natural number';
}

function badPlace({ inputs, root, window = [] }: Fact, instance: Instance): string | undefined {
  const { count } = instance.points;
  const stray = [...(root?.triangle ?? []), ...window].find((point) => !isNatural(point) || point >= count);
  if (stray !== undefined)
    return `names the point ${stray}, which is out of range for ${counted(count, 'point')}`;
  if (!root) return undefined;
  if (!inputs.includes(root.input))
    return `has its root in input ${root.input}, which is not one of its inputs`;
  const [a, b, c] = root.triangle;
  const input = instance.inputs[root.input];
  const corner = input.cornerLeftOf(a, b);
  if (corner !== NONE && input.vertex[corner] === c) return undefined;
  return `has the root ${root.triangle.join('–')}, which is no counterclockwise triangle of input ${root.input}`;
}

function isNatural(value: number): boolean {
  return Number.isSafeInteger(value) && value >= 0;
}
