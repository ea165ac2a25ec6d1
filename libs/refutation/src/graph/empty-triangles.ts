import { IntList, NONE, TripleIds } from '@flipcenter/geometry';
import type { Spreads } from '../spread/spreads';
import { LONGEST_HORIZON } from '../spread/store';
import { Apexes } from './apexes';
import type { Triangles } from './triangles';

/** What a triple takes in `TripleIds`, with the room to grow, and one number beside it. */
const BYTES_PER_TRIPLE = 40;

/**
 * All empty triangles, found by geometry when they are first asked for. That costs a pass over the points for each
 * edge, and lets a path run beyond the horizon of the spreads.
 */
export class EmptyTriangles implements Triangles {
  readonly depth = LONGEST_HORIZON;
  private readonly finder: Apexes;
  /** The triangles seen so far, and their ids: that of the spreads, or else one above theirs. */
  private readonly seen = new TripleIds();
  private readonly ids = new IntList();
  private readonly firstOwnId: number;
  /** The apexes of the edge e stand in `apexes` from apexStart[e] to apexStart[e + 1]. */
  private readonly edges = new TripleIds();
  private readonly apexStart = new IntList();
  private readonly apexes = new IntList();

  constructor(private readonly spreads: Spreads) {
    this.finder = new Apexes(spreads.points);
    this.firstOwnId = spreads.triangleCount;
    this.apexStart.push(0);
  }

  get bytes(): number {
    return BYTES_PER_TRIPLE * (this.seen.count + this.edges.count) + this.apexes.items.byteLength;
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
    const edge = this.edge(u, v);
    for (let at = this.apexStart.at(edge); at < this.apexStart.at(edge + 1); at++)
      triangles.push(this.idOf(u, v, this.apexes.at(at)));
  }

  listFlips(triangle: number, flips: IntList): void {
    const { points } = this.spreads;
    for (let k = 0; k < 3; k++) {
      const a = this.corner(triangle, k);
      const b = this.corner(triangle, (k + 1) % 3);
      const c = this.corner(triangle, (k + 2) % 3);
      const edge = this.edge(b, a);
      for (let at = this.apexStart.at(edge); at < this.apexStart.at(edge + 1); at++) {
        const x = this.apexes.at(at);
        if (points.orient(a, x, c) <= 0 || points.orient(x, b, c) <= 0) continue;
        flips.push(this.idOf(b, a, x));
        flips.push(this.idOf(a, x, c));
        flips.push(this.idOf(x, b, c));
        flips.push(x);
      }
    }
  }

  private edge(u: number, v: number): number {
    const edge = this.edges.idOf(u, v, 0);
    if (edge + 1 === this.apexStart.length) {
      for (const apex of this.finder.leftOf(u, v)) this.apexes.push(apex);
      this.apexStart.push(this.apexes.length);
    }
    return edge;
  }
}
