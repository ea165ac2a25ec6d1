import type { Points } from '@flipcenter/geometry';
import { areaTolerance } from '../area-tolerance';

/** Smaller leaves mean more tests of cells, and fewer of points. */
const POINTS_PER_LEAF = 8;

export const ROOT_CELL = 1;

/**
 * Nested rectangles round the points, so that a search can pass over many points at once.
 *
 * The cell c has the halves 2c and 2c + 1. The cells from `firstLeaf` on have none, and hold the points.
 */
export class Cells {
  readonly firstLeaf: number;
  /** The points of a leaf stand from `firstPlace(leaf)` to `firstPlace(leaf + 1)`. */
  readonly order: Int32Array;
  /** At 4c: the middle of the cell c, and half its width and height. */
  private readonly shapes: Float64Array;
  private readonly tolerance: number;

  constructor(private readonly points: Points) {
    const { x, count } = points;
    this.firstLeaf = 2 ** Math.max(0, Math.ceil(Math.log2(count / POINTS_PER_LEAF)));
    this.order = Int32Array.from(x.keys());
    this.shapes = new Float64Array(8 * this.firstLeaf);
    this.divide(ROOT_CELL, this.firstLeaf, 2 * this.firstLeaf);
    this.tolerance = areaTolerance(points);
  }

  firstPlace(leaf: number): number {
    return Math.floor(((leaf - this.firstLeaf) * this.order.length) / this.firstLeaf);
  }

  /** True proves that all of the cell lies strictly to the left of the line from a to b. */
  isLeftOf(cell: number, a: number, b: number): boolean {
    const { shapes } = this;
    const { x, y } = this.points;
    const dx = x[b] - x[a];
    const dy = y[b] - y[a];
    const ofMiddle = dx * (shapes[4 * cell + 1] - y[a]) - dy * (shapes[4 * cell] - x[a]);
    const extent = Math.abs(dy) * shapes[4 * cell + 2] + Math.abs(dx) * shapes[4 * cell + 3];
    return ofMiddle - extent > this.tolerance;
  }

  /** The half of a cell whose middle is nearer to that of a and b. */
  nearerHalf(cell: number, a: number, b: number): number {
    const { shapes } = this;
    const middleX = (this.points.x[a] + this.points.x[b]) / 2;
    const middleY = (this.points.y[a] + this.points.y[b]) / 2;
    const first = Math.abs(shapes[8 * cell] - middleX) + Math.abs(shapes[8 * cell + 1] - middleY);
    const second = Math.abs(shapes[8 * cell + 4] - middleX) + Math.abs(shapes[8 * cell + 5] - middleY);
    return 2 * cell + Number(second < first);
  }

  /** Measures a cell, which has the leaves from `first` up to `end`, and halves it across its longer side. */
  private divide(cell: number, first: number, end: number): void {
    const { shapes } = this;
    const inside = this.order.subarray(this.firstPlace(first), this.firstPlace(end));
    const axes = [this.points.x, this.points.y];
    axes.forEach((axis, k) => {
      const least = inside.reduce((value, p) => Math.min(value, axis[p]), Infinity);
      const most = inside.reduce((value, p) => Math.max(value, axis[p]), -Infinity);
      shapes[4 * cell + k] = (least + most) / 2;
      shapes[4 * cell + 2 + k] = (most - least) / 2;
    });
    if (cell >= this.firstLeaf) return;
    const axis = axes[Number(shapes[4 * cell + 3] > shapes[4 * cell + 2])];
    inside.sort((p, q) => axis[p] - axis[q]);
    this.divide(2 * cell, first, (first + end) / 2);
    this.divide(2 * cell + 1, (first + end) / 2, end);
  }
}
