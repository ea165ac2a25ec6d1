import fc from 'fast-check';
import { expect, it } from 'vitest';
import { marginOf } from './proof';
import { proofData } from './proof-data';

const core = (inputs, lengths, hints = {}) => ({ kind: 'core', inputs, lengths, ...hints });
const pair = (inputs, distance, hints = {}) => ({ kind: 'pair', inputs, distance, ...hints });
const dataOf = (facts, lengths = [5, 5, 5, 5]) => proofData({ lowerBound: 0, facts }, lengths);

const rulesOut = (fact, vector) =>
  fact.kind === 'pair'
    ? vector[fact.inputs[0]] + vector[fact.inputs[1]] < fact.distance
    : fact.inputs.every((input, k) => vector[input] <= fact.lengths[k]);
const sum = (vector) => vector.reduce((a, b) => a + b);

it('gives the margins and the held paths that trying all shorter lengths gives', () => {
  const numbers = (max) => fc.array(fc.nat(max), { minLength: 3, maxLength: 3 });
  const anyFact = fc.oneof(
    fc
      .tuple(fc.shuffledSubarray([0, 1, 2], { minLength: 2 }), numbers(4))
      .map(([inputs, lengths]) => core(inputs, lengths.slice(0, inputs.length))),
    fc
      .tuple(fc.shuffledSubarray([0, 1, 2], { minLength: 2, maxLength: 2 }), fc.integer({ min: 1, max: 6 }))
      .map(([inputs, distance]) => pair(inputs, distance)),
  );
  const vectors = Array.from({ length: 64 }, (_, i) => [i & 3, (i >> 2) & 3, i >> 4]);
  fc.assert(
    fc.property(numbers(3), fc.array(anyFact), (lengths, drawn) => {
      const facts = drawn.filter((fact) => !rulesOut(fact, lengths));
      const shorter = vectors.filter((vector) => vector.every((length, i) => length <= lengths[i]));
      const lost = (vector) => sum(lengths) - sum(vector);
      const ruledOut = (by) => shorter.filter((vector) => by.some((fact) => rulesOut(fact, vector)));
      for (const fact of facts) expect(marginOf(fact, lengths)).toBe(Math.min(...ruledOut([fact]).map(lost)));

      const { heldPaths, pairs, cores } = dataOf(facts, lengths);
      expect(heldPaths).toBe(ruledOut(facts).filter((vector) => lost(vector) === 1).length);
      expect(ruledOut([...pairs, ...cores])).toEqual(ruledOut(facts));
    }),
    { seed: 1 },
  );
});

it('ranks cores by their margin, and lets the paths take turns with their smallest cores first', () => {
  const ranked = [
    core([0, 1], [4, 5]),
    core([1, 2, 3], [5, 5, 4]),
    core([0, 2, 3], [4, 5, 5]),
    core([2, 3], [4, 4]),
  ];
  expect(dataOf(ranked.toReversed()).cores).toEqual(ranked);
});

it('leaves out a core that follows from another fact', () => {
  const kept = core([0, 1], [4, 6]);
  const { cores, coreCount } = dataOf([
    core([0, 1], [4, 5]),
    core([2, 1, 0], [5, 6, 4]),
    kept,
    core([1, 0], [6, 4]),
    core([2, 3], [4, 4]),
    pair([3, 2], 9),
  ]);
  expect(cores).toEqual([kept]);
  expect(coreCount).toBe(5);
});

it('keeps the highest bound of each pair, and each window once', () => {
  const { pairs, windows } = dataOf([
    pair([0, 1], 7),
    pair([1, 0], 9, { window: [4, 5, 6] }),
    pair([0, 1], 8),
    pair([2, 3], 6, { window: [4, 5, 6] }),
  ]);
  expect(pairs).toEqual([pair([0, 1], 9, { windowIndex: 0 }), pair([2, 3], 6, { windowIndex: 0 })]);
  expect(windows).toEqual([[4, 5, 6]]);
});

it('lists a core for each of 200 paths, however many cores one of them has', () => {
  const others = (input, k) => [1 + (k % 99), 100 + Math.floor(k / 99)].filter((other) => other !== input);
  const coreOn = (input, k) => core([input, ...others(input, k)], [8, ...others(input, k).map(() => 9)]);
  const facts = [
    ...Array.from({ length: 5000 }, (_, k) => coreOn(0, k)),
    ...Array.from({ length: 199 }, (_, k) => coreOn(k + 1, 0)),
  ];
  const { cores } = dataOf(facts, Array(200).fill(9));
  expect(cores).toHaveLength(200);
  expect(new Set(cores.map(({ inputs, lengths }) => inputs[lengths.indexOf(8)])).size).toBe(200);
});
