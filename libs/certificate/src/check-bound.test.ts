import { Random } from '@flipcenter/problem';
import { BruteForce, smallInstance, tinyInstances } from '@flipcenter/problem/testing';
import { defaultSolver } from '@flipcenter/sat';
import { refutes, type Core, type Fact } from '@flipcenter/strategy';
import fc from 'fast-check';
import { expect, it } from 'vitest';
import { checkBound } from './check-bound';
import { leastTotal } from './check-total';
import { LocalChecker } from './checker';
import { meetInOneRound } from './facts/one-round';
import { strongest } from './strongest';

const solver = defaultSolver();

it('accepts a core exactly when breadth-first search refutes it, whatever its window', async () => {
  const property = fc.asyncProperty(tinyInstances({ minInputs: 2 }), fc.nat(), async (instance, seed) => {
    const random = new Random(seed);
    const truth = new BruteForce(instance);
    const inputs = [...instance.inputs.keys()];
    const window = random.shuffle([...instance.points.x.keys()]).slice(random.below(4));
    for (const lengths = inputs.map(() => 0); ; lengths[random.below(inputs.length)]++) {
      const core: Core = { kind: 'core', inputs, lengths, method: 'sat', window };
      const possible = truth.allows(lengths);
      expect((await checkBound(instance, 1, [core], solver)).valid).toBe(!possible);
      if (possible) break;
    }
  });
  await fc.assert(property, { seed: 2, numRuns: 60 });
});

it('accepts the distance of a pair, and not one more', async () => {
  const property = fc.asyncProperty(tinyInstances({ minInputs: 2 }), async (instance) => {
    const exact = new BruteForce(instance).distance(instance.inputs[0], instance.inputs[1]);
    for (const distance of [exact, exact + 1]) {
      const pair: Fact = { kind: 'pair', inputs: [0, 1], distance, method: 'narrowing' };
      expect((await checkBound(instance, distance, [pair])).valid).toBe(distance === exact);
    }
  });
  await fc.assert(property, { seed: 3, numRuns: 40 });
});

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

it('refuses absurd facts at once', async () => {
  const instance = smallInstance('scattered', 8, 2);
  const pair: Fact = { kind: 'pair', inputs: [0, 1], distance: 1e9, method: 'narrowing' };
  expect(await checkBound(instance, 1e9, [pair])).toMatchObject({ error: expect.stringMatching(/rounds/) });
  expect(await checkBound(instance, 1e9, [])).toMatchObject({ error: expect.stringMatching(/only 0/) });
  const stray: Fact = { ...pair, inputs: [0, 2] };
  expect(await checkBound(instance, 1, [stray])).toMatchObject({
    error: expect.stringMatching(/among the 2/),
  });
});

it('finds the least total that plain enumeration finds, from the strongest facts alone', async () => {
  const checkers = [new LocalChecker(smallInstance('convex', 5, 5), undefined)];
  const anyFact = fc
    .tuple(fc.shuffledSubarray([0, 1, 2, 3, 4], { minLength: 2, maxLength: 4 }), fc.nat(80), fc.boolean())
    .map(([inputs, digits, isPair]): Fact => {
      const method = 'narrowing';
      if (isPair) return { kind: 'pair', inputs: [inputs[0], inputs[1]], distance: digits % 4, method };
      return { kind: 'core', inputs, lengths: inputs.map((_, k) => Math.floor(digits / 3 ** k) % 3), method };
    });
  const vectors = Array.from({ length: 4 ** 5 }, (_, code) =>
    [0, 2, 4, 6, 8].map((bit) => (code >> bit) & 3),
  );
  const property = fc.asyncProperty(fc.array(anyFact, { maxLength: 14 }), async (facts) => {
    const standing = vectors.filter((vector) => !facts.some((fact) => refutes(fact, vector)));
    const least = Math.min(...standing.map((vector) => vector.reduce((a, b) => a + b)));
    expect(await leastTotal(strongest(facts), Infinity, checkers)).toBe(least);
  });
  await fc.assert(property, { seed: 5, numRuns: 300 });
});
