import type { PairBound, Search } from '@flipcenter/strategy';

/** The distances of pairs that have no input in common add up. The farthest pairs are taken first. */
export function proveByMatching(search: Search): void {
  const pairs = search.facts().filter((fact) => fact.kind === 'pair');
  const matched = new Set<number>();
  const facts: PairBound[] = [];
  for (const pair of pairs.sort((a, b) => b.distance - a.distance)) {
    if (pair.inputs.some((input) => matched.has(input))) continue;
    for (const input of pair.inputs) matched.add(input);
    facts.push(pair);
  }
  search.prove(
    facts.reduce((sum, { distance }) => sum + distance, 0),
    { facts },
  );
}
