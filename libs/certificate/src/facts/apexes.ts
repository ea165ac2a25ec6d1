import type { Points } from '@flipcenter/geometry';
import { PointTree, type Cell } from './point-tree';

/**
 * Finds the **apexes** of an edge u → v: the points to its left that form an empty triangle with it.
 *
 * A point p **hides** q when it lies in the triangle u, v, q or on its sides. The points that nothing hides form
 * stairs: the greater their angle at u, the smaller their angle at v. Near points come first, since they hide whole
 * cells of far ones. A point on the left is dropped only when another is seen to hide it, so no apex is ever lost.
 */
export class Apexes {
  private readonly tree: PointTree;

  constructor(private readonly points: Points) {
    this.tree = new PointTree(points);
  }

  leftOf(u: number, v: number): number[] {
    const { tree } = this;
    const stairs: number[] = [];
    for (let cell, waiting = [tree.root]; (cell = waiting.pop());) {
      if (tree.isLeftOf(cell, v, u) || this.isHidden(u, v, cell, stairs)) continue;
      const { points, halves } = cell;
      for (let k = 0; k < points.length; k++) this.add(u, v, points[k], stairs);
      if (halves.length === 0) continue;
      const near = Number(tree.remoteness(halves[1], u, v) < tree.remoteness(halves[0], u, v));
      waiting.push(halves[1 - near], halves[near]);
    }
    return stairs;
  }

  private isHidden(u: number, v: number, cell: Cell, stairs: readonly number[]): boolean {
    for (let low = 0, high = stairs.length; low < high;) {
      const middle = (low + high) >> 1;
      if (!this.tree.isLeftOf(cell, u, stairs[middle])) high = middle;
      else if (!this.tree.isLeftOf(cell, stairs[middle], v)) low = middle + 1;
      else return true;
    }
    return false;
  }

  /** Puts q on the stairs in place of those that it hides, if it is on the left and not hidden itself. */
  private add(u: number, v: number, q: number, stairs: number[]): void {
    const { points } = this;
    if (points.orient(u, v, q) <= 0) return;
    let place = 0;
    for (let high = stairs.length; place < high;) {
      const middle = (place + high) >> 1;
      if (points.orient(u, stairs[middle], q) < 0) high = middle;
      else if (points.orient(v, stairs[middle], q) > 0) place = middle + 1;
      else return;
    }
    if (place > 0 && this.hides(u, v, q, stairs[place - 1])) place--;
    let end = place;
    while (end < stairs.length && this.hides(u, v, q, stairs[end])) end++;
    if (end === place + 1) stairs[place] = q;
    else stairs.splice(place, end - place, q);
  }

  private hides(u: number, v: number, p: number, q: number): boolean {
    return this.points.orient(u, p, q) >= 0 && this.points.orient(v, p, q) <= 0;
  }
}
