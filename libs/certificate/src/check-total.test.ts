import { Random } from '@flipcenter/problem';
import { smallInstance } from '@flipcenter/problem/testing';
import { refutes, type Fact } from '@flipcenter/strategy';
import { expect, it } from 'vitest';
import { leastTotal } from './check-total';
import { LocalChecker } from './checker';
import { strongest } from './strongest';
import { searchOn, type BoxSearch } from './total/least-total';

const method = 'narrowing';
const range = (length: number) => [...Array(length).keys()];

/** It hands its boxes back after each one, so that they pass from checker to checker. */
class HastyChecker extends LocalChecker {
  override async search(task: BoxSearch) {
    return searchOn(structuredClone(task), 1);
  }
}
const instance = smallInstance('convex', 5, 1);
const alone = [new LocalChecker(instance, undefined)];
const three = range(3).map(() => new HastyChecker(instance, undefined));

function randomFact(inputCount: number, random: Random): Fact {
  const inputs = random.shuffle(range(inputCount)).slice(0, 1 + random.below(2) + random.below(4));
  if (inputs.length === 2)
    return { kind: 'pair', inputs: [inputs[0], inputs[1]], distance: random.below(4), method };
  return {
    kind: 'core',
    inputs,
    lengths: inputs.map(() => random.below(Math.min(3, inputs.length))),
    method,
  };
}

function leastByEnumeration(facts: readonly Fact[], inputCount: number): number {
  let least = Infinity;
  for (let code = 0; code < 4 ** inputCount; code++) {
    const vector = range(inputCount).map((input) => (code >> (2 * input)) & 3);
    const total = vector.reduce((a, b) => a + b);
    if (total < least && !facts.some((fact) => refutes(fact, vector))) least = total;
  }
  return least;
}

it('finds the least total that plain enumeration finds, on one checker and on several', async () => {
  for (let seed = 0; seed < 250; seed++) {
    const random = new Random(seed);
    const inputCount = 5 + (seed % 2);
    const facts = range(random.below(seed % 3 ? 40 : 6)).map(() => randomFact(inputCount, random));
    const least = leastByEnumeration(facts, inputCount);
    expect(await leastTotal(facts, Infinity, alone)).toBe(least);
    expect(await leastTotal(facts, least + 1, three)).toBe(least);
    expect(await leastTotal(facts, least, three)).toBe(least);
  }
});

it('finds that 200 inputs that are all 21 rounds apart need 11 each, except for one', async () => {
  const facts = range(200).flatMap((j) =>
    range(j).map((i): Fact => ({ kind: 'pair', inputs: [i, j], distance: 21, method })),
  );
  expect(await leastTotal(facts, 200 * 11, alone)).toBe(200 * 11 - 1);
});

it('adds up the bounds of 100 pairs that weaker ones connect', async () => {
  const facts = range(199).map((i): Fact => ({
    kind: 'pair',
    inputs: [i, i + 1],
    distance: i % 2 ? 15 : 18 + (i % 7),
    method,
  }));
  const matched = range(100).reduce((sum, k) => sum + 18 + ((2 * k) % 7), 0);
  expect(await leastTotal(facts, matched + 1, alone)).toBe(matched);
});

it('keeps one of two equal cores, and drops those that another fact implies', () => {
  const core: Fact = { kind: 'core', inputs: [0, 1, 2], lengths: [3, 3, 1], method };
  const pair: Fact = { kind: 'pair', inputs: [3, 0], distance: 5, method };
  const implied: Fact[] = [
    { ...core, lengths: [3, 2, 1] },
    { ...core, inputs: [0, 1, 3] },
    { ...pair, distance: 4 },
  ];
  expect(strongest([{ ...core }, ...implied, pair, core])).toEqual([pair, core]);
});
