import { memoryBudget, Random, type Instance, type Memory } from '@flipcenter/problem';
import {
  BruteForce,
  FAMILIES,
  familyInstance,
  smallInstance,
  tinyInstances,
} from '@flipcenter/problem/testing';
import { defaultSolver } from '@flipcenter/sat';
import type { Core, Fact, PairBound, Root } from '@flipcenter/strategy';
import fc from 'fast-check';
import { describe, expect, it } from 'vitest';
import { checkBound, type CheckProgress, type CheckSettings } from './check-bound';
import { LocalChecker } from './checker';
import { meetInOneRound } from './facts/one-round';

const solver = defaultSolver();
const pairOf = (distance: number, hints = {}): PairBound => ({
  kind: 'pair',
  inputs: [0, 1],
  distance,
  method: 'narrowing',
  ...hints,
});

function rootsOf({ inputs }: Instance): Root[] {
  return inputs.flatMap(({ vertex, triangleCount }, input) =>
    Array.from({ length: triangleCount }, (_, t): Root => ({
      input,
      triangle: [vertex[3 * t], vertex[3 * t + 1], vertex[3 * t + 2]],
    })),
  );
}

describe.each(FAMILIES)('on points of the family %s', (family) => {
  it('accepts a core exactly when breadth-first search refutes it, and no false one with any hints', async () => {
    for (let seed = 0; seed < 4; seed++) {
      const instance = familyInstance(family, 8, 2 + (seed % 3), seed);
      const [random, truth] = [new Random(seed), new BruteForce(instance)];
      const inputs = [...instance.inputs.keys()];
      const window = random.shuffle([...instance.points.x.keys()]).slice(random.below(4));
      const core = {
        kind: 'core',
        inputs,
        lengths: inputs.map(() => 0),
        method: 'sat',
        window,
      } satisfies Core;
      for (; !truth.allows(core.lengths); core.lengths[random.below(inputs.length)]++)
        expect(await checkBound(instance, 1, [core], solver)).toEqual({ valid: true, lowerBound: 1 });
      for (const root of [undefined, ...rootsOf(instance)]) {
        const hints = {
          root,
          horizon: [undefined, random.below(5)][random.below(2)],
          window: [undefined, window][random.below(2)],
        };
        expect((await checkBound(instance, 1, [{ ...core, ...hints }], solver)).valid).toBe(false);
      }
    }
  });

  it('accepts the distance of a pair, and not one more with any split', async () => {
    for (let seed = 0; seed < 4; seed++) {
      const instance = familyInstance(family, 8, 2, seed);
      const exact = new BruteForce(instance).distance(instance.inputs[0], instance.inputs[1]);
      expect((await checkBound(instance, exact, [pairOf(exact)])).valid).toBe(true);
      for (const split of [undefined, ...Array(exact + 1).keys()])
        expect((await checkBound(instance, 1, [pairOf(exact + 1, { split })])).valid).toBe(false);
    }
  });
});

it.each([
  [4, 1, 1],
  [5, 2, 4],
  [6, 3, 2],
  [7, 4, 21],
  [8, 5, 1310],
  [9, 5, 52],
  [10, 6, 6945],
  [11, 6, 491],
])(
  'accepts the greatest distance in a polygon of %i points, which is %i, and not one more',
  async (points, distance, seed) => {
    const instance = smallInstance('convex', points, 2, seed);
    const passes = async (claimed: number) =>
      (await checkBound(instance, 1, [pairOf(claimed, { method: 'sat' })], solver)).valid;
    expect([await passes(distance), await passes(distance + 1)]).toEqual([true, false]);
  },
);

it('decides lengths of 0 and 1 as breadth-first search does', () => {
  const property = fc.property(tinyInstances({ maxPoints: 6 }), fc.nat(7), (instance, zero) => {
    const lengths = instance.inputs.map((_, input) => Number(input !== zero));
    expect(meetInOneRound(instance.inputs, lengths)).toBe(new BruteForce(instance).allows(lengths));
  });
  fc.assert(property, { seed: 4, numRuns: 300 });
});

it('needs the solver for a core that survives narrowing', async () => {
  const instance = smallInstance('convex', 8, 12, 74);
  const core: Core = {
    kind: 'core',
    inputs: [9, 10, 3, 5, 1, 7],
    lengths: [6, 1, 3, 4, 3, 3],
    method: 'sat',
  };
  expect(await checkBound(instance, 1, [core], solver)).toEqual({ valid: true, lowerBound: 1 });
  expect(await checkBound(instance, 1, [core])).toMatchObject({ error: expect.stringMatching(/SAT solver/) });
  expect((await checkBound(instance, 1, [{ ...core, method: 'narrowing' }], solver)).valid).toBe(false);
});

