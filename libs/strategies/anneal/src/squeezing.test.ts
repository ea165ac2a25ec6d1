import { FlipGraph, Repair, Visits } from '@flipcenter/annealing';
import { ensembleOf } from '@flipcenter/annealing/testing';
import { lengthsOf, verify } from '@flipcenter/problem';
import { BruteForce, smallInstance } from '@flipcenter/problem/testing';
import { expect, it, onTestFinished, vi } from 'vitest';
import { options } from './options';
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

it('is valid and no longer than before after each attempt, even when repairs give up at once', () => {
  const { states } = squeeze(smallInstance('scattered', 60, 6), 60, { patience: 2 });
  expect(states.filter(({ valid, objective, least }) => !valid || objective > least)).toEqual([]);
  expect(states.at(-1).least).toBeLessThan(states[0].least);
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

it('undoes the attempt in which the search stops, and offers what it had', () => {
  const instance = smallInstance('scattered', 60, 6);
  for (const steps of [40, 60, 80]) {
    const { ensemble, states, search } = squeeze(instance, Infinity, { steps });
    expect(verify(instance, ensemble.solution())).toEqual({ valid: true, objective: search.upperBound() });
    expect(search.upperBound()).toBeLessThanOrEqual(states.at(-1).least);
    expect(ensemble.paths.map(({ weights }) => weights.target)).toEqual(lengthsOf(ensemble.solution()));
  }
});

it('keeps what it has mended when the trade with a donor fails', () => {
  const [before, after] = [[], []];
  const repair = vi.spyOn(Repair.prototype, 'run').mockImplementation(function () {
    before[after.length] = this.ensemble.solution();
    return false;
  });
  onTestFinished(() => repair.mockRestore());
  const ensemble = ensembleOf(smallInstance('scattered', 60, 6), { growth: defaults.growth });
  new Squeezing(ensemble, defaults).run(60, () => {
    if (before.length > after.length) after.push(ensemble.solution());
    return false;
  });
  expect(after.length).toBeGreaterThan(5);
  expect(after).toEqual(before.slice(0, after.length));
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
