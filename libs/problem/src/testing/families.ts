import { delaunay, Points } from '@flipcenter/geometry';
import { randomWalk } from '../generate/inputs';
import type { Instance } from '../instance';
import { Random } from '../random';

type Place = (k: number, count: number, random: Random) => [number, number];

/** Point sets with many collinear points, or with far more flips than their hulls suggest. */
const PLACES = {
  scattered: (k, _, random) => [1000 * k + random.below(1000), random.below(100_000)],
  convex: (k) => [k, k * k],
  // Two convex chains that bulge towards each other.
  'double chain': (k, count) => {
    const x = 4 * (k >> 1) - count;
    return [x, (k % 2 ? 1 : -1) * (8 * count * count + x * x)];
  },
  'two lines': (k) => [k >> 1, k % 2],
  grid: (k, count) => [k % Math.ceil(Math.sqrt(count)), Math.floor(k / Math.ceil(Math.sqrt(count)))],
  layers: (k, count) => {
    const size = Math.ceil(Math.sqrt(2 * count));
    const [radius, angle] = [1000 * 2 ** Math.floor(k / size), (2 * Math.PI * k) / size];
    return [Math.round(radius * Math.cos(angle)), Math.round(radius * Math.sin(angle))];
  },
} satisfies Record<string, Place>;

export type Family = keyof typeof PLACES;
export const FAMILIES = Object.keys(PLACES) as Family[];

/** An instance whose inputs are random walks of about so many flips for each edge. */
export function familyInstance(
  family: Family,
  pointCount: number,
  inputCount: number,
  seed = 1,
  flipsPerEdge = 30,
): Instance {
  const random = new Random(seed);
  const places = Array.from({ length: pointCount }, (_, k) =>
    (PLACES[family] as Place)(k, pointCount, random),
  );
  const points = Points.of(
    places.map(([x]) => x),
    places.map(([, y]) => y),
  );
  const start = delaunay(points);
  const inputs = Array.from({ length: inputCount }, () => randomWalk(start, flipsPerEdge, random));
  return { uid: `${family}-${pointCount}-${inputCount}-${seed}`, points, inputs };
}
