import { Ensemble, FlipGraph, Visits } from '@flipcenter/annealing';
import { ensembleOf } from '@flipcenter/annealing/testing';
import { lengthsOf, verify } from '@flipcenter/problem';
import { BruteForce, smallInstance } from '@flipcenter/problem/testing';
import { expect, it, onTestFinished, vi } from 'vitest';
import { options } from './options';
import { Shortening } from './shortening';
import { Squeezing } from './squeezing';

const defaults = options.parse({});

/** Returns what `enough` was told before each attempt, with the state of the ensemble then. */
function squeeze(instance, failures, { steps, enough = () => false, ...settings } = {}) {
  const ensemble = ensembleOf(instance, { growth: defaults.growth, steps });
  const states = [];
  new Squeezing(ensemble, { ...defaults, ...settings }).run(failures, (failed, least) => {
    states.push({
      failed,
      least,
      objective: ensemble.objective(),
      offered: ensemble.lockstep.search.upperBound(),
      valid: verify(instance, ensemble.solution()).valid,
    });
    return enough(failed);
  });
  return { ensemble, states, search: ensemble.lockstep.search };
}

it.each([1, 2, 3])('reaches the optimum of breadth-first search with no cooling, for seed %d', (seed) => {
  const instance = smallInstance('convex', 8, 4, seed);
  const { states, search } = squeeze(instance, 30);
  expect(search.upperBound()).toBe(new BruteForce(instance).optimum());
  expect(search.upperBound()).toBeLessThan(states[0].objective);
});

it('is valid after each attempt, and rises by two at most, from a solution that the board has', () => {
  const { states } = squeeze(smallInstance('scattered', 60, 6), 60, { patience: 2 });
  expect(states.filter(({ valid, objective, least }) => !valid || objective > least + 2)).toEqual([]);
  const risen = states.filter(({ objective, least }) => objective > least);
  expect(risen.length).toBeGreaterThan(0);
  for (const { least, offered } of risen) expect(offered).toBe(least);
  expect(states.at(-1).least).toBeLessThan(states[0].least);
});

it('allows no donor while a gain waits for its offer, nor with donations off', () => {
  const run = vi.spyOn(Shortening.prototype, 'run');
  onTestFinished(() => vi.restoreAllMocks());
  const instance = smallInstance('scattered', 60, 6);
  squeeze(instance, 10, { donations: 0 });
  vi.spyOn(Ensemble.prototype, 'offerIsDue').mockReturnValue(false);
  const calls = run.mock.calls.length;
  const { states } = squeeze(instance, 10);
  const firstGain = states.findIndex(({ least }) => least < states[0].least);
  const mostDonors = run.mock.calls.map(([, , most]) => most);
  expect(new Set([...mostDonors.slice(0, calls), ...mostDonors.slice(calls + firstGain)])).toEqual(
    new Set([0]),
  );
  expect(mostDonors[calls]).toBe(2);
});

it('counts the failures since the last gain, and ends after so many or when told', () => {
  const instance = smallInstance('scattered', 30, 4);
  const { states } = squeeze(instance, 5);
  states
    .slice(1)
    .forEach(({ failed, least }, i) =>
      expect(failed).toBe(least < states[i].least ? 0 : states[i].failed + 1),
    );
  expect(states.at(-1).failed).toBe(4);
  expect(squeeze(instance, 5, { enough: (failed) => failed === 2 }).states.at(-1).failed).toBe(2);
});

it('leaves a valid solution when the search stops within an attempt, and has offered its best', () => {
  const instance = smallInstance('scattered', 60, 6);
  for (const steps of [40, 60, 80]) {
    const { ensemble, states, search } = squeeze(instance, Infinity, { steps });
    expect(verify(instance, ensemble.solution()).objective).toBeGreaterThanOrEqual(search.upperBound());
    expect(search.upperBound()).toBeLessThanOrEqual(states.at(-1).least);
    expect(ensemble.paths.map(({ weights }) => weights.target)).toEqual(lengthsOf(ensemble.solution()));
  }
});

it('starts each attempt with no penalty left of the last one, after a roll-back too', () => {
  const [pass, rollBack] = [vi.spyOn(Visits.prototype, 'pass'), vi.spyOn(FlipGraph.prototype, 'rollBack')];
  onTestFinished(() => vi.restoreAllMocks());
  const penalized = () => pass.mock.contexts[0]?.penalties.some(({ ends }) => ends.length > 0);
  squeeze(smallInstance('scattered', 60, 6), 30, {
    patience: 2,
    enough: () => void expect(penalized()).toBeFalsy(),
  });
  expect(rollBack).toHaveBeenCalled();
});
