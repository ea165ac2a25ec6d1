import { Oracle } from '@flipcenter/encoding';
import { FlipEncoding } from '@flipcenter/flip';
import { greedySolution } from '@flipcenter/paths';
import { generateInstance, objectiveOf } from '@flipcenter/problem';
import { defaultSolver, ProcessSolver } from '@flipcenter/sat';
import { delaunaySolution, runAlone, strategyContract } from '@flipcenter/strategy/testing';
import { expect, it } from 'vitest';
import { Shortcut } from './shortcut';

const shortcutWith = (solver) => new Shortcut(new Oracle(new FlipEncoding(), solver));
strategyContract(shortcutWith(defaultSolver()));

const instance = generateInstance('rirs', { points: 50, inputs: 8, seed: 1 });

it('gains by 2-SAT alone when there is no solver, and more with one', async () => {
  const from = delaunaySolution(instance);
  const missing = new ProcessSolver('kissat', { FLIPCENTER_KISSAT: '/' });
  const byTwoSat = await runAlone(shortcutWith(missing), instance, { from, steps: Infinity });
  const bySat = await runAlone(shortcutWith(defaultSolver()), instance, { from, steps: Infinity });
  expect(byTwoSat.upperBound).toBeLessThan(objectiveOf(from));
  expect(bySat.upperBound).toBeLessThan(byTwoSat.upperBound);
});

it('gains on a greedy solution', async () => {
  const board = await runAlone(shortcutWith(defaultSolver()), instance, { steps: Infinity });
  expect(board.upperBound).toBeLessThan(objectiveOf(greedySolution(instance)));
});
