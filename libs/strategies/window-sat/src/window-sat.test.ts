import { greedySolution } from '@flipcenter/paths';
import { generateInstance, objectiveOf } from '@flipcenter/problem';
import { defaultSolver } from '@flipcenter/sat';
import { runAlone } from '@flipcenter/strategy/testing';
import { expect, it } from 'vitest';
import { WindowSat } from './window-sat';

it('takes every option of the first release, and gains on a greedy solution', async () => {
  const instance = generateInstance('rirs', { points: 80, inputs: 5, seed: 1 });
  const sizes = { smallest: 6, growth: 2, steps: 2, largest: 25, reach: 2, targetReach: 4 };
  const options = { ...sizes, trades: 0, samples: 10, conflicts: 500 };
  const strategy = new WindowSat(defaultSolver());
  const board = await runAlone(strategy, instance, { steps: 300, options });
  expect(strategy.name).toBe('window-sat');
  expect(board.upperBound).toBeLessThan(objectiveOf(greedySolution(instance)) - 1);
});
