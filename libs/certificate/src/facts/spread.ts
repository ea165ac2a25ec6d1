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
import {
  IntList,
  nextCorner,
  NONE,
  previousCorner,
  type Points,
  type Triangulation,
} from '@flipcenter/geometry';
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
  // By point, the last new arc that ends there.
  const lastTo = new Int32Array(count).fill(NONE);
  for (let a = 0, size = 0; a < count; start[++a] = size) {
    for (let arc = old.start[a], next = added.start[a]; ; next++) {
      const x = next < added.start[a + 1] ? added.from[next] : count;
      for (const end = old.start[a + 1]; arc < end && old.from[arc] <= x; arc++) {
        from[size] = old.from[arc];
        to[size] = old.to[arc];
        round[size++] = old.round[arc];
      }
      if (x === count) break;
      const y = added.to[next];
      if (lastTo[y] >= start[a] && from[lastTo[y]] === x) continue;
      lastTo[y] = size;
      from[size] = x;
      to[size] = y;
      round[size++] = horizon;
    }
  }
  const cut = <List extends PointArray | Uint8Array>(list: List): List =>
    list.subarray(0, start[count]) as List;
  return { horizon, start, from: cut(from), to: cut(to), round: cut(round) };
}

/** The arcs of some triangles by star, sorted by `from`. */
function starsOf(corners: Int32Array, count: number): Pick<Spread, 'start' | 'from' | 'to'> {
  const start = new Int32Array(count + 1);
  for (let c = 0; c < corners.length; c++) start[corners[c] + 1]++;
  for (let a = 0; a < count; a++) start[a + 1] += start[a];
  const [unsorted, from, to] = [2, 1, 1].map((size) => new (pointArrayFor(count))(size * corners.length));
  let free = start.slice();
  for (let c = 0; c < corners.length; c++) {
    const at = 2 * free[corners[c]]++;
    unsorted[at] = corners[nextCorner(c)];
    unsorted[at + 1] = corners[previousCorner(c)];
  }
  // The arc y → a in the star of x is the arc x → y in that of a. Taking the x in order sorts all stars.
  free = start.slice();
  for (let x = 0; x < count; x++) {
    for (let arc = start[x]; arc < start[x + 1]; arc++) {
      const at = free[unsorted[2 * arc + 1]]++;
      from[at] = x;
      to[at] = unsorted[2 * arc];
    }
  }
  return { start, from, to };
}

function allocate(pointCount: number, arcs: number): Pick<Spread, 'from' | 'to' | 'round'> {
  const List = pointArrayFor(pointCount);
  const [from, to] = [0, 1].map(() => new List(new SharedArrayBuffer(List.BYTES_PER_ELEMENT * arcs)));
  return { from, to, round: new Uint8Array(new SharedArrayBuffer(arcs)) };
}

function pointArrayFor(count: number): {
  new (source: number | SharedArrayBuffer): PointArray;
  BYTES_PER_ELEMENT: number;
} {
  return (count <= 2 ** 16 ? Uint16Array : Int32Array) as never;
}
