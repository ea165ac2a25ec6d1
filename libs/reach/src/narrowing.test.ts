import { Random, type Instance } from '@flipcenter/problem';
import { BruteForce, smallInstance, tinyInstances } from '@flipcenter/problem/testing';
import fc from 'fast-check';
import { expect, it } from 'vitest';
import { CompleteCatalogue } from './complete-catalogue';
import { buildCatalogue } from './growth';
import { Narrowing } from './narrowing';
import { pairBound } from './pair-bound';
import { pointsAround, windowOf } from './window';

/** A rising sequence of vectors, up to the first that `allows` accepts. */
function risingVectors({ inputs }: Instance, random: Random, allows: (lengths: number[]) => boolean) {
  const vectors = [inputs.map(() => 0)];
  while (!allows(vectors.at(-1)!)) {
    const input = random.below(inputs.length);
    vectors.push(vectors.at(-1)!.with(input, vectors.at(-1)![input] + 1));
  }
  return vectors;
}

it('refutes only what breadth-first search refutes, at any horizon and in any window', () => {
  const property = fc.property(tinyInstances(), fc.nat(), (instance, seed) => {
    const random = new Random(seed);
    const truth = new BruteForce(instance);
    const { count } = instance.points;
    const lengths = risingVectors(instance, random, (lengths) => truth.allows(lengths)).at(-1)!;
    for (const horizon of [1, 2, 3, undefined]) {
      const whole = buildCatalogue(instance.inputs, horizon);
      const members = random.shuffle([...Array(count).keys()]).slice(random.below(4));
      for (const catalogue of [whole, windowOf(whole, members, count)]) {
        expect(new Narrowing(catalogue).allows([...lengths.keys()], lengths)).toBe(true);
      }
    }
  });
  fc.assert(property, { seed: 1, numRuns: 150 });
});

it('finds the distance of tiny pairs, nearly always exactly', () => {
  const gaps = fc.sample(tinyInstances({ minInputs: 2 }), { seed: 2, numRuns: 60 }).map((instance) => {
    const { distance } = pairBound(new Narrowing(buildCatalogue(instance.inputs)), [0, 1]);
    return new BruteForce(instance).distance(instance.inputs[0], instance.inputs[1]) - distance;
  });
  expect(Math.min(...gaps)).toBe(0);
  expect(gaps.filter((gap) => gap > 0).length).toBeLessThan(4);
});

it('gives the same answers with a horizon just far enough, and through a complete catalogue', () => {
  const instance = smallInstance('scattered', 40, 34);
  const complete = buildCatalogue(instance.inputs);
  const inputs = [33, 0, 5];
  const others = [
    buildCatalogue(instance.inputs, 6),
    new CompleteCatalogue(complete).catalogueOf(instance.inputs),
  ];
  for (let length = 0; length <= 6; length++) {
    const run = (narrowing: Narrowing) => narrowing.allows(inputs, [length, 5, 4]) && narrowing.center.length;
    for (const other of others) expect(run(new Narrowing(other))).toBe(run(new Narrowing(complete)));
  }
});

it('repeats most failures in a window round them, and invents none', () => {
  let repeated = 0;
  for (let seed = 0; seed < 10; seed++) {
    const instance = smallInstance('scattered', 60, 4, seed);
    const catalogue = buildCatalogue(instance.inputs);
    const whole = new Narrowing(catalogue);
    const inputs = [0, 1, 2, 3];
    const vectors = risingVectors(instance, new Random(seed), (lengths) => whole.allows(inputs, lengths));
    whole.allows(inputs, vectors.at(-2)!);
    const members = pointsAround(catalogue, instance.points, whole.stuckTriangles[0]).slice(0, 35);
    const window = new Narrowing(windowOf(catalogue, members, 60));
    expect(window.allows(inputs, vectors.at(-1)!)).toBe(true);
    repeated += Number(!window.allows(inputs, vectors.at(-2)!));
  }
  expect(repeated).toBeGreaterThan(5);
});

it('lowers the horizon rather than pass its memory', () => {
  const { inputs } = smallInstance('convex', 60, 2);
  const { horizon, flips } = buildCatalogue(inputs, undefined, { megabytes: 2 });
  expect(horizon).toBeLessThan(10);
  expect(flips.byteLength).toBeLessThan(2 ** 21);
});
