import { lengthsOf, verify } from '@flipcenter/problem';
import { BruteForce, smallInstance, tinyInstances } from '@flipcenter/problem/testing';
import fc from 'fast-check';
import { expect, it } from 'vitest';
import { checkGraph, checkWeights } from './path/check';
import { Repair } from './repair';
import { repairDefaults } from './repair-options';
import { ensembleOf } from './testing';
import { Visits } from './visits';

const { growth, patience } = repairDefaults;
const instance = smallInstance('scattered', 60, 4);

function repairOf(of, settings = {}) {
  const ensemble = ensembleOf(of, { growth, ...settings });
  const visits = new Visits(ensemble, repairDefaults);
  return { ensemble, visits, repair: new Repair(ensemble, visits), lengths: lengthsOf(ensemble.solution()) };
}

const endWeights = ({ paths }) =>
  paths.flatMap(({ graph, weights }) =>
    Array.from({ length: graph.firstFlip }, (_, end) => weights.endWeight(end)),
  );

it('meets a vector one shorter only where breadth-first search allows it, and then nearly always', () => {
  const count = { allowed: 0, met: 0, impossible: 0 };
  const property = fc.property(tinyInstances({ minInputs: 2, maxPoints: 7 }), (tiny) => {
    const { ensemble, repair, lengths } = repairOf(tiny);
    const targets = lengths.with(0, Math.max(0, lengths[0] - 1));
    const allowed = new BruteForce(tiny).allows(targets);
    const met = repair.run(targets, 0, 10 * patience);
    count[allowed ? 'allowed' : 'impossible']++;
    count.met += met;
    const solution = ensemble.solution();
    expect(verify(tiny, solution).valid).toBe(true);
    expect(met).toBe(lengthsOf(solution).every((length, i) => length <= targets[i]));
  });
  fc.assert(property, { seed: 1, numRuns: 40 });
  expect(count.impossible).toBeGreaterThan(0);
  expect(count.met).toBeGreaterThanOrEqual(0.9 * count.allowed);
});

it('ends early once the lengths beat the given objective, though chains are late', () => {
  const { ensemble, repair } = repairOf(instance);
  const before = ensemble.objective();
  expect(repair.run([3, 3, 3, 3], before, patience)).toBe(true);
  expect(ensemble.objective()).toBeLessThan(before);
  expect(ensemble.objective()).toBeGreaterThan(12);
});

it('penalizes the path that cannot meet its target, and leaves sound graphs', () => {
  const { ensemble, repair, visits } = repairOf(instance);
  expect(repair.run([50, 1, 50, 1], 0, 5)).toBe(false);
  for (const { graph, weights, input } of ensemble.paths) {
    checkGraph(graph, instance.inputs[input], ensemble.center);
    checkWeights(weights);
  }
  const sinks = ensemble.paths[1].weights.lateSinks().view();
  expect(sinks.some((sink) => ensemble.paths[1].weights.endWeight(sink) > 1)).toBe(true);
  visits.fadePenalties(0);
  expect(new Set(endWeights(ensemble))).toEqual(new Set([1]));

  expect(repair.run([50, 50, 50, 50], 0, 5)).toBe(true);
});

it('goes on beyond its patience for as long as the late chains become fewer', () => {
  const { ensemble } = repairOf(instance);
  let passes = 0;
  const freePathEveryOtherPass = () => {
    if (++passes % 2 === 0) ensemble.paths[passes / 2 - 1].aimAt(50);
    return true;
  };
  expect(new Repair(ensemble, { pass: freePathEveryOtherPass }).run([1, 1, 1, 1], 0, 3)).toBe(true);
  expect(passes).toBe(8);
});

it('gives up when the search stops, whatever its patience', () => {
  const { ensemble, repair } = repairOf(instance, { steps: 3 });
  expect(repair.run([1, 1, 1, 1], 0, Infinity)).toBe(false);
  expect(ensemble.lockstep.stopped).toBe(true);
});
