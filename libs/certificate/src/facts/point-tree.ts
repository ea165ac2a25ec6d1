import type { Points } from '@flipcenter/geometry';

/** A rectangle round some points, which it holds either itself or in two smaller cells. */
export interface Cell {
  readonly left: number;
  readonly right: number;
  readonly bottom: number;
  readonly top: number;
  readonly points: readonly number[];
  readonly halves: readonly Cell[];
}

const POINTS_PER_LEAF = 6;

/** The points in nested cells (a k-d tree), so that a search can pass over many at once. */
export class PointTree {
  readonly root: Cell;
  /** Well above the error of `isLeftOf`, also from rounded coordinates. It is infinite where a product could overflow. */
  private readonly tolerance: number;

  constructor(private readonly points: Points) {
    this.root = this.cellOf([...points.x.keys()]);
    const { left, right, bottom, top } = this.root;
    this.tolerance = (4 * Math.max(-left, right, -bottom, top)) ** 2 * 2 ** -46;
  }

  /** True proves that the whole cell lies strictly to the left of the line from a to b. */
  isLeftOf(cell: Cell, a: number, b: number): boolean {
    const { x, y } = this.points;
    const dx = x[b] - x[a];
    const dy = y[b] - y[a];
    const worstX = dy > 0 ? cell.right : cell.left;
    const worstY = dx > 0 ? cell.bottom : cell.top;
    return dx * (worstY - y[a]) - dy * (worstX - x[a]) > this.tolerance;
  }

  /** It grows with the distance from the cell's middle to that of a and b. */
  remoteness({ left, right, bottom, top }: Cell, a: number, b: number): number {
    const { x, y } = this.points;
    return Math.abs(left + right - x[a] - x[b]) + Math.abs(bottom + top - y[a] - y[b]);
  }

  private cellOf(points: number[]): Cell {
    const { x, y } = this.points;
    const range = (axis: Float64Array): number[] => [
      points.reduce((least, p) => Math.min(least, axis[p]), Infinity),
      points.reduce((most, p) => Math.max(most, axis[p]), -Infinity),
    ];
    const [[left, right], [bottom, top]] = [range(x), range(y)];
    if (points.length <= POINTS_PER_LEAF) return { left, right, bottom, top, points, halves: [] };
    const axis = right - left > top - bottom ? x : y;
    const second = points.sort((p, q) => axis[p] - axis[q]).splice(points.length >> 1);
    return { left, right, bottom, top, points: [], halves: [this.cellOf(points), this.cellOf(second)] };
  }
}
