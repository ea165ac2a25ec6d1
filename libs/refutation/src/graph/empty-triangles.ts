import { IntList, NONE, TripleIds } from '@flipcenter/geometry';
import type { Spreads } from '../spread/spreads';
import { LONGEST_HORIZON } from '../spread/store';
import { Apexes, BYTES_PER_TRIPLE } from './apexes';
import type { Triangles } from './triangles';

/**
 * All empty triangles, found by geometry when they are first asked for. That costs a search of the points for each
 * edge, and lets a path run beyond the horizon of the spreads.
 */
export class EmptyTriangles implements Triangles {
  readonly depth = LONGEST_HORIZON;
  private readonly apexes: Apexes;
  /** The triangles seen so far, and their ids: that of the spreads, or else one above theirs. */
  private readonly seen = new TripleIds();
  private readonly ids = new IntList();
  private readonly firstOwnId: number;

  constructor(private readonly spreads: Spreads) {
    this.apexes = new Apexes(spreads.points, spreads.cells);
    this.firstOwnId = spreads.triangleCount;
  }

  get bytes(): number {
    return BYTES_PER_TRIPLE * this.seen.count + this.apexes.bytes;
  }

  corner(triangle: number, k: number): number {
    if (triangle < this.firstOwnId) return this.spreads.store.corners[3 * triangle + k];
    return this.seen.triples.at(3 * (triangle - this.firstOwnId) + k);
  }

  idOf(a: number, b: number, c: number): number {
    const place = this.seen.idOfTriangle(a, b, c);
    if (place === this.ids.length) {
      const reached = this.spreads.find(a, b, c);
      this.ids.push(reached === NONE ? this.firstOwnId + place : reached);
    }
    return this.ids.at(place);
  }

  listLeftOf(u: number, v: number, triangles: IntList): void {
    const edge = this.apexes.edge(u, v);
    for (let at = this.apexes.start(edge); at < this.apexes.start(edge + 1); at++)
      triangles.push(this.idOf(u, v, this.apexes.all.at(at)));
  }

  listFlips(triangle: number, flips: IntList): void {
    for (let k = 0; k < 3; k++) {
      const a = this.corner(triangle, k);
      const b = this.corner(triangle, (k + 1) % 3);
      const c = this.corner(triangle, (k + 2) % 3);
      const partners = this.apexes.partnersAcross(a, b, c);
      for (let at = 0; at < partners.length; at++) {
        const x = partners.at(at);
        flips.push(this.idOf(b, a, x));
        flips.push(this.idOf(a, x, c));
        flips.push(this.idOf(x, b, c));
        flips.push(x);
      }
    }
  }
}
