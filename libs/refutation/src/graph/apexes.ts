import { IntList, NONE, orderByPlace, type Points } from '@flipcenter/geometry';

/**
 * Finds the apexes of an edge u → v: the points to its left that form an empty triangle with it.
 *
 * A point hides those that lie at least as far round from the edge as itself, seen from both u and v. The points that
 * nothing hides form a staircase: the greater their angle at u, the smaller that at v. One pass over all points builds
 * it. They come in the order of their places, so that what hid one point nearly always hides the next.
 */
export class Apexes {
  private readonly byPlace: Int32Array;
  private readonly stairs = new IntList();

  constructor(private readonly points: Points) {
    this.byPlace = orderByPlace(points);
  }

  /** The list holds until the next call. No point may lie inside the edge. */
  leftOf(u: number, v: number): Int32Array {
    const { points, byPlace, stairs } = this;
    stairs.clear();
    let hider = NONE;
    for (let k = 0; k < byPlace.length; k++) {
      const p = byPlace[k];
      if (hider !== NONE && p !== hider && points.orient(u, hider, p) >= 0 && points.orient(v, hider, p) <= 0)
        continue;
      if (points.orient(u, v, p) > 0) hider = this.add(u, v, p);
    }
    return stairs.view();
  }

  /** Puts p on the stairs unless it is hidden. Returns the point that hides it, or p. */
  private add(u: number, v: number, p: number): number {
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
      if (points.orient(v, before, p) <= 0) return before;
      if (points.orient(u, before, p) === 0) place--;
    }
    while (end < stairs.length && points.orient(v, p, stairs.at(end)) <= 0) end++;
    const { length } = stairs;
    stairs.push(p);
    stairs.items.copyWithin(place + 1, end, length);
    stairs.items[place] = p;
    stairs.length = length + 1 - (end - place);
    return p;
  }
}
