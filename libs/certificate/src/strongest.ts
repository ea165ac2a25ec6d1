import type { Core, Fact, PairBound } from '@flipcenter/strategy';
import { rulesOut } from './meaning';

/** The facts without those that follow from a single other one, in their order. Leaving one out can never raise a bound. */
export function strongest(facts: readonly Fact[]): Fact[] {
  const pairs = new Map<string, PairBound>();
  for (const fact of facts) {
    if (fact.kind === 'core') continue;
    const key = String(fact.inputs.toSorted((a, b) => a - b));
    if (fact.distance > (pairs.get(key)?.distance ?? 0)) pairs.set(key, fact);
  }
  const kept = new Set<Fact>([...pairs.values(), ...facts.filter((fact) => fact.kind === 'core')]);
  // A fact can imply a core only if the core has its first two inputs.
  const byInputs = new Map<string, Fact[]>();
  const keyOf = (inputs: readonly number[]): string => `${inputs[0]},${inputs[1] ?? inputs[0]}`;
  for (const fact of kept)
    if (!byInputs.get(keyOf(fact.inputs))?.push(fact)) byInputs.set(keyOf(fact.inputs), [fact]);

  const follows = (core: Core): boolean => {
    const longest: number[] = [];
    core.inputs.forEach((input, k) => (longest[input] = core.lengths[k]));
    const implies = (other: Fact): boolean => other !== core && rulesOut(other, longest) && kept.has(other);
    return core.inputs.some((a) => core.inputs.some((b) => byInputs.get(keyOf([a, b]))?.some(implies)));
  };
  for (const fact of kept) if (fact.kind === 'core' && follows(fact)) kept.delete(fact);
  return [...new Set(facts)].filter((fact) => kept.has(fact));
}
