import { CenterSweep, Ensemble, Lockstep } from '@flipcenter/annealing';
import { ensembleOf } from '@flipcenter/annealing/testing';
import { greedySolution } from '@flipcenter/paths';
import { compactPath, generateInstance, objectiveOf } from '@flipcenter/problem';
import { expect, it, onTestFinished, vi } from 'vitest';
import { cool } from './cooling';
import { options } from './options';

const instance = generateInstance('rirs', { points: 150, inputs: 8, seed: 1 });
const defaults = options.parse({});

function cooled(epochs, { steps, ...settings } = {}) {
  const ensemble = ensembleOf(instance, { steps });
  const { search } = ensemble.lockstep;
  const [stopped, offer] = [vi.spyOn(search, 'stopped'), vi.spyOn(search, 'offer')];
  cool(ensemble, epochs, { ...defaults, ...settings });
  return {
    ensemble,
    search,
    epochs: stopped.mock.calls.length,
    offers: offer.mock.calls.map(([offered]) => offered),
  };
}

it('takes its epochs, moves the center, and ends below the greedy solution at the last growth', () => {
  const { ensemble, search, epochs } = cooled(60);
  expect(epochs).toBe(60);
  expect(ensemble.center.equals(ensembleOf(instance).center)).toBe(false);
  expect(search.upperBound()).toBeLessThanOrEqual(ensemble.objective());
  expect(search.upperBound()).toBeLessThan(objectiveOf(greedySolution(instance)));
  for (const { weights } of ensemble.paths) expect(weights.growth).toBeCloseTo(defaults.lastGrowth);
});

it('goes through the whole schedule within its share of a short budget', () => {
  const { ensemble, epochs } = cooled(1e9, { steps: 96, coolingShare: 0.25 });
  expect(epochs).toBe(24);
  expect(ensemble.paths[0].weights.growth).toBeCloseTo(defaults.lastGrowth);
});

it('lowers the heat of the center from the option to nearly 0', () => {
  const sweep = vi.spyOn(CenterSweep.prototype, 'sweep');
  onTestFinished(() => sweep.mockRestore());
  cooled(20, { centerHeat: 2 });
  const heats = sweep.mock.calls.map(([heat]) => heat);
  expect(heats).toEqual(heats.toSorted((a, b) => b - a));
  expect(heats[0]).toBe(2);
  expect(heats.at(-1)).toBeLessThan(0.2);
});

it('offers gains on the way, each with every flip in its earliest round', () => {
  const { offers } = cooled(60);
  const sizes = (path) => path.map((round) => round.length);
  expect(offers.length).toBeGreaterThan(1);
  for (const { paths } of offers)
    expect(paths.map(sizes)).toEqual(paths.map((path, i) => sizes(compactPath(instance.inputs[i], path))));
});

it('lets a member of a team that holds no path take part', () => {
  const { search } = ensembleOf(instance).lockstep;
  // The other members report a weight or a price of 9 for each triangle and each candidate.
  const sum = vi.fn((values, count) => count > 3 && values.fill(9, 0, count));
  const team = { rank: 8, size: 9, sum, gather: (own) => [own] };
  const ensemble = new Ensemble(new Lockstep(search, team), search.best(), 4);
  vi.spyOn(ensemble, 'offer').mockReturnValue();
  cool(ensemble, 2, defaults);
  expect(ensemble.paths).toEqual([]);
  expect(team.sum.mock.calls.filter(([, count]) => count > 3).length).toBe(
    2 * (1 + 2 * defaults.centerSweeps),
  );
});
