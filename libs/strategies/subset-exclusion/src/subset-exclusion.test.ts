import { Oracle } from '@flipcenter/encoding';
import { FlipEncoding } from '@flipcenter/flip';
import { FixedCenter } from '@flipcenter/fixed-center';
import { centerOf, generateInstance, lengthsOf } from '@flipcenter/problem';
import { BruteForce, smallInstance } from '@flipcenter/problem/testing';
import { defaultSolver } from '@flipcenter/sat';
import { Board, LocalSearch, stepBudget } from '@flipcenter/strategy';
import { delaunaySolution, runAlone, strategyContract } from '@flipcenter/strategy/testing';
import { expect, it, vi } from 'vitest';
import { inliers, SubsetExclusion } from './subset-exclusion';

const oracle = new Oracle(new FlipEncoding(), defaultSolver());
strategyContract(new SubsetExclusion(oracle));

it('leaves out the inputs with long paths, and at least one', () => {
  expect(inliers([3, 9, 2, 4, 8, 3, 3], 1)).toEqual([2, 0, 5, 6, 3]);
  expect(inliers([3, 3, 3], 1)).toEqual([0, 1]);
});

it('finds a better center than the greedy one, and a bound', async () => {
  const instance = generateInstance('woc', { points: 70, inputs: 8, seed: 2 });
  const fixed = await runAlone(new FixedCenter(oracle), instance, { steps: Infinity });
  const board = await runAlone(new SubsetExclusion(oracle), instance, { steps: Infinity });
  expect(board.upperBound).toBeLessThan(fixed.upperBound);
  expect(board.lowerBound).toBeGreaterThan(0);
});

it.each([
  ['convex', 1],
  ['convex', 2],
  ['scattered', 3],
  ['grid', 4],
])(
  'proves the optimum of the inliers and leads all to its center by shortest paths, on %s points with seed %d',
  async (shape, seed) => {
    const instance = smallInstance(shape, 8, 6, seed);
    const search = new LocalSearch(new Board(instance), stepBudget(Infinity));
    search.offer(delaunaySolution(instance));
    const near = inliers(lengthsOf(search.best()), 1);
    const offer = vi.spyOn(search, 'offer');
    const strategy = new SubsetExclusion(oracle);
    await strategy.run(search, strategy.options.parse({ firstSize: 2 }));

    const truth = new BruteForce({ ...instance, inputs: near.map((input) => instance.inputs[input]) });
    const [last] = offer.mock.lastCall;
    const center = centerOf(instance, last);
    expect(search.lowerBound()).toBe(truth.optimum());
    expect(lengthsOf(last)).toEqual(instance.inputs.map((input) => truth.distance(input, center)));
    expect(near.reduce((sum, input) => sum + last.paths[input].length, 0)).toBe(truth.optimum());
  },
);
