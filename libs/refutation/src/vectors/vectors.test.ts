import { Random } from '@flipcenter/problem';
import { refutes } from '@flipcenter/strategy';
import { expect, it } from 'vitest';
import { BranchAndBound } from './branch-and-bound';
import { PairTable } from './matching';
import { Rules } from './rules';

const INPUTS = 6;
const LONGEST = 4;

function randomFacts(random: Random, count: number) {
  return Array.from({ length: count }, () => {
    const inputs = random.shuffle([...Array(INPUTS).keys()]).slice(0, 2 + random.below(3));
    if (inputs.length === 2) return { kind: 'pair', inputs, distance: 1 + random.below(LONGEST) };
    return { kind: 'core', inputs, lengths: inputs.map(() => random.below(LONGEST)) };
  });
}

const sum = (values) => values.reduce((total, value) => total + value, 0);
const everyVector = Array.from({ length: (LONGEST + 1) ** INPUTS }, (_, code) =>
  Array.from({ length: INPUTS }, (_, k) => Math.floor(code / (LONGEST + 1) ** k) % (LONGEST + 1)),
);
const standing = (facts) => everyVector.filter((vector) => !facts.some((fact) => refutes(fact, vector)));

it('finds a vector exactly from the least total on, and its boxes miss none', () => {
  for (let seed = 0; seed < 60; seed++) {
    const facts = randomFacts(new Random(seed), 5 + seed);
    const vectors = standing(facts);
    const least = Math.min(...vectors.map(sum));
    const rules = new Rules();
    for (const fact of facts) rules.add(fact);
    const search = new BranchAndBound(rules, INPUTS, () => undefined);
    search.begin(least - 1);
    expect(search.next()).toBe('none');
    search.begin(least);
    expect(vectors.filter((vector) => sum(vector) === least)).toContainEqual(search.next());
    const boxes = search.divide(least, 5);
    const isBoxed = (vector) =>
      boxes.some((box) => vector.every((x, k) => box.least[k] <= x && x <= box.most[k]));
    expect(vectors.filter((vector) => sum(vector) === least && !isBoxed(vector))).toEqual([]);
  }
});

it('hands out every vector of the least total once, when each is refuted in turn', () => {
  for (let seed = 0; seed < 30; seed++) {
    const facts = randomFacts(new Random(seed), 10 + seed);
    const vectors = standing(facts);
    const least = Math.min(...vectors.map(sum));
    const rules = new Rules();
    for (const fact of facts) rules.add(fact);
    const search = new BranchAndBound(rules, INPUTS, () => undefined);
    const found = [];
    search.begin(least);
    for (let vector; (vector = search.next(20)) !== 'none';) {
      if (vector === 'unknown') continue;
      expect(search.next()).toEqual(vector);
      found.push(vector);
      rules.add({ kind: 'core', inputs: [...vector.keys()], lengths: vector });
    }
    expect(found.sort()).toEqual(vectors.filter((vector) => sum(vector) === least).sort());
  }
});

it('matches each input at most once, and gives up a long pair for two that are longer together', () => {
  const table = new PairTable(5);
  const pair = (i, j, distance) => ({ kind: 'pair', inputs: [i, j], distance });
  table.read([pair(0, 1, 3), pair(1, 0, 9), pair(0, 2, 8), pair(1, 3, 8), pair(2, 3, 1), pair(3, 4, 1)]);
  expect(table.matching()).toEqual([pair(0, 2, 8), pair(1, 3, 8)]);
  expect([table.needs(pair(0, 1, 3)), table.needs(pair(0, 1, 9))]).toEqual([false, true]);
  for (let seed = 0; seed < 50; seed++) {
    const other = new PairTable(INPUTS);
    other.read(randomFacts(new Random(seed), 30));
    const inputs = other.matching().flatMap((fact) => fact.inputs);
    expect(new Set(inputs).size).toBe(inputs.length);
  }
});
