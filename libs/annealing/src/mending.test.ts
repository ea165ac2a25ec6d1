import { lengthsOf, sum, verify } from '@flipcenter/problem';
import { BruteForce, smallInstance, tinyInstances } from '@flipcenter/problem/testing';
import fc from 'fast-check';
import { expect, it } from 'vitest';
import { lateChains, overrunOf, presentObjective } from './late-chains';
import { Mending } from './mending';
import { checkGraph, checkWeights } from './path/check';
import { repairDefaults } from './repair-options';
import { ensembleOf } from './testing';
import { Visits } from './visits';

const instance = smallInstance('scattered', 60, 4);

function mendingOf(of, targetsOf, { isStrict = false, steps } = {}) {
  const ensemble = ensembleOf(of, { growth: repairDefaults.growth, steps });
  const targets = targetsOf(lengthsOf(ensemble.solution()));
  for (const path of ensemble.paths) path.aimAt(targets[path.input]);
  return {
    ensemble,
    targets,
    mending: new Mending(ensemble, new Visits(ensemble, repairDefaults), isStrict),
  };
}

it('meets a vector one shorter only where breadth-first search allows it, and then nearly always', () => {
  const count = { allowed: 0, met: 0, impossible: 0 };
  const property = fc.property(tinyInstances({ minInputs: 2, maxPoints: 7 }), (tiny) => {
    const { ensemble, mending, targets } = mendingOf(tiny, (all) => all.with(0, Math.max(0, all[0] - 1)));
    mending.mendAll(500, 0);
    const solution = ensemble.solution();
    const met = lengthsOf(solution).every((length, input) => length <= targets[input]);
    expect([verify(tiny, solution).valid, lateChains(ensemble).length === 0]).toEqual([true, met]);
    count[new BruteForce(tiny).allows(targets) ? 'allowed' : 'impossible']++;
    count.met += met;
  });
  fc.assert(property, { seed: 1, numRuns: 40 });
  expect(count.impossible).toBeGreaterThan(0);
  expect(count.met).toBeGreaterThanOrEqual(0.9 * count.allowed);
});

it.each([false, true])('lowers the overrun or changes nothing, when strictness is %s', (isStrict) => {
  const { ensemble, mending } = mendingOf(instance, () => [3, 3, 4, 4], { isStrict });
  const state = () => ({
    late: lateChains(ensemble)
      .map(({ input, place }) => `${input} ${place}`)
      .sort(),
    overrun: sum(lateChains(ensemble).map((chain) => overrunOf(ensemble, chain))),
    objective: presentObjective(ensemble),
    center: ensemble.center.data.slice(),
  });
  const outcomes = new Set();
  for (let chain; (chain = lateChains(ensemble).find((one) => !mending.hasResisted(one, 100)));) {
    const before = state();
    const isMended = mending.mend(chain, 100);
    const after = state();
    outcomes.add(isMended);
    if (isMended) expect(after.overrun).toBeLessThan(before.overrun);
    else expect(after).toEqual(before);
    if (!isStrict) continue;
    expect(before.late).toEqual(expect.arrayContaining(after.late));
    expect(after.objective).toBeLessThanOrEqual(before.objective);
  }
  expect(outcomes.size).toBe(2);
  for (const { graph, weights, input } of ensemble.paths) {
    checkGraph(graph, instance.inputs[input], ensemble.center);
    checkWeights(weights);
    for (let end = 0; end < graph.firstFlip; end++) expect(weights.endWeight(end)).toBe(1);
  }
});

it('blames the paths whose chains were late, and no path with rounds to spare', () => {
  const { mending } = mendingOf(instance, () => [50, 1, 50, 1]);
  mending.mendAll(1, 0);
  expect(mending.blame.map((passes) => passes > 0)).toEqual([false, true, false, true]);
});

it('ends once the lengths beat the given objective, and when the search stops', () => {
  const { ensemble, mending } = mendingOf(instance, () => [3, 3, 3, 3]);
  const before = presentObjective(ensemble);
  mending.mendAll(Infinity, before);
  expect(ensemble.objective()).toBeLessThan(before);

  const stopping = mendingOf(instance, () => [1, 1, 1, 1], { steps: 3 });
  stopping.mending.mendAll(Infinity, 0);
  expect(stopping.mending.mend(lateChains(stopping.ensemble)[0], Infinity)).toBe(false);
});
