import { NONE } from '@flipcenter/geometry';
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

function stateOf(ensemble) {
  const late = lateChains(ensemble);
  return {
    late: late.map(({ input, place }) => `${input} ${place}`).sort(),
    overruns: ensemble.paths.map(({ input }) =>
      sum(late.filter((chain) => chain.input === input).map((chain) => overrunOf(ensemble, chain))),
    ),
    objective: presentObjective(ensemble),
    center: ensemble.center.data.slice(),
  };
}

/** Mends each late chain until all have resisted, and returns the states before and after each. */
function mendEach(isStrict) {
  const { ensemble, mending } = mendingOf(instance, () => [3, 3, 4, 4], { isStrict });
  const steps = [];
  for (let chain; (chain = lateChains(ensemble).find((one) => !mending.hasResisted(one, 100)));) {
    const before = stateOf(ensemble);
    steps.push({ before, isMended: mending.mend(chain, 100), after: stateOf(ensemble) });
  }
  for (const { graph, weights, input } of ensemble.paths) {
    checkGraph(graph, instance.inputs[input], ensemble.center);
    checkWeights(weights);
    for (let end = 0; end < graph.firstFlip; end++) expect(weights.endWeight(end)).toBe(1);
  }
  expect(new Set(steps.map(({ isMended }) => isMended)).size).toBe(2);
  return steps;
}

it('lowers the overrun or changes nothing, when it is not strict', () => {
  for (const { before, isMended, after } of mendEach(false)) {
    if (isMended) expect(sum(after.overruns)).toBeLessThan(sum(before.overruns));
    else expect(after).toEqual(before);
  }
});

it('lowers the overrun or keeps it, and never lengthens a path, when it is strict', () => {
  for (const { before, isMended, after } of mendEach(true)) {
    expect(Math.sign(sum(before.overruns) - sum(after.overruns))).toBe(Number(isMended));
    expect(after.objective).toBeLessThanOrEqual(before.objective);
  }
});

/** Asks one path after another for a round less, and lets `act` work on one of its late chains. */
function inTurns(act) {
  const ensemble = ensembleOf(instance, { growth: repairDefaults.growth });
  const visits = new Visits(ensemble, repairDefaults);
  return Array.from({ length: 60 }, (_, turn) => {
    const input = turn % ensemble.paths.length;
    const targets = lengthsOf(ensemble.solution()).map((length, i) => length - Number(i === input));
    for (const path of ensemble.paths) path.aimAt(targets[path.input]);
    new Mending(ensemble, visits, true).mendAll(80, 0);
    const [chain] = lateChains(ensemble);
    if (!chain) return [];
    const before = stateOf(ensemble);
    const result = act(new Mending(ensemble, visits, true), chain);
    const rises = ensemble.paths.map(({ weights }, i) => weights.target - targets[i]);
    return [{ before, result, rises, after: stateOf(ensemble) }];
  }).flat();
}

it('keeps the draws of a chain that resists, which leave the overrun of each path as it was', () => {
  const resisted = inTurns((mending, chain) => mending.mend(chain, 100)).filter(({ result }) => !result);
  for (const { before, after } of resisted) expect(after.overruns).toEqual(before.overruns);
  expect(resisted.some(({ before, after }) => String(before.center) !== String(after.center))).toBe(true);
});

it.each([[[0, 1, 2, 3]], [[2]], [[]]])(
  'passes a chain on only to a donor among %j, whose target rises',
  (willing) => {
    const turns = inTurns((mending, chain) =>
      mending.mendByDonor(chain, 100, (input) => willing.includes(input)),
    );
    for (const { before, result, rises, after } of turns) {
      expect([...willing, NONE, undefined]).toContain(result);
      expect(rises).toEqual([0, 1, 2, 3].map((input) => Number(input === result)));
      expect(sum(after.overruns) < sum(before.overruns)).toBe(result !== undefined);
    }
    expect(turns.some(({ result }) => willing.includes(result))).toBe(willing.length > 0);
  },
);

it('ends once the lengths beat the given objective, and when the search stops', () => {
  const { ensemble, mending } = mendingOf(instance, () => [3, 3, 3, 3]);
  const before = presentObjective(ensemble);
  mending.mendAll(Infinity, before);
  expect(ensemble.objective()).toBeLessThan(before);

  const stopping = mendingOf(instance, () => [1, 1, 1, 1], { steps: 3 });
  stopping.mending.mendAll(Infinity, 0);
  expect(stopping.mending.mend(lateChains(stopping.ensemble)[0], Infinity)).toBe(false);
});
