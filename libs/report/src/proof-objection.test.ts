import { generateInstance, lengthsOf, objectiveOf } from '@flipcenter/problem';
import { expect, it } from 'vitest';
import { proofObjection } from './proof-objection';
import { solved } from './test-browser';

const instance = generateInstance('rirs', { points: 20, inputs: 3 });
const solution = solved(instance);
const objective = objectiveOf(solution);
const [a, b] = lengthsOf(solution);
const triangle = Array.from(instance.inputs[1].vertex.subarray(0, 3));
const pair = { kind: 'pair', inputs: [0, 1], distance: a + b, root: { input: 1, triangle } };
const core = { kind: 'core', inputs: [0, 1], lengths: [a, b - 1], window: [0, 19] };
const objection = (facts, lowerBound = objective) =>
  proofObjection(instance, solution, { lowerBound, facts });

it('has none to facts and a bound that the solution just meets', () => {
  const clockwise = { ...pair, root: { input: 1, triangle: triangle.toReversed() } };
  expect(objection([pair, core, clockwise])).toBeUndefined();
});

it.each([
  [{ ...core, inputs: [0, 3] }, 'input index 3 is out of range for 3 inputs'],
  [{ ...core, window: [0, 20] }, 'point index 20 is out of range for 20 points'],
  [{ ...pair, root: { input: 3, triangle } }, 'input index 3 is out of range for 3 inputs'],
  [{ ...pair, root: { input: 1, triangle: [0, 1, 20] } }, 'point index 20 is out of range for 20 points'],
  [{ ...pair, root: { input: 2, triangle } }, 'its root is in input 2, which is not one of its inputs'],
  [{ ...pair, root: { input: 1, triangle: [0, 1, 1] } }, 'its root 0–1–1 is no triangle of input 1'],
  [
    { ...pair, distance: a + b + 1 },
    `it states that inputs 0 and 1 are at least ${a + b + 1} rounds apart, but`,
  ],
  [
    { ...core, lengths: [a, b] },
    `it states that inputs 0 and 1 cannot meet within ${a} and ${b} rounds, but`,
  ],
])('names the place and the cause for %j', (fact, cause) => {
  expect(objection([pair, fact])).toContain(`facts[1]: ${cause}`);
});

it('objects to a bound above the objective', () => {
  expect(objection([], objective + 1)).toBe(
    `it states the lower bound ${objective + 1}, but the solution has the objective ${objective}`,
  );
});
