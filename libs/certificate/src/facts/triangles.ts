import { IntList, NONE, TripleIds, type Points } from '@flipcenter/geometry';
import { Apexes } from './apexes';
import type { Room } from './room';

/** A flip in a triangle's list is three triangles: its partner, and the two at the other diagonal. */
export const FLIP_SIZE = 3;

/** With its place in a hash table. */
const TRIPLE_BYTES = 32;

/**
 * The empty triangles and their flips, found by geometry when they are first asked for.
 *
 * ```
 *        b                b
 *      / | \            /   \        The triangle (a, b, c) and its partner (b, a, x)
 *     c  |  x   <-->   c --- x       flip to (a, x, c) and (x, b, c), and back.
 *      \ | /            \   /
 *        a                a
 * ```
 * One list thus holds both the flips that consume a triangle and, read backwards, those that produce it.
 */
export class Triangles {
  /** The lists of all triangles. See `firstFlip`. */
  readonly flips = new IntList();
  private readonly ids = new TripleIds();
  /** For each triangle, the start and the end of its list, or NONE. */
  private readonly lists = new IntList();
  private readonly finder: Apexes;
  /** The apexes of the edge e stand in `apexes` from apexStart[e] to apexStart[e + 1]. */
  private readonly edges = new TripleIds();
  private readonly apexStart = new IntList();
  private readonly apexes = new IntList();

  constructor(
    readonly points: Points,
    readonly room: Room,
  ) {
    this.finder = new Apexes(points);
    this.apexStart.push(0);
  }

  /** The number of a counterclockwise triangle. */
  idOf(a: number, b: number, c: number): number {
    const triangle = this.ids.idOfTriangle(a, b, c);
    if (2 * triangle < this.lists.length) return triangle;
    this.lists.push(NONE);
    this.lists.push(NONE);
    this.room.take(TRIPLE_BYTES);
    return triangle;
  }

  /** Counts round the triangle, so that corner 3 is corner 0. */
  corner(triangle: number, k: number): number {
    return this.ids.triples.at(3 * triangle + (k % 3));
  }

  /** The triangles on the far side of the edge from corner k to the next. Only an edge of the hull has none. */
  across(triangle: number, k: number): number[] {
    const [a, b] = [this.corner(triangle, k), this.corner(triangle, k + 1)];
    return Array.from(this.apexesOf(b, a), (x) => this.idOf(b, a, x));
  }

  /** The flips of a triangle stand in `flips` from here to `endOfFlips`, in steps of FLIP_SIZE. */
  firstFlip(triangle: number): number {
    if (this.lists.at(2 * triangle) === NONE) this.listFlips(triangle);
    return this.lists.at(2 * triangle);
  }

  endOfFlips(triangle: number): number {
    return this.lists.at(2 * triangle + 1);
  }

  /** The order only affects the time: short diagonals tend to work, and the longer of two triangles tends to fail. */
  private listFlips(triangle: number): void {
    const { points, flips } = this;
    const found: { size: number; partner: number; long: number; short: number }[] = [];
    for (let k = 0; k < 3; k++) {
      const a = this.corner(triangle, k);
      const b = this.corner(triangle, k + 1);
      const c = this.corner(triangle, k + 2);
      for (const x of this.apexesOf(b, a)) {
        if (points.orient(a, x, c) <= 0 || points.orient(x, b, c) <= 0) continue;
        const atA = span(points, a, x, c);
        const atB = span(points, x, b, c);
        const one = this.idOf(a, x, c);
        const other = this.idOf(x, b, c);
        const [long, short] = atA > atB ? [one, other] : [other, one];
        found.push({ size: atA + atB, partner: this.idOf(b, a, x), long, short });
      }
    }
    this.room.take(4 * FLIP_SIZE * found.length);
    this.lists.items[2 * triangle] = flips.length;
    for (const { partner, long, short } of found.sort((p, q) => p.size - q.size)) {
      flips.push(partner);
      flips.push(long);
      flips.push(short);
    }
    this.lists.items[2 * triangle + 1] = flips.length;
  }

  private apexesOf(u: number, v: number): Int32Array {
    const { apexes, apexStart } = this;
    const edge = this.edges.idOf(u, v, 0);
    if (edge + 1 === apexStart.length) {
      for (const apex of this.finder.leftOf(u, v)) apexes.push(apex);
      apexStart.push(apexes.length);
      this.room.take(TRIPLE_BYTES + 4 * (apexes.length - apexStart.at(edge)));
    }
    return apexes.items.subarray(apexStart.at(edge), apexStart.at(edge + 1));
  }
}

/** The sum of the squared sides. It is not exact, and serves only to order triangles. */
export function span({ x, y }: Points, a: number, b: number, c: number): number {
  const side = (u: number, v: number): number => (x[u] - x[v]) ** 2 + (y[u] - y[v]) ** 2;
  return side(a, b) + side(b, c) + side(c, a);
}
