import { flipToDelaunay, Points, triangulationFromEdges } from '@flipcenter/geometry';
import fc from 'fast-check';
import { expect, it } from 'vitest';
import { compactPath, endOf, reversePath } from './paths';
import { openInstance, shareInstance, shareSolution } from './sharing';
import { tinyInstances } from './testing';
import { verify } from './verify';

// Points 0, 1 and 2 lie on a line, and both inputs are the fan from point 4.
const points = Points.of([0, 2, 4, 4, 2, 0], [0, 0, 0, 2, 3, 2]);
const fan = triangulationFromEdges(points, [4, 0, 4, 1, 4, 2]);
const check = (...paths) =>
  verify(
    { uid: 'fan', points, inputs: [fan, fan] },
    { paths: paths.map((path) => path.map((round) => Int32Array.from(round))) },
  );

it('counts every round, an empty one too', () => {
  expect(check([[4, 0, 2, 4]], [[0, 4], [], [4, 2]])).toEqual({ valid: true, objective: 4 });
});

it.each([
  ['there is 1 path for 2 inputs', [[]]],
  ['there are 3 paths for 2 inputs', [[], [], []]],
  ['round 0: edge 0–4 is listed twice in this round', [[[4, 0, 4, 2, 0, 4]], []]],
  [
    'round 1: edge 4–0 is not in the triangulation',
    [
      [
        [4, 0],
        [4, 0],
      ],
      [],
    ],
  ],
  ['path 1, round 0: edge 4–6 has an index out of range', [[], [[4, 6]]]],
  ['edge 0–3 is not in the triangulation', [[[0, 3]], []]],
  ['edge 4–4 is not in the triangulation', [[[4, 4]], []]],
  ['edge 1–0 is on the hull', [[[1, 0]], []]],
  ['edge 4–1 cannot be flipped', [[[4, 1]], []]],
  ['edge 4–1 shares a triangle', [[[4, 0, 4, 1]], []]],
  ['edge 5–1 shares a triangle', [[[4, 0, 5, 1]], []]],
  ['paths 0 and 1 end in different triangulations', [[[4, 0]], []]],
])('reports "%s"', (error, paths) => {
  expect(check(...paths)).toEqual({ valid: false, error: expect.stringContaining(error) });
});

it('accepts paths that were reversed, compacted and shared', () => {
  const property = fc.property(tinyInstances({ maxPoints: 30 }), (instance) => {
    const [target] = instance.inputs;
    const back = reversePath(target, flipToDelaunay(target.clone()));
    const long = instance.inputs.map((input) => [...flipToDelaunay(input.clone()), ...back]);
    const paths = long.map((path, i) => compactPath(instance.inputs[i], path));
    expect(verify(openInstance(shareInstance(instance)), shareSolution({ paths })).valid).toBe(true);
    paths.forEach((path, i) => {
      expect(path.length).toBeLessThanOrEqual(long[i].length);
      expect(endOf(instance.inputs[i], path).equals(target)).toBe(true);
    });
  });
  fc.assert(property, { seed: 1 });
});
