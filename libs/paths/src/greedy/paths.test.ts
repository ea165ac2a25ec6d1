import { totalCrossings } from '@flipcenter/geometry';
import { playRound, verify } from '@flipcenter/problem';
import { BruteForce, smallInstance, tinyInstances } from '@flipcenter/problem/testing';
import fc from 'fast-check';
import { expect, it } from 'vitest';
import { greedyPath, refinedPath } from './paths';

it.each(['scattered', 'grid', 'convex'])('lowers the crossings in each round on %s points', (shape) => {
  for (let seed = 0; seed < 30; seed++) {
    const instance = smallInstance(shape, 49, 2, seed);
    const [from, to] = instance.inputs;
    const path = greedyPath(from, to);
    expect(verify(instance, { paths: [path, []] }).valid).toBe(true);
    const current = from.clone();
    for (const round of path) {
      const before = totalCrossings(current, to);
      playRound(current, round);
      expect(totalCrossings(current, to)).toBeLessThan(before);
    }
  }
});

it('finds distances of 0 and 1 exactly', () => {
  const property = fc.property(tinyInstances({ minInputs: 2, maxInputs: 2, maxPoints: 7 }), (instance) => {
    const distance = new BruteForce(instance).distance(...instance.inputs);
    expect(Math.min(2, greedyPath(...instance.inputs).length)).toBe(Math.min(2, distance));
  });
  fc.assert(property, { seed: 1, numRuns: 60 });
});

it('refines to valid paths that are never longer and sometimes shorter', () => {
  const gains = Array.from({ length: 20 }, (_, seed) => {
    const instance = smallInstance(seed % 2 ? 'scattered' : 'grid', 60, 2, seed);
    const refined = refinedPath(...instance.inputs);
    expect(verify(instance, { paths: [refined, []] }).valid).toBe(true);
    return greedyPath(...instance.inputs).length - refined.length;
  });
  expect(Math.min(...gains)).toBe(0);
  expect(Math.max(...gains)).toBeGreaterThan(0);
});
