import { greedySolution } from '@flipcenter/paths';
import { generateInstance, objectiveOf } from '@flipcenter/problem';
import { BruteForce, tinyInstances } from '@flipcenter/problem/testing';
import { delaunaySolution, runAlone, strategyContract } from '@flipcenter/strategy/testing';
import fc from 'fast-check';
import { expect, it } from 'vitest';
import { realiser } from './realiser';

strategyContract(realiser, { steps: 200 });

it('descends to the optimum that breadth-first search finds, and proves no bound', async () => {
  const property = fc.asyncProperty(tinyInstances({ maxInputs: 5 }), async (instance) => {
    const board = await runAlone(realiser, instance, { from: delaunaySolution(instance) });
    expect([board.upperBound, board.lowerBound]).toEqual([new BruteForce(instance).optimum(), 0]);
  });
  await fc.assert(property, { seed: 1, numRuns: 20 });
});

it('gains even when no spread fits in memory', async () => {
  const instance = generateInstance('rirs', { points: 1500, inputs: 8, seed: 1 });
  const from = greedySolution(instance);
  const board = await runAlone(realiser, instance, { steps: 60, from, options: { megabytes: 1 } });
  expect(board.upperBound).toBeLessThan(objectiveOf(from));
  expect(board.facts).toEqual([]);
});
