import { IntList, NONE, TripleIds } from '@flipcenter/geometry';
import { Apexes, BYTES_PER_TRIPLE } from '../graph/apexes';
import { rankOf, sortPairs } from '../graph/sort-pairs';
import type { Spreads } from '../spread/spreads';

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
  /** A flip is one number: the side in two bits, which product is the longer in one, and above them the far point. */
  private readonly flips = new IntList();
  private readonly ranked = new IntList();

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
    return this.idOf(this.corner(triangle, side + 1), this.corner(triangle, side), this.flips.at(flip) >> 3);
  }

  /** One of the two triangles at the other diagonal: 0 is the longer one, which fails a test more often. */
  product(triangle: number, flip: number, which: 0 | 1): number {
    const side = this.flips.at(flip) & 3;
    const x = this.flips.at(flip) >> 3;
    const c = this.corner(triangle, side + 2);
    return ((this.flips.at(flip) >> 2) & 1) === which
      ? this.idOf(this.corner(triangle, side), x, c)
      : this.idOf(x, this.corner(triangle, side + 1), c);
  }

  private listFlips(triangle: number): void {
    const { apexes, flips, ranked } = this;
    ranked.clear();
    for (let side = 0; side < 3; side++) {
      const a = this.corner(triangle, side);
      const b = this.corner(triangle, side + 1);
      const c = this.corner(triangle, side + 2);
      const partners = apexes.partnersAcross(a, b, c);
      for (let at = 0; at < partners.length; at++) {
        const x = partners.at(at);
        const atA = this.squared(a, x) + this.squared(a, c);
        const atB = this.squared(b, x) + this.squared(b, c);
        ranked.push(rankOf(this.squared(c, x) + Math.max(atA, atB)));
        ranked.push((x << 3) | (Number(atB > atA) << 2) | side);
      }
    }
    sortPairs(ranked);
    this.lists.items[2 * triangle] = flips.length;
    for (let k = 1; k < ranked.length; k += 2) flips.push(ranked.at(k));
    this.lists.items[2 * triangle + 1] = flips.length;
  }

  private squared(p: number, q: number): number {
    const { x, y } = this.spreads.points;
    return (x[p] - x[q]) ** 2 + (y[p] - y[q]) ** 2;
  }
}
