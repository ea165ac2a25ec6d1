import { Oracle } from '@flipcenter/encoding';
import { FlipEncoding } from '@flipcenter/flip';
import { FixedCenter } from '@flipcenter/fixed-center';
import { greedyPath } from '@flipcenter/paths';
import { centerOf, generateInstance, lengthsOf, verify } from '@flipcenter/problem';
import { BruteForce, smallInstance } from '@flipcenter/problem/testing';
import { defaultSolver } from '@flipcenter/sat';
import { Board, LocalSearch, stepBudget } from '@flipcenter/strategy';
import { runAlone, strategyContract } from '@flipcenter/strategy/testing';
import { expect, it, vi } from 'vitest';
import { Extender } from './extender';
import { SolutionExtension } from './solution-extension';

const oracle = new Oracle(new FlipEncoding(), defaultSolver());
strategyContract(new SolutionExtension(oracle));

it('finds a better center than the greedy one, and a bound', async () => {
  const instance = generateInstance('random', { points: 50, inputs: 8, seed: 1 });
  const fixed = await runAlone(new FixedCenter(oracle), instance, { steps: Infinity });
  const board = await runAlone(new SolutionExtension(oracle), instance, { steps: Infinity });
  expect(board.upperBound).toBeLessThan(fixed.upperBound);
  expect(board.lowerBound).toBeGreaterThan(0);
});

it.each([
  ['convex', 1],
  ['scattered', 2],
  ['grid', 3],
])(
  'proves the optimum of the last half and ends with shortest paths, on %s points with seed %d',
  async (shape, seed) => {
    const instance = smallInstance(shape, 8, 5, seed);
    const search = new LocalSearch(new Board(instance), stepBudget(Infinity));
    const offer = vi.spyOn(search, 'offer');
    const strategy = new SolutionExtension(oracle);
    await strategy.run(search, strategy.options.parse({}));

    const truth = new BruteForce({ ...instance, inputs: instance.inputs.slice(2) });
    const [last] = offer.mock.lastCall;
    expect(search.lowerBound()).toBe(truth.optimum());
    expect(lengthsOf(last)).toEqual(
      instance.inputs.map((input) => truth.distance(input, centerOf(instance, last))),
    );
  },
);

it('adds each input at the first vector that breadth-first search allows, raising the smallest length', async () => {
  let raised = 0;
  for (const seed of [1, 13, 15]) {
    const instance = smallInstance('convex', 8, 8, seed);
    const { inputs } = instance;
    const truth = new BruteForce(instance);
    const extender = new Extender(
      new LocalSearch(new Board(instance), stepBudget(Infinity)),
      oracle,
      1e6,
      () => false,
    );
    // A path of no rounds would fix the center, and the pair distances would then be enough.
    let paths = inputs.slice(0, 2).map((input) => greedyPath(input, inputs[7]));
    while (paths.length < 7) {
      const subset = [...inputs.keys()].slice(0, paths.length + 1);
      const vector = lengthsOf({ paths });
      vector.push(
        Math.max(0, ...vector.map((length, i) => truth.distance(inputs[i], inputs[paths.length]) - length)),
      );
      for (; !truth.allows(vector, subset); raised++) vector[vector.lastIndexOf(Math.min(...vector))]++;

      paths = await extender.extend(subset, paths);
      expect(verify({ ...instance, inputs: inputs.slice(0, subset.length) }, { paths }).valid).toBe(true);
      expect(paths.map((path, i) => Math.max(path.length, vector[i]))).toEqual(vector);
    }
  }
  expect(raised).toBeGreaterThan(0);
});
