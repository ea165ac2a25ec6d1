import { generateInstance, Random, type Instance } from '@flipcenter/problem';
import { BruteForce, FAMILIES, familyInstance, smallInstance } from '@flipcenter/problem/testing';
import { buildCatalogue, Narrowing } from '@flipcenter/reach';
import { refutes, soloTeam, type Fact } from '@flipcenter/strategy';
import { delaunaySolution } from '@flipcenter/strategy/testing';
import { triangleOf } from '@flipcenter/geometry';
import { expect, it } from 'vitest';
import { checkTester } from './check';
import { Refuter } from './refuter';
import { Spreads } from './spread/spreads';
import { BranchAndBound } from './vectors/branch-and-bound';
import { Rules } from './vectors/rules';

const ALL_DOUBTS = { guides: true, neighbors: true };

function refuterFor({ points, inputs }: Instance, horizon: number, random: Random, bytes = 1e8) {
  const spreads = new Spreads(points, inputs.length, 1e8, soloTeam, () => undefined);
  spreads.begin(inputs);
  while (spreads.horizon < horizon && spreads.grow());
  return new Refuter(
    spreads,
    () => bytes,
    random,
    () => undefined,
  );
}

/** Any test of the refuter, with any doubts. */
function anyFact(refuter: Refuter, vector: number[], random: Random): Fact | undefined {
  const [i, j] = random.shuffle([...vector.keys()]);
  const window = new Uint8Array(refuter.spreads.points.count).map(() => Number(random.next() < 0.9));
  const doubts = {
    guides: random.next() < 0.5,
    neighbors: random.next() < 0.5,
    ...(random.next() < 0.3 && { window }),
  };
  const tests = [
    () => refuter.refuteShallow(vector),
    () => refuter.refuteDeep(vector, 1e6, doubts),
    () => refuter.refuteDeep(vector, 1e6, ALL_DOUBTS),
    () => refuter.refuteAgain(vector),
    () => refuter.pairs.bound(i, j, random.below(3)),
    () => [...refuter.pairs.farBounds(i, j, random.below(3), () => true)].pop(),
  ];
  const result = tests[random.below(tests.length)]();
  return typeof result === 'string' ? undefined : result;
}

it.each(FAMILIES)('proves only what brute force confirms on %s, and stays in order', (shape) => {
  let facts = 0;
  for (let seed = 0; seed < 8; seed++) {
    const random = new Random(seed);
    const instance = familyInstance(shape, 8, 4, seed);
    const truth = new BruteForce(instance);
    const refuter = refuterFor(instance, [0, 1, 2, 3, 99][seed % 5], random, seed === 7 ? 60_000 : 1e8);
    for (let step = 0; step < 30; step++) {
      if (step === 15) refuter.guideBy(delaunaySolution(instance).paths);
      const fact = anyFact(
        refuter,
        instance.inputs.map(() => random.below(4)),
        random,
      );
      if (seed === 1 || seed === 4) for (const longest of [0, 9]) refuter.testers.use(longest, checkTester);
      if (!fact) continue;
      facts++;
      const [i, j] = fact.inputs.map((input) => instance.inputs[input]);
      if (fact.kind === 'pair') expect(fact.distance).toBeLessThanOrEqual(truth.distance(i, j));
      else expect(truth.allows(fact.lengths, fact.inputs)).toBe(false);
    }
  }
  expect(facts).toBeGreaterThan(20);
});

/** An instance whose inputs are some rounds of flips away from one center, and those numbers of rounds. */
function planted(pointCount: number, inputCount: number, random: Random) {
  const {
    inputs: [center],
    ...rest
  } = smallInstance('scattered', pointCount, 1, random.below(1e6));
  const lengths = Array.from({ length: inputCount }, () => 2 + random.below(3));
  const inputs = lengths.map((length) => {
    const input = center.clone();
    for (let round = 0; round < length; round++) {
      const busy = new Set<number>();
      for (const corner of random.shuffle([...input.vertex.keys()])) {
        const sides = [triangleOf(corner), triangleOf(input.across[corner])];
        if (!input.canFlip(corner) || sides.some((t) => busy.has(t))) continue;
        input.flip(corner);
        for (const t of sides) busy.add(t);
      }
    }
    return input;
  });
  return { instance: { ...rest, inputs }, lengths };
}

