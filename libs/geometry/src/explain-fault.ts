import type { Numbering } from './geometry-error';
import type { Points } from './points';
import type { Rings } from './rings';

/** An edge from its smaller to its larger end. */
type Segment = readonly [number, number];

/** An edge or a triangle in a message, such as `4–17`. */
export function nameOf(corners: readonly number[], numberOf: Numbering): string {
  return corners
    .map(numberOf)
    .sort((a, b) => a - b)
    .join('–');
}

/**
 * Names two edges that cross, or an edge through a point, if there is any.
 * It sweeps a line over the points and tests edges that become neighbors on it (Shamos and Hoey).
 */
export function firstCollision(
  points: Points,
  { first, head }: Rings,
  numberOf: Numbering,
): string | undefined {
  const name = (edge: Segment): string => nameOf(edge, numberOf);
  const onLine: Segment[] = [];
  const crossing = (at: number): string | undefined => {
    if (at <= 0 || at >= onLine.length || !points.cross(...onLine[at - 1], ...onLine[at])) return undefined;
    return `edges ${name(onLine[at - 1])} and ${name(onLine[at])} cross`;
  };
  for (const p of points.sorted()) {
    const start = countBelow(points, onLine, p);
    let end = start;
    for (; end < onLine.length && points.orient(...onLine[end], p) === 0; end++) {
      if (onLine[end][1] !== p) return `edge ${name(onLine[end])} passes through point ${numberOf(p)}`;
    }
    // A ring starts with the edges that lead on, from the lowest to the highest.
    const onward = Array.from(head.subarray(first[p], first[p + 1])).filter((q) => points.compare(p, q) < 0);
    onLine.splice(start, end - start, ...onward.map((q): Segment => [p, q]));
    const fault = crossing(start) ?? crossing(start + onward.length);
    if (fault) return fault;
  }
  return undefined;
}

function countBelow(points: Points, onLine: readonly Segment[], p: number): number {
  let low = 0;
  for (let high = onLine.length; low < high;) {
    const middle = (low + high) >> 1;
    if (points.orient(...onLine[middle], p) > 0) low = middle + 1;
    else high = middle;
  }
  return low;
}

/** Says where a drawn graph without collisions lacks edges. */
export function missingEdges(
  points: Points,
  rings: Rings,
  hull: readonly number[],
  numberOf: Numbering,
): string {
  const { first, head } = rings;
  const missing = 3 * points.count - 3 - hull.length - head.length / 2;
  const count = missing === 1 ? '1 edge is missing' : `${missing} edges are missing`;
  const lonely = first.findIndex((start, p) => start === first[p + 1]);
  if (lonely >= 0) return `${count}: point ${numberOf(lonely)} has no edge`;
  const outside = new Set(rings.outsideArcs(hull));
  const open = head.findIndex((_, arc) => {
    const second = rings.nextInFace(arc);
    const closed = rings.nextInFace(rings.nextInFace(second)) === arc;
    return !outside.has(arc) && !(closed && points.orient(rings.tail(arc), head[arc], head[second]) > 0);
  });
  return `${count}: the face beside edge ${nameOf([rings.tail(open), head[open]], numberOf)} is no triangle`;
}
