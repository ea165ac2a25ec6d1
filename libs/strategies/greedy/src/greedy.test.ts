import { totalCrossings } from '@flipcenter/geometry';
import { memoryBudget, objectiveOf, TooLargeError, verify } from '@flipcenter/problem';
import { smallInstance } from '@flipcenter/problem/testing';
import { Board, LocalSearch, stepBudget } from '@flipcenter/strategy';
import { runAlone, strategyContract } from '@flipcenter/strategy/testing';
import { expect, it } from 'vitest';
import { greedy, greedySolution, rankedCenters, solutionViaDelaunay } from './index';

strategyContract(greedy);

const instance = smallInstance('scattered', 40, 6);

it('ranks distinct candidates, the inputs among them, by their true crossings', () => {
  const candidates = rankedCenters(instance);
  const centers = candidates.map((candidate) => candidate.center());
  const crossings = centers.map((center) =>
    instance.inputs.reduce((sum, input) => sum + totalCrossings(center, input), 0),
  );
  expect(candidates.map((candidate) => candidate.crossings)).toEqual(crossings.toSorted((a, b) => a - b));
  expect(candidates.map((candidate) => candidate.crossings)).toEqual(crossings);
  for (const input of instance.inputs)
    expect(centers.filter((center) => center.equals(input))).toHaveLength(1);
});

it('gains from the Delaunay center to the first solution, and again with its candidates', async () => {
  const first = objectiveOf(greedySolution(instance));
  expect(first).toBeLessThan(objectiveOf(solutionViaDelaunay(instance)));
  expect((await runAlone(greedy, instance, { steps: 1e6 })).upperBound).toBeLessThan(first);
});

it('needs no round for identical inputs', () => {
  const [input] = instance.inputs;
  expect(objectiveOf(greedySolution({ ...instance, inputs: [input, input, input] }))).toBe(0);
});

it.each([0, 1e9])('has a solution when it is stopped at once, with largeFrom %d', async (largeFrom) => {
  expect((await runAlone(greedy, instance, { steps: 1, options: { largeFrom } })).best).toBeDefined();
  expect(
    verify(
      instance,
      greedySolution(instance, () => true),
    ).valid,
  ).toBe(true);
});

it('gives up after its first solution when no memory is left', async () => {
  const search = new LocalSearch(new Board(instance), stepBudget(1e6), undefined, memoryBudget(1));
  await expect(greedy.run(search, greedy.options.parse({}))).rejects.toThrow(TooLargeError);
  expect(search.upperBound()).toBe(objectiveOf(greedySolution(instance)));
});

it('runs on a search that has no `memory`', async () => {
  const search = Object.assign(new LocalSearch(new Board(instance), stepBudget(1e6)), { memory: undefined });
  await greedy.run(search, greedy.options.parse({}));
  expect(search.upperBound()).toBeLessThan(objectiveOf(greedySolution(instance)));
});
