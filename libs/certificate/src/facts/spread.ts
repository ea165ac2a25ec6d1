// The spread of an input: the earliest round in which a path from it can have each triangle, up to a horizon.
//
// A flip counts as possible once both of its triangles are, even where flips exclude each other, so no real path is
// faster. The triangles are kept by the stars of their corners, from which the flips follow:
//
//        y                y         The star of a holds the triangle (a, x, b) as the arc x → b.
//      / | \            /   \       Flipping the edge a–b joins the arcs x → b and b → y to x → y.
//     a -+- b   -->    a  |  b      The other product, (b, y, x), turns up in the star of b.
//      \   /            \ | /
//        x                x
//
// A spread holds every triangle whose earliest round is within its horizon, in all three stars. It never changes, so
// threads share it.
import { IntList, NONE, type Points, type Triangulation } from '@flipcenter/geometry';
import { requireRoom, type Memory } from '@flipcenter/problem';
import { Room } from './room';

type PointArray = Uint16Array | Int32Array;

export interface Spread {
  readonly horizon: number;
  /** The arcs of a point's star stand from start[point] to start[point + 1], sorted by `from` and then by `round`. */
  readonly start: Int32Array;
  readonly from: PointArray;
  readonly to: PointArray;
  readonly round: Uint8Array;
  /** The pairs of arcs that the last round looked at, as a measure of its cost. */
  readonly work: number;
}

const WHAT = 'the earliest rounds';

export function bytesOf({ from, to, round }: Spread): number {
  return from.byteLength + to.byteLength + round.byteLength;
}

/** The spread with the horizon 0. */
export function firstSpread({ points, vertex }: Triangulation, memory: Memory): Spread {
  const none = {
    horizon: -1,
    start: new Int32Array(points.count + 1),
    ...allocate(points.count, 0),
    work: 0,
  };
  return { ...withTriangles(none, vertex, memory), work: vertex.length };
}

/** The spread that looks one round further. Once nothing new appears, its horizon is `Infinity`. */
export function nextSpread(spread: Spread, points: Points, memory: Memory): Spread {
  const products = new Products(spread, points, new Room(memory, WHAT));
  for (let a = 0; a < points.count; a++) products.addThoseAt(a);
  if (products.corners.length === 0) return { ...spread, horizon: Infinity };
  return { ...withTriangles(spread, products.corners.view(), memory), work: products.work };
}

/** The earliest round of a counterclockwise triangle, or else the round after the horizon. */
export function roundIn(spread: Spread, a: number, x: number, y: number): number {
  const { start, from, to, round, horizon } = spread;
  for (let arc = firstArc(spread, a, x); arc < start[a + 1] && from[arc] === x; arc++)
    if (to[arc] === y) return round[arc];
  return horizon + 1;
}

/** Whether a flip of two triangles of the spread produces the arc x → y in the star of a. */
export function joinsTo(spread: Spread, points: Points, a: number, x: number, y: number): boolean {
  const { start, from, to, horizon } = spread;
  for (let arc = firstArc(spread, a, x); arc < start[a + 1] && from[arc] === x; arc++) {
    const b = to[arc];
    if (points.orient(a, b, y) > 0 && points.orient(x, b, y) > 0 && roundIn(spread, a, b, y) <= horizon)
      return true;
  }
  return false;
}

/** The first arc of a's star that starts at x, or else the place where it would stand. */
function firstArc({ start, from }: Spread, a: number, x: number): number {
  let low = start[a];
  for (let high = start[a + 1]; low < high;) {
    const middle = (low + high) >>> 1;
    if (from[middle] < x) low = middle + 1;
    else high = middle;
  }
  return low;
}

/** The triangles that the round after the horizon adds. One that several stars find is listed by each of them. */
class Products {
  readonly corners = new IntList();
  work = 0;
  /** By point, the last arc that starts there. One of an earlier star says that the present star has none. */
  private readonly lastArc: Int32Array;
  /** By point y, the last arc from x once the present star is known to have x → y. */
  private readonly known: Int32Array;

