import { Oracle } from '@flipcenter/encoding';
import { FlipEncoding } from '@flipcenter/flip';
import { greedySolution } from '@flipcenter/paths';
import { centerOf, generateInstance, lengthsOf, objectiveOf } from '@flipcenter/problem';
import { BruteForce, tinyInstances } from '@flipcenter/problem/testing';
import { defaultSolver } from '@flipcenter/sat';
import { delaunaySolution, runAlone, strategyContract } from '@flipcenter/strategy/testing';
import fc from 'fast-check';
import { expect, it } from 'vitest';
import { FixedCenter } from './fixed-center';

const strategy = new FixedCenter(new Oracle(new FlipEncoding(), defaultSolver()));
strategyContract(strategy);

it('finds the distances to the center that breadth-first search finds', async () => {
  const property = fc.asyncProperty(tinyInstances({ maxPoints: 9 }), async (instance) => {
    const from = delaunaySolution(instance);
    const truth = new BruteForce(instance);
    const { best } = await runAlone(strategy, instance, { from, steps: Infinity });
    expect(lengthsOf(best!)).toEqual(
      instance.inputs.map((input) => truth.distance(input, centerOf(instance, from))),
    );
  });
  await fc.assert(property, { seed: 1, numRuns: 10 });
});

it('gains on a greedy solution and keeps its center', async () => {
  const instance = generateInstance('rirs', { points: 70, inputs: 8, seed: 2 });
  const greedy = greedySolution(instance);
  const { best } = await runAlone(strategy, instance, { steps: Infinity });
  expect(objectiveOf(best!)).toBeLessThan(objectiveOf(greedy));
  expect(centerOf(instance, best!).equals(centerOf(instance, greedy))).toBe(true);
});
