import { NONE, orderByPlace, type Points } from '@flipcenter/geometry';

/**
 * Finds the **apexes** of an edge u → v: the points to its left that form an empty triangle with it.
 *
 * A point p **hides** q when it lies in the triangle u, v, q or on its sides. The points that nothing hides form
 * stairs: the greater their angle at u, the smaller their angle at v. One pass over the points builds them.
 * A point is dropped only when another is seen to hide it, so no apex is ever lost.
 */
export class Apexes {
  /** In this order, what hid one point nearly always hides the next. */
  private readonly byPlace: Int32Array;

  constructor(private readonly points: Points) {
    this.byPlace = orderByPlace(points);
  }

  leftOf(u: number, v: number): number[] {
    const { points, byPlace } = this;
    const stairs: number[] = [];
    for (let k = 0, hider = NONE; k < byPlace.length; k++) {
      const q = byPlace[k];
      if (points.orient(u, v, q) <= 0 || (hider !== NONE && this.hides(u, v, hider, q))) continue;
      hider = this.add(u, v, q, stairs);
    }
    return stairs;
  }

  private hides(u: number, v: number, p: number, q: number): boolean {
    return this.points.orient(u, p, q) >= 0 && this.points.orient(v, p, q) <= 0;
  }

  /** Puts q on the stairs in place of those that it hides. Returns q, or the point that hides it. */
  private add(u: number, v: number, q: number, stairs: number[]): number {
    let place = 0;
    for (let high = stairs.length; place < high;) {
      const middle = (place + high) >> 1;
      if (this.points.orient(u, stairs[middle], q) >= 0) place = middle + 1;
      else high = middle;
    }
    if (place > 0 && this.hides(u, v, stairs[place - 1], q)) return stairs[place - 1];
    if (place > 0 && this.hides(u, v, q, stairs[place - 1])) place--;
    let end = place;
    while (end < stairs.length && this.hides(u, v, q, stairs[end])) end++;
    stairs.splice(place, end - place, q);
    return q;
  }
}
