import { flipWithLabels, nextCorner, NONE, previousCorner, type Triangulation } from '@flipcenter/geometry';

/** A triangulation into which segments are forced, each to stay for good. */
export class ConstrainedTriangulation {
  /** Whether the edge that each corner faces must stay. */
  private readonly fixed: Int32Array;
  /** The corners that the last walk passed through, in order. */
  private readonly crossed: Int32Array;
  private crossedCount = 0;

  constructor(readonly triangulation: Triangulation) {
    this.fixed = new Int32Array(triangulation.vertex.length);
    this.crossed = new Int32Array(triangulation.triangleCount);
  }

  /** Makes u–v an edge, unless it passes through a point or crosses an earlier segment. */
  tryInsert(u: number, v: number): void {
    if (!this.walk(u, v)) return;
    const { triangulation, fixed } = this;
    if (this.crossedCount > 0) this.clearWay(u, v);
    const corner = triangulation.cornerLeftOf(u, v);
    if (corner === NONE || triangulation.across[corner] === NONE) return;
    fixed[corner] = fixed[triangulation.across[corner]] = 1;
  }

  /** Lists the edges that u–v crosses, and says whether the way is free. */
  private walk(u: number, v: number): boolean {
    const { triangulation, fixed, crossed } = this;
    const { points, vertex, across } = triangulation;
    this.crossedCount = 0;
    const first = triangulation.firstAround(u);
    let corner = first;
    for (;;) {
      const right = triangulation.edgeStart(corner);
      const left = triangulation.edgeEnd(corner);
      if (right === v || left === v) return true;
      if (points.orient(u, v, right) < 0 && points.orient(u, v, left) > 0) break;
      corner = triangulation.nextAround(corner);
      if (corner === first) return false;
    }
    while (!fixed[corner]) {
      crossed[this.crossedCount++] = corner;
      const ahead = across[corner];
      if (vertex[ahead] === v) return true;
      const side = points.orient(u, v, vertex[ahead]);
      if (side === 0) return false;
      corner = side > 0 ? nextCorner(ahead) : previousCorner(ahead);
    }
    return false;
  }

  /** Sloan's method: flip the crossed edges in turn, and come back to those that cannot flip yet or still cross. */
  private clearWay(u: number, v: number): void {
    const { triangulation, fixed } = this;
    const { points, vertex, across } = triangulation;
    const queue: number[] = [];
    for (let i = 0; i < this.crossedCount; i++) {
      queue.push(triangulation.edgeStart(this.crossed[i]), triangulation.edgeEnd(this.crossed[i]));
    }
    for (let i = 0; i < queue.length; i += 2) {
      const corner = triangulation.cornerLeftOf(queue[i], queue[i + 1]);
      if (!triangulation.canFlip(corner)) {
        queue.push(queue[i], queue[i + 1]);
        continue;
      }
      const other = across[corner];
      if (points.separates(u, v, vertex[corner], vertex[other])) queue.push(vertex[corner], vertex[other]);
      flipWithLabels(triangulation, corner, fixed, 0);
    }
  }
}
