import { Points, triangulationFromEdges } from '@flipcenter/geometry';
import { greedySolution } from '@flipcenter/paths';
import { generateInstance, memoryBudget, objectiveOf, TooLargeError } from '@flipcenter/problem';
import { BruteForce, tinyInstances } from '@flipcenter/problem/testing';
import { Board, LocalSearch, stepBudget } from '@flipcenter/strategy';
import { runAlone, strategyContract } from '@flipcenter/strategy/testing';
import fc from 'fast-check';
import { expect, it } from 'vitest';
import { anneal } from './anneal';

strategyContract(anneal, { steps: 300 });

it('finds the optimum that breadth-first search finds', async () => {
  const property = fc.asyncProperty(tinyInstances(), async (instance) => {
    const board = await runAlone(anneal, instance, { steps: 1500 });
    expect(board.upperBound).toBe(new BruteForce(instance).optimum());
  });
  await fc.assert(property, { seed: 1, numRuns: 30 });
});

it.each(['both', 'cooling-only', 'squeezing-first'])(
  'beats a greedy solution, with the stages %s, the same way each time',
  async (stages) => {
    const instance = generateInstance('rirs', { points: 100, inputs: 8, seed: 1 });
    const settings = { steps: 150, from: greedySolution(instance), options: { stages } };
    const { best, upperBound } = await runAlone(anneal, instance, settings);
    expect(upperBound).toBeLessThan(objectiveOf(settings.from));
    expect((await runAlone(anneal, instance, settings)).best).toEqual(best);
  },
);

it('does not get stuck on a start with a thousand rounds', async () => {
  const x = Array.from({ length: 1200 }, (_, i) => i);
  const points = Points.of(
    x,
    x.map((i) => i * i),
  );
  const fan = (hub) =>
    triangulationFromEdges(
      points,
      x.filter((i) => i !== hub).flatMap((i) => [hub, i]),
    );
  const instance = { uid: 'fans', points, inputs: [fan(0), fan(1199)] };
  const oneByOne = x.slice(2, -1).map((i) => Int32Array.of(0, 1200 - i));
  const board = await runAlone(anneal, instance, { steps: 60, from: { paths: [oneByOne, []] } });
  expect(board.upperBound).toBeLessThan(50);
});

it.each(['both', 'cooling-only'])(
  'gives up after its first solution when no memory is left, with the stages %s',
  async (stages) => {
    const board = new Board(generateInstance('rirs', { points: 100, inputs: 8, seed: 1 }));
    const search = new LocalSearch(board, stepBudget(100), undefined, memoryBudget(1));
    await expect(anneal.run(search, anneal.options.parse({ stages }))).rejects.toThrow(TooLargeError);
    expect(board.best).toBeDefined();
  },
);

it('starts a second copy only where that leaves as much memory to the other strategies', async () => {
  const instance = generateInstance('rirs', { points: 100, inputs: 8, seed: 1 });
  const gains = async (copy, free, options = {}) => {
    const search = new LocalSearch(new Board(instance), stepBudget(30), undefined, {
      total: free,
      free: () => free,
    });
    search.offer(greedySolution(instance));
    const before = search.upperBound();
    await anneal.run(Object.assign(search, { copy }), anneal.options.parse(options));
    return search.upperBound() < before;
  };
  // One ensemble takes about 0.35 MB.
  expect([await gains(0, 1e6), await gains(1, 1e6), await gains(1, 2e6)]).toEqual([true, false, true]);
  expect(await gains(1, 2e6, { megabytes: 0.5 })).toBe(false);
});