describe('before any work', () => {
  const instance = smallInstance('scattered', 8, 3);
  const [root] = rootsOf(instance);
  const [a, b, c] = root.triangle;
  const core: Core = { kind: 'core', inputs: [0, 1], lengths: [2, 2], method: 'narrowing' };

  it.each<[number, Fact[], RegExp, CheckSettings?]>([
    [1e9, [pairOf(1e9)], /no path of more than 250 rounds/],
    [1, [pairOf(300, { split: 10 })], /no path of more than 250 rounds/],
    [1, [{ ...core, lengths: [2, 251] }], /no path of more than 250 rounds/],
    [1, [{ ...core, horizon: 251 }], /no path of more than 250 rounds/],
    [1, [pairOf(3, { split: 3 })], /has the split 3, which is not from 0 to 2/],
    [1, [{ ...core, lengths: [2, -1] }], /no natural number/],
    [1, [pairOf(2.5)], /no natural number/],
    [NaN, [], /no natural number/],
    [1e9, [], /only 0/],
    [1, [{ ...core, inputs: [0, 3] }], /not among the 3/],
    [1, [pairOf(2, { inputs: [1, 1] })], /names an input twice/],
    [1, [{ ...core, lengths: [2] }], /one length for each input/],
    [1, [{ ...core, inputs: [], lengths: [] }], /one length for each input/],
    [1, [{ ...core, window: [0, 8] }], /the point 8, which is out of range for 8 points/],
    [1, [{ ...core, root: { ...root, input: 2 } }], /root in input 2, which is not one of its inputs/],
    [1, [{ ...core, root: { input: 0, triangle: [a, c, b] } }], /no counterclockwise triangle of input 0/],
    [1, [{ ...core, root: { input: 0, triangle: [a, b, b] } }], /no counterclockwise triangle of input 0/],
    [1, [core], /is false: their paths in the solution have the lengths 2, 1/, { lengths: [2, 1, 9] }],
    [1, [{ ...core, lengths: [0, 3] }], /is false: their paths in the solution/, { lengths: [2, 1, 9] }],
    [13, [], /the solution has the objective 12/, { lengths: [2, 1, 9] }],
  ])('refuses case %#', async (bound, facts, message, settings) => {
    const checker = new LocalChecker(instance, undefined);
    checker.grow = checker.checkFact = () => Promise.reject(new Error('it has begun to work'));
    const verdict = await checkBound(instance, bound, facts, undefined, { ...settings, checkers: [checker] });
    expect(verdict).toEqual({ valid: false, error: expect.stringMatching(message) });
  });
});

describe('with all pairs of six inputs', () => {
  const instance = familyInstance('scattered', 150, 6);
  const facts = [0, 1, 2, 3, 4, 5].flatMap((j) =>
    [...Array(j).keys()].map((i) => pairOf(7, { inputs: [i, j] })),
  );
  const proved = { valid: true, lowerBound: 23 };

  it('shares the work among checkers, and reports its progress', async () => {
    const checkers = [0, 1, 2].map(() => new LocalChecker(instance, undefined));
    const reports: CheckProgress[] = [];
    expect(
      await checkBound(instance, 23, facts, undefined, {
        checkers,
        onProgress: (report) => reports.push(report),
      }),
    ).toEqual(proved);
    expect(reports.slice(0, 15)).toEqual(facts.map((_, k) => ({ stage: 'facts', share: (k + 1) / 15 })));
    expect(reports.at(-1)).toEqual({ stage: 'total', share: 1 });
    const oneFalse = facts.with(7, {
      ...facts[7],
      distance: 60,
      root: rootsOf(instance).find(({ input }) => input === facts[7].inputs[0]),
    });
    expect(await checkBound(instance, 23, oneFalse, undefined, { checkers })).toMatchObject({
      error: expect.stringMatching(/distance 60 .* not proved/),
    });
  });

  it('takes a few inputs at a time when their spreads do not all fit', async () => {
    const checker = new LocalChecker(instance, undefined, memoryBudget(Infinity));
    const grow = checker.grow.bind(checker);
    let fresh = 0;
    checker.grow = (task) => ((fresh += Number(!task.from)), grow(task));
    const memory: Memory = { total: 1e5, free: () => 1e5 };
    expect(await checkBound(instance, 23, facts, undefined, { memory, checkers: [checker] })).toEqual(proved);
    expect(fresh).toBeGreaterThan(6);
  });

  it('says so when nothing fits', async () => {
    const verdict = await checkBound(instance, 23, facts, undefined, { memory: memoryBudget(1000) });
    expect(verdict).toMatchObject({
      error: expect.stringMatching(/cannot be checked: .* would not fit in memory/),
    });
  });
});
