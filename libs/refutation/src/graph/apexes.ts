import { IntList, TripleIds, type Points } from '@flipcenter/geometry';
import { ROOT_CELL, type Cells } from './cells';

/** What a triple takes in `TripleIds`, with the room to grow, and one number beside it. */
export const BYTES_PER_TRIPLE = 40;

/**
 * The apexes of edges, found on first use. Those of u → v are the points to its left that form an empty triangle with it.
 *
 * A point hides those that lie at least as far round from the edge as itself, seen from both u and v. The points that
 * nothing hides form a staircase: the greater their angle at u, the smaller that at v. Near points come first, since
 * they hide whole cells of far ones.
 */
export class Apexes {
  /** The apexes of the edge e stand from `start(e)` to `start(e + 1)`. */
  readonly all = new IntList();
  private readonly edges = new TripleIds();
  private readonly starts = new IntList();
  private readonly stairs = new IntList();
  private readonly partners = new IntList();

  constructor(
    private readonly points: Points,
    private readonly cells: Cells,
  ) {
    this.starts.push(0);
  }

  get bytes(): number {
    return BYTES_PER_TRIPLE * this.edges.count + this.all.items.byteLength;
  }

  /** The number of the edge from u to v. No point may lie inside it. */
  edge(u: number, v: number): number {
    const { all, starts, stairs } = this;
    const edge = this.edges.idOf(u, v, 0);
    if (edge + 1 < starts.length) return edge;
    stairs.clear();
    this.search(u, v, ROOT_CELL);
    for (let k = 0; k < stairs.length; k++) all.push(stairs.at(k));
    starts.push(all.length);
    return edge;
  }

  start(edge: number): number {
    return this.starts.at(edge);
  }

  /** The far points of the partners across the side a → b of a triangle. The next call overwrites the list. */
  partnersAcross(a: number, b: number, c: number): IntList {
    const { points, all, partners } = this;
    const edge = this.edge(b, a);
    partners.clear();
    for (let at = this.start(edge); at < this.start(edge + 1); at++) {
      const x = all.at(at);
      if (points.orient(a, x, c) > 0 && points.orient(x, b, c) > 0) partners.push(x);
    }
    return partners;
  }

  private search(u: number, v: number, cell: number): void {
    const { cells, points } = this;
    if (cells.isLeftOf(cell, v, u) || this.isHidden(u, v, cell)) return;
    if (cell < cells.firstLeaf) {
      const near = cells.nearerHalf(cell, u, v);
      this.search(u, v, near);
      this.search(u, v, near ^ 1);
      return;
    }
    for (let place = cells.firstPlace(cell), end = cells.firstPlace(cell + 1); place < end; place++)
      if (points.orient(u, v, cells.order[place]) > 0) this.add(u, v, cells.order[place]);
  }

  /** Whether one point of the stairs hides all of a cell. */
  private isHidden(u: number, v: number, cell: number): boolean {
    const { cells, stairs } = this;
    for (let low = 0, high = stairs.length; low < high;) {
      const middle = (low + high) >> 1;
      if (!cells.isLeftOf(cell, u, stairs.at(middle))) high = middle;
      else if (!cells.isLeftOf(cell, stairs.at(middle), v)) low = middle + 1;
      else return true;
    }
    return false;
  }

  /** Puts p on the stairs in place of the points that it hides, unless it is hidden itself. */
  private add(u: number, v: number, p: number): void {
    const { points, stairs } = this;
    let place = 0;
    for (let high = stairs.length; place < high;) {
      const middle = (place + high) >> 1;
      if (points.orient(u, stairs.at(middle), p) >= 0) place = middle + 1;
      else high = middle;
    }
    let end = place;
    if (place > 0) {
      const before = stairs.at(place - 1);
      if (points.orient(v, before, p) <= 0) return;
      if (points.orient(u, before, p) === 0) place--;
    }
    while (end < stairs.length && points.orient(v, p, stairs.at(end)) <= 0) end++;
    const { length } = stairs;
    stairs.push(p);
    stairs.items.copyWithin(place + 1, end, length);
    stairs.items[place] = p;
    stairs.length = length + 1 - (end - place);
  }
}
