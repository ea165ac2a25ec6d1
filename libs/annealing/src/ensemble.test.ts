import { IntList } from '@flipcenter/geometry';
import { compactPath, lengthsOf, Random, verify } from '@flipcenter/problem';
import { tinyInstances } from '@flipcenter/problem/testing';
import fc from 'fast-check';
import { expect, it } from 'vitest';
import { Metropolis } from './path/metropolis';
import { priceCenterFlip } from './path/path-end';
import { ensembleOf } from './testing';

const instances = tinyInstances({ maxPoints: 40 });

/** Takes nearly every move, good or bad. */
function shake(ensemble, random) {
  const { center, paths } = ensemble;
  const rule = new Metropolis(0.3, 0.3, 1, random);
  const everywhere = new IntList();
  for (let t = 0; t < center.triangleCount; t++) everywhere.push(t);
  for (let step = 0; step < 8; step++) {
    const corner = random.below(center.vertex.length);
    if (center.canFlip(corner)) ensemble.flipCenter(corner);
    for (const path of paths) {
      path.focus(everywhere, 1e-9);
      path.sweep(rule);
    }
  }
}

it('stays a valid solution under any moves, with each flip in its earliest round', () => {
  const property = fc.property(instances, (instance) => {
    const ensemble = ensembleOf(instance);
    shake(ensemble, new Random(1));
    const solution = ensemble.solution();
    expect(verify(instance, solution)).toEqual({ valid: true, objective: ensemble.objective() });
    solution.paths.forEach((path, i) => {
      const sizes = (rounds) => rounds.map((round) => round.length);
      expect(sizes(compactPath(instance.inputs[i], path))).toEqual(sizes(path));
    });
  });
  fc.assert(property, { seed: 1, numRuns: 60 });
});

it('knows exactly which sinks are late', () => {
  const property = fc.property(instances, (instance) => {
    const ensemble = ensembleOf(instance);
    for (const path of ensemble.paths) path.aimAt(3);
    shake(ensemble, new Random(2));
    for (const { graph, weights } of ensemble.paths) {
      const sinks = Array.from({ length: graph.triangleCount }, (_, t) => graph.sink(t));
      const late = weights.lateSinks();
      const listed = Array.from({ length: late.length }, (_, i) => late.at(i));
      expect(listed.sort((a, b) => a - b)).toEqual(sinks.filter((sink) => graph.round(sink) > 3));
    }
  });
  fc.assert(property, { seed: 2, numRuns: 30 });
});

it('prices a center flip at what it does to the weight', () => {
  const property = fc.property(instances, (instance) => {
    const ensemble = ensembleOf(instance);
    const { center, paths } = ensemble;
    const exactTotal = ({ weights }) => (weights.reset(4), weights.total());
    for (let corner = 0; corner < center.vertex.length; corner += 5) {
      if (!center.canFlip(corner)) continue;
      const [t, u] = [corner, center.across[corner]].map((c) => Math.floor(c / 3));
      const expected = paths.map((path) => exactTotal(path) + priceCenterFlip(path, t, u));
      ensemble.flipCenter(corner);
      paths.forEach((path, i) => expect(exactTotal(path) / expected[i]).toBeCloseTo(1, 6));
    }
  });
  fc.assert(property, { seed: 3, numRuns: 30 });
});

it('returns to its checkpoint, again and again', () => {
  const property = fc.property(instances, (instance) => {
    const ensemble = ensembleOf(instance);
    const random = new Random(3);
    shake(ensemble, random);
    const [solution, center] = [ensemble.solution(), ensemble.center.data.slice()];
    for (const { graph } of ensemble.paths) graph.checkpoint();
    for (let time = 0; time < 2; time++) {
      shake(ensemble, random);
      for (const { graph } of ensemble.paths) graph.rollBack();
      ensemble.center.data.set(center);
      expect(ensemble.solution()).toEqual(solution);
      expect(ensemble.paths.map((path) => path.weights.length())).toEqual(lengthsOf(solution));
    }
  });
  fc.assert(property, { seed: 4, numRuns: 20 });
});
