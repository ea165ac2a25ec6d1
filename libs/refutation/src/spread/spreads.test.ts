import { NONE } from '@flipcenter/geometry';
import { FAMILIES, familyInstance, smallInstance } from '@flipcenter/problem/testing';
import { buildCatalogue } from '@flipcenter/reach';
import { soloTeam } from '@flipcenter/strategy';
import { expect, it } from 'vitest';
import { Spreads } from './spreads';
import { LONGEST_HORIZON } from './store';

const begun = ({ points, inputs }, bytes = 1e8) => {
  const spreads = new Spreads(points, inputs.length, bytes, soloTeam, () => undefined);
  spreads.begin(inputs);
  return spreads;
};

/** The complete catalogue has the true earliest rounds, by code that shares nothing with the spreads. */
function expectTrueRounds(spreads: Spreads, { earliest, triangleCount, corners }) {
  const beyond = spreads.horizon + 1;
  const [found, wanted] = [[], []];
  for (let t = 0; t < triangleCount; t++) {
    const id = spreads.find(corners[3 * t], corners[3 * t + 1], corners[3 * t + 2]);
    earliest.forEach((rounds, input) => {
      found.push(id === NONE ? beyond : spreads.earliest(input, id));
      wanted.push(Math.min(beyond, rounds[t]));
    });
  }
  expect(found.join()).toBe(wanted.join());
}

it.each([
  smallInstance('scattered', 40, 5),
  smallInstance('scattered', 14, 70),
  smallInstance('grid', 30, 3),
  ...FAMILIES.map((family) => familyInstance(family, 16, 3, 1)),
])('has the earliest rounds of the catalogue at each horizon on $uid', (instance) => {
  const spreads = begun(instance);
  const catalogue = buildCatalogue(instance.inputs);
  do expectTrueRounds(spreads, catalogue);
  while (spreads.grow());
  expect(spreads.horizon).toBe(LONGEST_HORIZON);
});

it('keeps its last whole round when memory ends, and starts anew on other inputs', () => {
  const instance = smallInstance('scattered', 60, 4);
  const spreads = begun(instance, 100_000);
  while (spreads.grow());
  expect([spreads.full, spreads.horizon > 0, spreads.horizon < 6]).toEqual([true, true, true]);
  expectTrueRounds(spreads, buildCatalogue(instance.inputs));
  const others = [instance.inputs[3], instance.inputs[1]];
  spreads.begin(others);
  spreads.grow();
  expectTrueRounds(spreads, buildCatalogue(others));
});

it('rules nothing out when not even the inputs fit', () => {
  const spreads = begun(smallInstance('scattered', 60, 4), 5000);
  expect([spreads.horizon, spreads.grow(), spreads.earliest(0, 0)]).toEqual([-1, false, 0]);
});