it('never rules out a planted solution, though it rules out vectors next to it', () => {
  const random = new Random(1);
  const facts: Fact[] = [];
  for (let run = 0; run < 12; run++) {
    const { instance, lengths } = planted(40, 8, random);
    const refuter = refuterFor(instance, run % 3 === 0 ? 2 : 99, random);
    if (run % 2) refuter.guideBy(delaunaySolution(instance).paths);
    expect(refuter.refuteDeep(lengths, Infinity, ALL_DOUBTS)).toBe('passes');
    for (let step = 0; step < 25; step++) {
      const fact = anyFact(
        refuter,
        lengths.map((length) => length + 1 - random.below(3)),
        random,
      );
      if (fact) expect(refutes(fact, lengths)).toBe(false);
      if (fact) facts.push(fact);
    }
  }
  expect(facts.filter(({ kind }) => kind === 'core').length).toBeGreaterThan(5);
});

it('answers a repeated deep test as a new refuter would, whatever the tests before it left behind', () => {
  const random = new Random(2);
  const verdicts = new Set();
  for (let run = 0; run < 12; run++) {
    const { instance, lengths } = planted(40, 8, random);
    const refuter = refuterFor(instance, 99, random);
    for (const vector of [lengths.with(0, lengths[0] - 1), lengths]) {
      const passes = (one) => one.refuteDeep(vector, Infinity, ALL_DOUBTS) === 'passes';
      const expected = passes(refuterFor(instance, 99, random));
      for (const work of [30, 300, 3000]) refuter.refuteDeep(vector, work, { guides: random.next() < 0.5 });
      expect([passes(refuter), passes(refuter)]).toEqual([expected, expected]);
      verdicts.add(expected);
    }
  }
  expect(verdicts.size).toBe(2);
});

it('agrees with narrowing on the whole catalogue all the way up to the first vector that stands', () => {
  let deepFacts = 0;
  for (let seed = 0; seed < 6; seed++) {
    const instance = generateInstance(seed % 2 ? 'random' : 'rirs', { points: 40, inputs: 10, seed });
    const narrowing = new Narrowing(buildCatalogue(instance.inputs));
    const refuter = refuterFor(instance, 99, new Random(seed));
    const rules = new Rules();
    const vectors = new BranchAndBound(rules, 10, () => undefined);
    for (let total = 0; ;) {
      const vector = vectors.next();
      if (typeof vector === 'string') {
        vectors.begin(++total);
        continue;
      }
      const fact = refuter.refuteShallow(vector) ?? refuter.refuteDeep(vector, Infinity, ALL_DOUBTS);
      if (typeof fact === 'string') {
        expect([fact, narrowing.allows([...vector.keys()], vector)]).toEqual(['passes', true]);
        break;
      }
      const lengths = fact.kind === 'core' ? fact.lengths : [fact.split, fact.distance - 1 - fact.split];
      expect([refutes(fact, vector), narrowing.allows(fact.inputs, lengths)]).toEqual([true, false]);
      if (fact.window) deepFacts++;
      rules.add(fact);
    }
  }
  expect(deepFacts).toBeGreaterThan(1);
});

it('bounds a pair beyond twice the horizon, and concludes nothing from a test that runs out of work', () => {
  const instance = familyInstance('convex', 40, 2, 1);
  const refuter = refuterFor(instance, 1, new Random(1));
  expect(refuter.pairs.bound(0, 1, 0)?.distance).toBe(3);
  const [first] = refuter.pairs.farBounds(0, 1, 3, () => true);
  expect(first.distance).toBe(4);
  const large = smallInstance('scattered', 80, 6);
  expect(
    refuterFor(large, 99, new Random(1)).refuteDeep(
      large.inputs.map(() => 9),
      1,
      ALL_DOUBTS,
    ),
  ).toBe('unknown');
});
