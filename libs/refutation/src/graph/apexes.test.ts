import { Points } from '@flipcenter/geometry';
import { Random } from '@flipcenter/problem';
import { FAMILIES, familyInstance } from '@flipcenter/problem/testing';
import { expect, it } from 'vitest';
import { Apexes } from './apexes';
import { Cells } from './cells';

/** The same points far from the origin, where their coordinates are rounded. */
const shifted = ({ x, y }: Points) =>
  Points.of(
    [...x].map((value) => BigInt(value) + 2n ** 62n),
    [...y].map((value) => BigInt(value) - 2n ** 61n),
  );

it.each(FAMILIES)('finds exactly the empty triangles of an edge on %s', (family) => {
  const plain = familyInstance(family, 90, 1, 1).points;
  const all = [...plain.x.keys()];
  const random = new Random(1);
  let found = 0;
  for (const points of [plain, shifted(plain)]) {
    const apexes = new Apexes(points, new Cells(points));
    for (let step = 0; step < 150; step++) {
      const [u, v] = random.shuffle([...all]);
      if (all.some((p) => plain.between(u, p, v))) continue;
      const left = all.filter((p) => plain.orient(u, v, p) > 0);
      const expected = left.filter((p) =>
        left.every((q) => q === p || plain.orient(v, p, q) < 0 || plain.orient(p, u, q) < 0),
      );
      const edge = apexes.edge(u, v);
      const listed = [...apexes.all.view().subarray(apexes.start(edge), apexes.start(edge + 1))];
      expect(listed.sort((p, q) => p - q)).toEqual(expected);
      found += listed.length;
    }
  }
  expect(found).toBeGreaterThan(100);
});
