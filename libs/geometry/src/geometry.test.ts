import fc from 'fast-check';
import { describe, expect, it } from 'vitest';
import {
  convexHull,
  countCrossings,
  delaunay,
  flipToDelaunay,
  GeometryError,
  Points,
  totalCrossings,
  triangulationFromEdges,
} from './index';

const pairs = (edges) => Array.from({ length: edges.length / 2 }, (_, i) => [edges[2 * i], edges[2 * i + 1]]);
const pointsOf = (cells, place = (value) => value) =>
  Points.of(
    cells.map((cell) => place(cell % 5)),
    cells.map((cell) => place(Math.floor(cell / 5))),
  );

/** Six cells of a 5 × 5 grid never lie on one line, and often three do, or four on a circle. */
const gridCells = fc.uniqueArray(fc.nat(24), { minLength: 6, maxLength: 16 });
const flips = fc.array(fc.nat(), { minLength: 60, maxLength: 60 });

function scrambled(points, picks) {
  const result = delaunay(points);
  for (const pick of picks) {
    const corner = pick % result.vertex.length;
    if (result.canFlip(corner)) result.flip(corner);
  }
  return result;
}

describe('predicates', () => {
  it.each([
    ['coordinates near 2^53', (value) => 2 ** 53 - 12 * 2 ** 48 + value * (2 ** 48 + 1)],
    ['coordinates beyond doubles', (value) => 10n ** 40n + BigInt(value)],
  ])('decide %s as they decide small ones', (_, place) => {
    const property = fc.property(gridCells, (cells) => {
      const [small, large] = [pointsOf(cells), pointsOf(cells, place)];
      expect(Math.sign(large.orient(0, 1, 2)) + 0).toBe(Math.sign(small.orient(0, 1, 2)) + 0);
      expect(Math.sign(large.inCircle(0, 1, 2, 3)) + 0).toBe(Math.sign(small.inCircle(0, 1, 2, 3)) + 0);
      expect(triangulationFromEdges(small, delaunay(large).edges()).equals(delaunay(small))).toBe(true);
    });
    fc.assert(property, { seed: 1 });
  });

  it('agree with big integers on points of 60 bits that are nearly on a line', () => {
    const [large, slight] = [fc.bigIntN(60), fc.bigInt(-300n, 300n)];
    const property = fc.property(large, large, large, large, slight, slight, (x, y, dx, dy, offX, offY) => {
      const points = Points.of([x, x + dx, x + 3n * dx + offX], [y, y + dy, y + 3n * dy + offY]);
      expect(Math.sign(points.orient(0, 1, 2)) + 0).toBe(Math.sign(Number(dx * offY - dy * offX)));
    });
    fc.assert(property, { seed: 1, numRuns: 2000 });
  });

  it('see a turn that doubles round away', () => {
    const big = 2 ** 52;
    expect(Points.of([0, big, big + 1], [0, big - 1, big]).orient(0, 1, 2)).toBeGreaterThan(0);
  });
});

describe('the Delaunay triangulation', () => {
  it('has empty circles, and flips lead to the same one from every start', () => {
    const property = fc.property(gridCells, flips, (cells, picks) => {
      const points = pointsOf(cells);
      const reached = scrambled(points, picks);
      flipToDelaunay(reached);
      expect(reached.equals(delaunay(points))).toBe(true);
      for (let c = 0; c < reached.vertex.length; c += 3) {
        const [p, q, r] = reached.vertex.subarray(c, c + 3);
        expect(cells.some((_, s) => points.inCircle(p, q, r, s) > 0)).toBe(false);
      }
    });
    fc.assert(property, { seed: 2 });
  });
});

describe('a list of edges', () => {
  it('is accepted exactly when it is a triangulation, and otherwise explained', () => {
    const damage = fc.record({
      drop: fc.nat(2),
      add: fc.array(fc.tuple(fc.nat(), fc.nat()), { maxLength: 2 }),
    });
    const property = fc.property(gridCells, flips, damage, (cells, picks, { drop, add }) => {
      const points = pointsOf(cells);
      const hull = convexHull(points);
      const whole = pairs(scrambled(points, picks).edges());
      const added = add.map((edge) => edge.map((end) => end % cells.length)).filter(([u, v]) => u !== v);
      const listed = [...whole.slice(drop), ...added];
      const all = [...listed, ...hull.map((p, i) => [p, hull[(i + 1) % hull.length]])];
      const collides = all.some(
        ([u, v]) =>
          cells.some((_, p) => points.between(u, p, v)) || all.some(([a, b]) => points.cross(u, v, a, b)),
      );
      const complete = new Set(all.map((edge) => edge.toSorted().join())).size === whole.length;
      const build = () => triangulationFromEdges(points, listed.flat());
      if (collides) expect(build).toThrow(/cross|passes through/);
      else if (!complete) expect(build).toThrow(/missing: (point|the face beside edge) \d/);
      else expect(build().edges()).toHaveLength(2 * whole.length);
    });
    fc.assert(property, { seed: 3, numRuns: 1000 });
  });

  it.each([
    [
      [0, 1],
      [0, 1],
    ],
    [
      [0, 1, 2],
      [0, 1, 2],
    ],
    [
      [0, 1, 0, 1],
      [0, 0, 1, 0],
    ],
  ])('cannot triangulate x = %j, y = %j', (x, y) => {
    expect(() => convexHull(Points.of(x, y))).toThrow(GeometryError);
  });
});

it('counts the crossings that testing each pair finds', () => {
  const property = fc.property(gridCells, flips, flips, (cells, first, second) => {
    const points = pointsOf(cells);
    const [a, b] = [scrambled(points, first), scrambled(points, second)];
    const counts = pairs(a.edges()).map(
      ([u, v]) => pairs(b.edges()).filter(([p, q]) => points.cross(u, v, p, q)).length,
    );
    expect(pairs(a.edges()).map(([u, v]) => countCrossings(b, u, v))).toEqual(counts);
    expect(pairs(a.edges()).map(([u, v]) => b.hasEdge(u, v))).toEqual(counts.map((count) => count === 0));
    expect(totalCrossings(b, a)).toBe(counts.reduce((sum, count) => sum + count));
  });
  fc.assert(property, { seed: 4 });
});
