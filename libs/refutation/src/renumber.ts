import type { Fact } from '@flipcenter/strategy';

/** A fact with each input replaced by its place in the subset, if it speaks of no other. */
export function within(subset: readonly number[], fact: Fact): Fact | undefined {
  if (!fact.inputs.every((input) => subset.includes(input))) return undefined;
  return renumbered(fact, (input) => subset.indexOf(input));
}

/** The reverse of `within`. */
export function outOf(subset: readonly number[], fact: Fact): Fact {
  return renumbered(fact, (place) => subset[place]);
}

function renumbered(fact: Fact, rename: (input: number) => number): Fact {
  const root = fact.root && { root: { ...fact.root, input: rename(fact.root.input) } };
  if (fact.kind === 'core') return { ...fact, ...root, inputs: fact.inputs.map(rename) };
  return { ...fact, ...root, inputs: [rename(fact.inputs[0]), rename(fact.inputs[1])] };
}
