import { IntList, NONE, type Points } from '@flipcenter/geometry';
import { machineMemory, Random, requireRoom, TooLargeError, type Memory } from '@flipcenter/problem';
import { Grid } from './grid';

/** Finding the triangles takes cubic time, and beyond this no formula of the paper's fits in memory. */
const POINT_LIMIT = 600;
/** A higher limit admits larger instances, whose formulas then take long to build and seldom fit. */
const QUADRILATERAL_LIMIT = 8_000_000;
/** What a quadrilateral takes in the list that grows, in the cache's file and in the table of edges. */
const QUADRILATERAL_BYTES = 80;
/** More make the estimate of the quadrilaterals closer, and an objection slower. */
const SAMPLES = 20_000;

/** The shapes with no point inside them or on a side, as their corners in counterclockwise order. */
export interface EmptyShapes {
  readonly triangles: Uint16Array;
  /** The strictly convex ones. The others are the remaining pairs of triangles with a common side. */
  readonly quadrilaterals: Uint16Array;
}

/** Why the shapes would be too many, if a quick sample says so. */
export function shapesObjection(points: Points, memory: Memory = machineMemory()): string | undefined {
  const { count } = points;
  if (count > POINT_LIMIT) {
    return `the paper's encodings would not fit in memory for ${count} points; their limit is ${POINT_LIMIT}`;
  }
  const quadruples = count ** 4 / 24;
  const most = Math.min(QUADRILATERAL_LIMIT, memory.total / QUADRILATERAL_BYTES);
  if (quadruples <= most) return undefined;
  const millions = (quadruples * emptyConvexShare(points)) / 1e6;
  if (millions * 1e6 <= most) return undefined;
  return `about ${Math.ceil(millions)} million empty convex quadrilaterals would not fit in memory`;
}

function emptyConvexShare(points: Points): number {
  const grid = new Grid(points);
  const random = new Random(1);
  const isEmpty = (a: number, b: number, c: number): boolean =>
    (points.orient(a, b, c) > 0 ? grid.blocker(a, b, c) : grid.blocker(a, c, b)) === NONE;
  let hits = 0;
  for (let sample = 0; sample < SAMPLES; sample++) {
    const [a, b, c, d] = [0, 1, 2, 3].map(() => random.below(points.count));
    const convex = points.cross(a, b, c, d) || points.cross(a, c, b, d) || points.cross(a, d, b, c);
    if (convex && isEmpty(a, b, c) && isEmpty(a, b, d) && isEmpty(a, c, d) && isEmpty(b, c, d)) hits++;
  }
  return hits / SAMPLES;
}

/**
 * Returns undefined when `stopped` said so.
 *
 * @throws TooLargeError when the shapes would not fit in memory.
 */
export function findEmptyShapes(
  points: Points,
  stopped: () => boolean,
  memory: Memory = machineMemory(),
): EmptyShapes | undefined {
  const objection = shapesObjection(points, memory);
  if (objection) throw new TooLargeError(objection);
  const grid = new Grid(points);
  const sorted = points.sorted();
  const triangles: number[] = [];
  const quadrilaterals = new IntList();
  for (const [rank, a] of sorted.entries()) {
    if (rank % 8 === 7 && stopped()) return undefined;
    const fan = sorted.slice(rank + 1).sort((p, q) => points.orient(a, q, p));
    const onward = emptyTrianglesAt(points, grid, a, fan);
    for (const [b, thirds] of onward) {
      for (const c of thirds) {
        triangles.push(a, b, c);
        for (const d of onward.get(c) ?? []) {
          if (points.orient(b, c, d) > 0) for (const corner of [a, b, c, d]) quadrilaterals.push(corner);
        }
      }
    }
    if (quadrilaterals.length > 4 * 2 * QUADRILATERAL_LIMIT) {
      throw new TooLargeError('the empty convex quadrilaterals would not fit in memory');
    }
    // The list may be copied into a larger one during the next point.
    requireRoom(memory, quadrilaterals.view().byteLength, 'the empty convex quadrilaterals');
  }
  return { triangles: Uint16Array.from(triangles), quadrilaterals: Uint16Array.from(quadrilaterals.view()) };
}

/** For each b, the c that make an empty triangle a, b, c. The fan holds the points after a, counterclockwise. */
function emptyTrianglesAt(points: Points, grid: Grid, a: number, fan: number[]): Map<number, number[]> {
  return new Map(
    fan.map((b, at) => {
      const thirds: number[] = [];
      // The point that blocked one triangle mostly blocks the next one too, which saves asking the grid.
      let suspect = b;
      for (let next = at + 1; next < fan.length; next++) {
        const c = fan[next];
        if (grid.blocks(suspect, a, b, c) || points.orient(a, b, c) === 0) continue;
        const blocker = grid.blocker(a, b, c);
        if (blocker === NONE) thirds.push(c);
        suspect = blocker === NONE ? c : blocker;
      }
      return [b, thirds];
    }),
  );
}
