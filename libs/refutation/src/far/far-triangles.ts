import { IntList, NONE, TripleIds } from '@flipcenter/geometry';
import { Apexes, BYTES_PER_TRIPLE } from '../graph/apexes';
import type { Spreads } from '../spread/spreads';

/** A flip in a triangle's list: the side, from 0 to 2, and the far point of the partner across it. */
export const FAR_FLIP_SIZE = 2;

/** What the users of a triangle keep for it, at most. */
const STATE_BYTES = 30;

/**
 * The triangles that a far test has met, numbered from 0, and their flips by geometry (see `Triangles` for a picture).
 *
 * Most flips are looked at only for one of their three other triangles, so each gets its number when it is asked for.
 */
export class FarTriangles {
  private readonly ids = new TripleIds();
  private readonly apexes: Apexes;
  /** By triangle: where its list starts and ends in `flips`, or NONE. */
  private readonly lists = new IntList();
  private readonly flips = new IntList();
  private readonly sizes: number[] = [];

  constructor(private readonly spreads: Spreads) {
    this.apexes = new Apexes(spreads.points, spreads.cells);
  }

  get bytes(): number {
    return (
      (BYTES_PER_TRIPLE + STATE_BYTES) * this.ids.count + this.apexes.bytes + this.flips.items.byteLength
    );
  }

  /** The number of an empty counterclockwise triangle. */
  idOf(a: number, b: number, c: number): number {
    const triangle = this.ids.idOfTriangle(a, b, c);
    if (2 * triangle === this.lists.length) {
      this.lists.push(NONE);
      this.lists.push(NONE);
    }
    return triangle;
  }

  /** The point at a corner, counted round from 0 to 4. */
  corner(triangle: number, k: number): number {
    return this.ids.triples.at(3 * triangle + (k < 3 ? k : k - 3));
  }

  /** The flips of a triangle run from here to `endOfFlips`. Those that give the shortest diagonal come first. */
  firstFlip(triangle: number): number {
    if (this.lists.at(2 * triangle) === NONE) this.listFlips(triangle);
    return this.lists.at(2 * triangle);
  }

  endOfFlips(triangle: number): number {
    return this.lists.at(2 * triangle + 1);
  }

  partner(triangle: number, flip: number): number {
    const side = this.flips.at(flip) & 3;
    return this.idOf(this.corner(triangle, side + 1), this.corner(triangle, side), this.flips.at(flip + 1));
  }

  /** One of the two triangles at the other diagonal: 0 is the longer one, which fails a test more often. */
  product(triangle: number, flip: number, which: 0 | 1): number {
    const side = this.flips.at(flip) & 3;
    const x = this.flips.at(flip + 1);
    const c = this.corner(triangle, side + 2);
    return this.flips.at(flip) >> 2 === which
      ? this.idOf(this.corner(triangle, side), x, c)
      : this.idOf(x, this.corner(triangle, side + 1), c);
  }

  private listFlips(triangle: number): void {
    const { apexes, flips, sizes } = this;
    const { points } = this.spreads;
    const first = flips.length;
    for (let side = 0; side < 3; side++) {
      const a = this.corner(triangle, side);
      const b = this.corner(triangle, side + 1);
      const c = this.corner(triangle, side + 2);
      const edge = apexes.edge(b, a);
      for (let at = apexes.start(edge); at < apexes.start(edge + 1); at++) {
        const x = apexes.all.at(at);
        if (points.orient(a, x, c) <= 0 || points.orient(x, b, c) <= 0) continue;
        const atA = this.squared(a, x) + this.squared(a, c);
        const atB = this.squared(b, x) + this.squared(b, c);
        const size = this.squared(c, x) + Math.max(atA, atB);
        flips.push(0);
        flips.push(0);
        let place = (flips.length - first) / FAR_FLIP_SIZE - 1;
        let flip = flips.length - FAR_FLIP_SIZE;
        for (; place > 0 && sizes[place - 1] > size; place--, flip -= FAR_FLIP_SIZE) {
          sizes[place] = sizes[place - 1];
          flips.items[flip] = flips.items[flip - FAR_FLIP_SIZE];
          flips.items[flip + 1] = flips.items[flip + 1 - FAR_FLIP_SIZE];
        }
        sizes[place] = size;
        flips.items[flip] = side + 4 * Number(atB > atA);
        flips.items[flip + 1] = x;
      }
    }
    this.lists.items[2 * triangle] = first;
    this.lists.items[2 * triangle + 1] = flips.length;
  }

  private squared(p: number, q: number): number {
    const { x, y } = this.spreads.points;
    return (x[p] - x[q]) ** 2 + (y[p] - y[q]) ** 2;
  }
}