  constructor(
    private readonly spread: Spread,
    private readonly points: Points,
    private readonly room: Room,
  ) {
    this.lastArc = new Int32Array(points.count).fill(NONE);
    this.known = new Int32Array(points.count).fill(NONE);
  }

  addThoseAt(a: number): void {
    const { lastArc, known, points, corners } = this;
    const { start, from, to, round, horizon } = this.spread;
    const [first, end, listed] = [start[a], start[a + 1], corners.length];
    let work = 0;
    for (let arc = first; arc < end; arc++) lastArc[from[arc]] = arc;
    for (let arc = first; arc < end;) {
      const x = from[arc];
      const last = lastArc[x];
      for (let own = arc; own <= last; own++) known[to[own]] = last;
      for (; arc <= last; arc++) {
        const b = to[arc];
        // An earlier round has joined the pairs in which both arcs are older than the horizon.
        const oldest = round[arc] === horizon ? 0 : horizon;
        for (let next = lastArc[b]; next >= first && from[next] === b && round[next] >= oldest; next--) {
          const y = to[next];
          work++;
          if (known[y] === last || points.orient(x, b, y) <= 0 || points.orient(a, x, y) <= 0) continue;
          known[y] = last;
          corners.push(a);
          corners.push(x);
          corners.push(y);
        }
      }
    }
    this.work += work;
    this.room.take(4 * (corners.length - listed));
  }
}

/** Adds triangles, three corners each, as the next round. They are new to the spread, and may be listed repeatedly. */
function withTriangles(old: Spread, corners: Int32Array, memory: Memory): Omit<Spread, 'work'> {
  const count = old.start.length - 1;
  const arcBytes = 2 * old.from.BYTES_PER_ELEMENT + 1;
  requireRoom(memory, bytesOf(old) + 2 * arcBytes * corners.length, WHAT);
  const added = starsOf(corners, count);
  const { from, to, round } = allocate(count, old.from.length + corners.length);
  const start = new Int32Array(new SharedArrayBuffer(4 * (count + 1)));
  const horizon = old.horizon + 1;
  let size = 0;
  for (let a = 0; a < count; a++) {
    const keys = added.keys.subarray(added.start[a], added.start[a + 1]).sort();
    let arc = old.start[a];
    for (let k = 0; k <= keys.length; k++) {
      if (k > 0 && keys[k] === keys[k - 1]) continue;
      const x = k < keys.length ? Math.floor(keys[k] / count) : count;
      for (const end = old.start[a + 1]; arc < end && old.from[arc] <= x; arc++) {
        from[size] = old.from[arc];
        to[size] = old.to[arc];
        round[size++] = old.round[arc];
      }
      if (x === count) break;
      from[size] = x;
      to[size] = keys[k] - x * count;
      round[size++] = horizon;
    }
    start[a + 1] = size;
  }
  return {
    horizon,
    start,
    from: from.subarray(0, size),
    to: to.subarray(0, size),
    round: round.subarray(0, size),
  };
}

/** The arcs of some triangles by star, each x → y as the key x · count + y. */
function starsOf(
  corners: Int32Array,
  count: number,
): { start: Int32Array; keys: Uint32Array | Float64Array } {
  const start = new Int32Array(count + 1);
  for (let c = 0; c < corners.length; c++) start[corners[c] + 1]++;
  for (let a = 0; a < count; a++) start[a + 1] += start[a];
  const free = start.slice();
  const keys = count <= 2 ** 16 ? new Uint32Array(corners.length) : new Float64Array(corners.length);
  for (let c = 0; c < corners.length; c += 3) {
    const [a, x, y] = [corners[c], corners[c + 1], corners[c + 2]];
    keys[free[a]++] = x * count + y;
    keys[free[x]++] = y * count + a;
    keys[free[y]++] = a * count + x;
  }
  return { start, keys };
}

function allocate(pointCount: number, arcs: number): Pick<Spread, 'from' | 'to' | 'round'> {
  const points = (): PointArray =>
    pointCount <= 2 ** 16
      ? new Uint16Array(new SharedArrayBuffer(2 * arcs))
      : new Int32Array(new SharedArrayBuffer(4 * arcs));
  return { from: points(), to: points(), round: new Uint8Array(new SharedArrayBuffer(arcs)) };
}
