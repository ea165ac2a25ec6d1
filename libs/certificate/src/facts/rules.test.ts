// The lazy tests against the rules written out plainly, and against real paths. A rule that is too strong or too weak fails here.
import { Points, triangleOf, type Triangulation } from '@flipcenter/geometry';
import { memoryBudget, Random, type Instance } from '@flipcenter/problem';
import { FAMILIES, familyInstance } from '@flipcenter/problem/testing';
import { describe, expect, it } from 'vitest';
import { Apexes } from './apexes';
import { DeepTest } from './deep';
import { Earliest } from './earliest';
import { Room } from './room';
import { ShallowTest } from './shallow';
import { firstSpread, nextSpread } from './spread';
import { Triangles } from './triangles';

const memory = memoryBudget(Infinity);
const range = (length: number) => [...Array(length).keys()];

function plainApexes(points: Points, u: number, v: number): number[] {
  const holds = (q: number, p: number) =>
    p !== u &&
    p !== v &&
    p !== q &&
    points.orient(u, v, p) >= 0 &&
    points.orient(v, q, p) >= 0 &&
    points.orient(q, u, p) >= 0;
  const all = range(points.count);
  return all.filter((q) => points.orient(u, v, q) > 0 && !all.some((p) => holds(q, p)));
}

/** All empty triangles and flips of an instance, by trying all points. */
class Plane {
  readonly triangles: Triangles;
  readonly all: number[];
  /** Two triangles consumed and two produced. */
  readonly flips: number[][] = [];
  /** For each triangle and each side within the hull, the triangles behind it. */
  readonly behind: number[][][] = [];

  constructor(readonly instance: Instance) {
    const { points } = instance;
    const triangles = (this.triangles = new Triangles(points, new Room(memory, 'the flips')));
    const apexes = range(points.count).map((u) => range(points.count).map((v) => plainApexes(points, u, v)));
    for (const [u, row] of apexes.entries()) {
      for (const [v, left] of row.entries()) {
        for (const c of left) {
          const t = triangles.idOf(u, v, c);
          this.behind[t] ??= [];
          if (apexes[v][u].length > 0) this.behind[t].push(apexes[v][u].map((x) => triangles.idOf(v, u, x)));
          for (const x of apexes[v][u].filter((x) => u < v && points.cross(u, v, c, x)))
            this.flips.push([t, triangles.idOf(v, u, x), triangles.idOf(u, x, c), triangles.idOf(x, v, c)]);
        }
      }
    }
    this.all = [...this.behind.keys()];
  }

  trianglesOf({ vertex, triangleCount }: Triangulation): number[] {
    return range(triangleCount).map((t) =>
      this.triangles.idOf(vertex[3 * t], vertex[3 * t + 1], vertex[3 * t + 2]),
    );
  }

  /** The least number of flips from some triangles to each other one, by the flips that `allows` lets through. */
  rounds(from: number[], allows: (flip: number[], round: number) => boolean = () => true): number[] {
    const rounds = this.all.map(() => Infinity);
    for (const t of from) rounds[t] = 0;
    for (let changed = true; changed;) {
      changed = false;
      for (const flip of this.flips) {
        const round = Math.max(rounds[flip[0]], rounds[flip[1]]) + 1;
        if (round >= Math.max(rounds[flip[2]], rounds[flip[3]]) || !allows(flip, round)) continue;
        for (const t of flip.slice(2)) rounds[t] = Math.min(rounds[t], round);
        changed = true;
      }
    }
    return rounds;
  }

  /** For each input and triangle, the rounds from it to some central triangles, given when each partner can be there. */
  toCenter(center: number[], before: number[], length: number): number[] {
    const after = this.all.map(() => Infinity);
    for (const t of center) after[t] = 0;
    for (let pass = 0; pass < length; pass++) {
      for (const [a, b, p, q] of this.flips) {
        const rounds = Math.max(after[p], after[q]) + 1;
        if (Math.max(before[a], before[b]) + rounds > length) continue;
        after[a] = Math.min(after[a], rounds);
        after[b] = Math.min(after[b], rounds);
      }
    }
    return after;
  }

  /** Whether narrowing on the whole plane fails, by the shallow rules alone or by all. No center has a `banned` triangle. */
  fails(lengths: number[], deep: boolean, banned: number[]): boolean {
    const starts = this.instance.inputs.map((input) => this.trianglesOf(input));
    let before = starts.map((start) => this.rounds(start));
    for (let center = this.all.filter((t) => !banned.includes(t)), last = ''; ;) {
      center = center.filter((t) => lengths.every((length, k) => before[k][t] <= length));
      const central = new Set(center);
      if (deep)
        center = center.filter((t) => this.behind[t].every((side) => side.some((s) => central.has(s))));
      const after = lengths.map((length, k) => this.toCenter(center, before[k], length));
      if (starts.some((start, k) => start.some((t) => after[k][t] > lengths[k]))) return true;
      if (!deep || last === (last = String([before, after]))) return false;
      before = starts.map((start, k) =>
        this.rounds(start, ([, , p, q], round) => round + Math.max(after[k][p], after[k][q]) <= lengths[k]),
      );
    }
  }

  earliest(input: number, horizon: number): Earliest {
    let spread = firstSpread(this.instance.inputs[input], memory);
    while (spread.horizon < horizon) spread = nextSpread(spread, this.instance.points, memory);
    return new Earliest(input, this.triangles, spread);
  }

