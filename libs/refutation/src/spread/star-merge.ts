import { IntList, NONE, nextCorner, previousCorner } from '@flipcenter/geometry';
import type { Pace } from '@flipcenter/reach';
import type { TriangleStore } from './store';

const CORNERS_PER_PACE = 3 * 2 ** 18;

/**
 * Adds the arcs of a round's new triangles to the stars, in place: the stars move apart, the new arcs go into the
 * gaps, and each star merges its own. All threads call the three steps in order, and meet between them.
 */
export class StarMerge {
  private readonly oldStart: Int32Array;
  private readonly newStart: Int32Array;
  /** For sorting one star's new arcs: by point, the last arc that starts there. */
  private readonly lastFrom: Int32Array;
  private readonly origins = new IntList();
  /** For each new arc of one star: its end, its triangle, and the previous arc with the same start. */
  private readonly added = new IntList();

  constructor(
    private readonly store: TriangleStore,
    private readonly firstNew: number,
    private readonly endOfNew: number,
    private readonly pace: Pace,
  ) {
    const { corners, starStart } = store;
    const newStart = new Int32Array(starStart.length);
    for (let c = 3 * firstNew; c < 3 * endOfNew; c += 3) {
      if (corners[c] === corners[c + 1]) continue;
      newStart[corners[c] + 1]++;
      newStart[corners[c + 1] + 1]++;
      newStart[corners[c + 2] + 1]++;
    }
    for (let point = 1; point < newStart.length; point++)
      newStart[point] += newStart[point - 1] + starStart[point] - starStart[point - 1];
    this.oldStart = starStart.slice();
    this.newStart = newStart;
    this.lastFrom = new Int32Array(starStart.length).fill(NONE);
  }

  /** Moves the stars to their new places. Each of the three arrays of arcs is one thread's job. */
  makeRoom(rank: number, threads: number): void {
    const { oldStart, newStart } = this;
    const { arcTriangle, arcFrom, arcTo, starStart } = this.store;
    for (const arcs of [arcTriangle, arcFrom, arcTo].filter((_, k) => Math.min(k, threads - 1) === rank)) {
      for (let point = oldStart.length - 2; point > 0; point--) {
        arcs.copyWithin(newStart[point], oldStart[point], oldStart[point + 1]);
        if (point % 256 === 0) this.pace();
      }
    }
    if (rank === 0) starStart.set(newStart);
  }

  /** Completes the stars of the points from `first` up to `end`. */
  fill(first: number, end: number): void {
    const { oldStart, newStart } = this;
    const { corners, arcFrom, arcTo, arcTriangle } = this.store;
    const oldEnd = (point: number): number => newStart[point] + oldStart[point + 1] - oldStart[point];
    const free = newStart.map((_, point) => (point < end ? oldEnd(point) : 0));
    for (let c = 3 * this.firstNew; c < 3 * this.endOfNew; c++) {
      if (c % CORNERS_PER_PACE === 0) this.pace();
      const point = corners[c];
      if (point < first || point >= end || point === corners[nextCorner(c)]) continue;
      const arc = free[point]++;
      arcFrom[arc] = corners[nextCorner(c)];
      arcTo[arc] = corners[previousCorner(c)];
      arcTriangle[arc] = (c / 3) | 0;
    }
    for (let point = first; point < end; point++) {
      this.mergeStar(newStart[point], oldEnd(point), newStart[point + 1]);
      if (point % 64 === 63) this.pace();
    }
  }

  /** The arcs up to `middle` are sorted, and the rest are not. */
  private mergeStar(start: number, middle: number, end: number): void {
    const { lastFrom, origins, added } = this;
    const { arcFrom, arcTo, arcTriangle } = this.store;
    origins.clear();
    added.clear();
    for (let arc = middle; arc < end; arc++) {
      const from = arcFrom[arc];
      if (lastFrom[from] === NONE) origins.push(from);
      added.push(arcTo[arc]);
      added.push(arcTriangle[arc]);
      added.push(lastFrom[from]);
      lastFrom[from] = added.length - 3;
    }
    origins.view().sort();
    const { items } = added;
    for (let old = middle - 1, place = end - 1; origins.length > 0;) {
      const from = origins.pop();
      for (; old >= start && arcFrom[old] > from; old--, place--) {
        arcFrom[place] = arcFrom[old];
        arcTo[place] = arcTo[old];
        arcTriangle[place] = arcTriangle[old];
      }
      for (let at = lastFrom[from]; at !== NONE; at = items[at + 2], place--) {
        arcFrom[place] = from;
        arcTo[place] = items[at];
        arcTriangle[place] = items[at + 1];
      }
      lastFrom[from] = NONE;
    }
  }
}
