import { generateInstance, type Instance } from '@flipcenter/problem';
import { FAMILIES, familyInstance } from '@flipcenter/problem/testing';
import { soloTeam } from '@flipcenter/strategy';
import { expect, it } from 'vitest';
import { Roots } from '../roots';
import { Spreads } from '../spread/spreads';
import { Testers } from '../testers';
import { FarRounds } from './far-rounds';
import { FarTest } from './far-test';
import { FarTriangles } from './far-triangles';

const unpaced = () => undefined;

function spreadsOf({ points, inputs }: Instance, horizon: number) {
  const spreads = new Spreads(points, inputs.length, 1e8, soloTeam, unpaced);
  spreads.begin(inputs);
  while (spreads.horizon < horizon && spreads.grow());
  return spreads;
}

const instances = [
  ...FAMILIES.map((family) => [family, familyInstance(family, 20, 2, 1)] as const),
  ['rirs', generateInstance('rirs', { points: 70, inputs: 2, seed: 1 })] as const,
];

it.each(instances)('works out the earliest rounds of a full spread on %s', (_, instance) => {
  const full = spreadsOf(instance, 99);
  const wrong = [];
  for (const horizon of [0, 2]) {
    const spreads = spreadsOf(instance, horizon);
    const triangles = new FarTriangles(spreads);
    const rounds = new FarRounds(spreads, 1, triangles, unpaced);
    for (let t = 0; t < full.triangleCount; t++) {
      const [a, b, c] = full.store.corners.subarray(3 * t, 3 * t + 3);
      if (a === b) continue;
      const [id, earliest] = [triangles.idOf(a, b, c), full.earliest(1, t)];
      // Questions come in any order, and each leaves bounds behind.
      for (const round of [earliest + (t % 3) - 2, earliest + (t % 2), earliest - 1, earliest])
        if (rounds.mayExist(id, round) !== round >= earliest) wrong.push([horizon, a, b, c, round]);
    }
  }
  expect(wrong).toEqual([]);
});

it.each(instances)('finds the same roots stuck as the shallow test on full spreads on %s', (_, instance) => {
  const roots = new Roots(instance.inputs);
  const testers = new Testers(
    spreadsOf(instance, 99),
    { bytes: () => 1e8, guideOf: () => undefined },
    unpaced,
  );
  const far = new FarTest(spreadsOf(instance, 1), [0, 1], 1e8, unpaced, () => true);
  const answers = new Set();
  for (let total = 2; total < 14; total++) {
    const lengths = { own: (total + 1) >> 1, other: total >> 1 };
    for (const input of [0, 1]) {
      const places = [...roots.lateFor(input, 0)];
      const expected = testers.use(0, ({ graph, limits, shallow }) => {
        limits.begin(input === 0 ? [lengths.own, lengths.other] : [lengths.other, lengths.own]);
        return places.map((place) => !shallow.leads(graph.root(input, place), 0));
      });
      const found = places.map((place) => far.isStuck(roots.hint({ input, place }), lengths));
      expect(found).toEqual(expected);
      for (const answer of found) answers.add(answer);
    }
  }
  expect(answers).toEqual(new Set([true, false]));
});

it('concludes nothing when its time or memory ends, and keeps nothing false from that', () => {
  const instance = generateInstance('rirs', { points: 300, inputs: 2, seed: 1 });
  const spreads = spreadsOf(instance, 0);
  const roots = new Roots(instance.inputs);
  const root = roots.hint({ input: 0, place: roots.lateFor(0, 0)[0] });
  const lengths = { own: 9, other: 8 };
  expect(new FarTest(spreads, [0, 1], 0, unpaced, () => true).isStuck(root, lengths)).toBeUndefined();
  const test = new FarTest(spreads, [0, 1], 1e8, unpaced, () => mayGoOn);
  let mayGoOn = false;
  expect(test.isStuck(root, lengths)).toBeUndefined();
  mayGoOn = true;
  expect(test.isStuck(root, lengths)).toBe(false);
});