  test(lengths: number[], random: Random, horizon = 250) {
    const paths = lengths.map((length, input) => ({
      length,
      earliest: this.earliest(input, random.below(7)),
    }));
    const starts = this.instance.inputs.flatMap((input, path) =>
      this.trianglesOf(input).map((triangle) => ({ path, triangle })),
    );
    return { shallow: new ShallowTest(this.triangles, paths, horizon), starts };
  }
}

function afterRandomRound(start: Triangulation, random: Random): Triangulation {
  const next = start.clone();
  const used = new Set<number>();
  for (const corner of random.shuffle(range(next.vertex.length))) {
    const pair = [triangleOf(corner), triangleOf(next.across[corner])];
    if (!next.canFlip(corner) || pair.some((t) => used.has(t))) continue;
    for (const t of pair) used.add(t);
    next.flip(corner);
  }
  return next;
}

describe.each(FAMILIES)('on points of the family %s', (family) => {
  it.each([0, 52, 62, 700])('the apexes are those of the empty triangles, moved by 2 to the %i', (bits) => {
    const { points: near, inputs } = familyInstance(family, 60, 1);
    const moved = (axis: Float64Array) => [...axis].map((value) => 7n * BigInt(value) + 2n ** BigInt(bits));
    const points = Points.of(moved(near.x), moved(near.y));
    const apexes = new Apexes(points);
    for (let corner = 0; corner < inputs[0].vertex.length; corner += 4) {
      const [u, v] = [inputs[0].edgeEnd(corner), inputs[0].edgeStart(corner)];
      expect(apexes.leftOf(u, v).sort((p, q) => p - q)).toEqual(plainApexes(near, u, v));
    }
  });

  it('the earliest rounds are the same from a spread of any horizon', () => {
    const plane = new Plane(familyInstance(family, 14, 1));
    const rounds = plane.rounds(plane.trianglesOf(plane.instance.inputs[0]));
    for (const horizon of [0, 1, 2, 4, 20]) {
      const earliest = plane.earliest(0, horizon);
      const wrong = plane.all.filter(
        (t) => earliest.isAbsent(t, rounds[t]) || !earliest.isAbsent(t, rounds[t] - 1),
      );
      expect(wrong).toEqual([]);
    }
  });

  it('nothing that real paths have is ruled out', () => {
    for (let seed = 0; seed < 12; seed++) {
      const random = new Random(seed);
      const {
        points,
        inputs: [center],
      } = familyInstance(family, 13, 1, seed);
      const paths = range(5).map(() => {
        const path = [center];
        for (let left = 1 + random.below(4); left > 0; left--)
          path.unshift(afterRandomRound(path[0], random));
        return path;
      });
      const plane = new Plane({ uid: 'planted', points, inputs: paths.map((path) => path[0]) });
      const { shallow, starts } = plane.test(
        paths.map((path) => path.length - 1),
        random,
        seed % 3 ? 250 : random.below(4),
      );
      expect(new DeepTest(shallow, () => true).fails(starts)).toBe(false);
      const lost = paths.flatMap((path, k) =>
        path.flatMap((step, round) =>
          plane
            .trianglesOf(step)
            .filter((t) => shallow.isStuck(k, t, round) || shallow.isAbsent(k, t, round)),
        ),
      );
      expect([...lost, ...plane.trianglesOf(center).filter((t) => !shallow.mayBeCentral(t))]).toEqual([]);
    }
  });
});

describe('the tests fail exactly where plain narrowing does', () => {
  function verdicts(plane: Plane, lengths: number[], random: Random, banned: number[] = []): boolean[] {
    const { shallow, starts } = plane.test(lengths, random);
    for (const t of banned) shallow.noteNotCentral(t);
    const isStuck = starts.some(({ path, triangle }) => shallow.isStuck(path, triangle, 0));
    const found = [isStuck, new DeepTest(shallow, () => true).fails(starts)];
    expect(found).toEqual([plane.fails(lengths, false, banned), plane.fails(lengths, true, banned)]);
    return found;
  }

  it.each(FAMILIES)('on points of the family %s', (family) => {
    for (let seed = 0; seed < 8; seed++) {
      const random = new Random(seed);
      const plane = new Plane(familyInstance(family, 11, 4, seed));
      for (const lengths = [2, 2, 2, 1]; verdicts(plane, lengths, random)[1];) lengths[random.below(4)]++;
    }
  });

  it('when more and more triangles are kept out of the center, which makes the deep rules matter', () => {
    let onlyDeep = 0;
    for (let seed = 0; seed < 36; seed++) {
      const random = new Random(seed);
      const plane = new Plane(familyInstance(seed % 2 ? 'convex' : 'scattered', 10, 1 + (seed % 3), seed));
      const lengths = plane.instance.inputs.map(() => 3 + random.below(2));
      const order = random.shuffle([...plane.all]);
      let found = [false, false];
      for (let count = 0; !found[1]; count += 8)
        found = verdicts(plane, lengths, random, order.slice(0, count));
      onlyDeep += Number(!found[0]);
    }
    expect(onlyDeep).toBeGreaterThan(5);
  });

  // Without bans such lengths are rare.
  it.each([
    [1, [3, 5, 4, 2]],
    [41, [4, 3, 4, 2]],
    [61, [3, 4, 3, 3]],
    [105, [4, 3, 2, 4]],
    [173, [3, 4, 3, 2]],
  ])('where only the deep one does, in the polygon of seed %i', (seed, lengths) => {
    const plane = new Plane(familyInstance('convex', 16, 4, seed));
    const random = new Random(seed);
    expect(verdicts(plane, lengths, random)).toEqual([false, true]);
    lengths.forEach((length, k) => verdicts(plane, lengths.with(k, length + 1), random));
  });
});
