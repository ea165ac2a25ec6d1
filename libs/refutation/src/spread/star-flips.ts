import { NONE, type Points } from '@flipcenter/geometry';
import { areaTolerance } from '../area-tolerance';
import { lowestInput } from './masks';
import type { NewTriangles } from './new-triangles';
import { UNREACHED, type TriangleStore } from './store';

/**
 * Plays one round of all inputs at once, a star at a time.
 *
 * ```
 *        y                y         The star of a holds the triangle (a, x, b) as the arc x → b.
 *      /   \            / | \       Flipping the edge a–b joins the arcs x → b and b → y to x → y.
 *     a --- b   -->    a  |  b      The other product, (b, y, x), turns up in the star of b.
 *      \   /            \ | /
 *        x                x
 * ```
 * Each arc gets a bit mask of the inputs that have its triangle, so one AND tells which inputs can make a flip.
 */
export class StarFlips {
  /** Whether some input has reached a triangle that was new to it. */
  gained = false;
  private readonly maskCount: number;
  /** Areas that differ by less than this are left to the exact predicates. */
  private readonly tolerance: number;
  /** By point: the arcs of the present star that start there, counted from the star's first arc. */
  private readonly firstArc: Int32Array;
  private readonly endArc: Int32Array;
  /** By point y, for the present x: the triangle (a, x, y) plus 1 if it is known, and who can flip to it. */
  private readonly known: Int32Array;
  private readonly producers: Int32Array;
  private readonly isProduct: Uint8Array;
  private readonly products: Int32Array;
  /** The arcs that one arc may be joined with. */
  private readonly joins: Int32Array;
  /** By arc of the present star: its masks, and its end point and doubled area as seen from a. */
  private masks = new Int32Array(0);
  private shapes = new Float64Array(0);

  constructor(
    private readonly store: TriangleStore,
    private readonly points: Points,
  ) {
    const { count } = points;
    this.maskCount = store.masksPerTriangle;
    this.tolerance = areaTolerance(points);
    this.firstArc = new Int32Array(count);
    this.endArc = new Int32Array(count);
    this.known = new Int32Array(count);
    this.producers = new Int32Array(count * this.maskCount);
    this.isProduct = new Uint8Array(count);
    this.products = new Int32Array(count);
    this.joins = new Int32Array(count);
  }

  /** Records the products at the point a of all flips whose two triangles exist before `round`. */
  play(a: number, round: number, fresh: NewTriangles): void {
    const { starStart, arcFrom } = this.store;
    const { firstArc, endArc } = this;
    const start = starStart[a];
    const size = starStart[a + 1] - start;
    if (3 * size > this.shapes.length) {
      this.masks = new Int32Array(2 * size * this.maskCount);
      this.shapes = new Float64Array(6 * size);
    }
    this.loadMasks(start, size);
    this.loadShapes(a, start, size);
    for (let arc = 0; arc < size; arc = endArc[arcFrom[start + arc]]) {
      const x = arcFrom[start + arc];
      const productCount = this.joinArcsFrom(a, x, start);
      if (productCount > 0) this.recordProducts(a, x, start, productCount, round, fresh);
    }
    for (let arc = start; arc < start + size; arc++) firstArc[arcFrom[arc]] = endArc[arcFrom[arc]] = 0;
  }

  /** A loop of its own, so that many masks are on their way from memory at once. */
  private loadMasks(start: number, size: number): void {
    const { masks, maskCount } = this;
    const { arcTriangle, masks: stored } = this.store;
    for (let k = 0; k < maskCount; k++) {
      for (let arc = 0; arc < size; arc++)
        masks[arc * maskCount + k] = stored[arcTriangle[start + arc] * maskCount + k];
    }
  }

  private loadShapes(a: number, start: number, size: number): void {
    const { shapes, firstArc, endArc } = this;
    const { arcFrom, arcTo } = this.store;
    const { x, y } = this.points;
    for (let arc = 0; arc < size; arc++) {
      const from = arcFrom[start + arc];
      const to = arcTo[start + arc];
      const dx = (shapes[3 * arc] = x[to] - x[a]);
      const dy = (shapes[3 * arc + 1] = y[to] - y[a]);
      shapes[3 * arc + 2] = (x[from] - x[a]) * dy - (y[from] - y[a]) * dx;
      endArc[from] = arc + 1;
    }
    for (let arc = size - 1; arc >= 0; arc--) firstArc[arcFrom[start + arc]] = arc;
  }

  /** Fills `products` and `producers` for the arcs from x, and returns the number of products. */
  private joinArcsFrom(a: number, x: number, start: number): number {
    const {
      shapes,
      masks,
      maskCount,
      firstArc,
      endArc,
      producers,
      isProduct,
      products,
      tolerance,
      points,
      joins,
    } = this;
    const { arcTo } = this.store;
    const dx = 2 * (points.x[x] - points.x[a]);
    const dy = 2 * (points.y[x] - points.y[a]);
    let count = 0;
    for (let arc = firstArc[x], end = endArc[x]; arc < end; arc++) {
      const b = arcTo[start + arc];
      const area = shapes[3 * arc + 2];
      // Five in six pairs are not convex. They are sorted out without a branch, which would be mispredicted.
      let joinCount = 0;
      for (let next = firstArc[b], stop = endArc[b]; next < stop; next++) {
        joins[joinCount] = next;
        joinCount += +!(excess(shapes, next, dx, dy, area) > tolerance);
      }
      for (let i = 0; i < joinCount; i++) {
        const next = joins[i];
        const y = arcTo[start + next];
        const isClear = excess(shapes, next, dx, dy, area) < -tolerance;
        if (!isClear && !(points.orient(a, x, y) > 0 && points.orient(x, b, y) > 0)) continue;
        for (let k = 0; k < maskCount; k++)
          producers[y * maskCount + k] |= masks[arc * maskCount + k] & masks[next * maskCount + k];
        products[count] = y;
        count += 1 - isProduct[y];
        isProduct[y] = 1;
      }
    }
    return count;
  }

  private recordProducts(
    a: number,
    x: number,
    start: number,
    count: number,
    round: number,
    fresh: NewTriangles,
  ): void {
    const { masks, maskCount, firstArc, endArc, producers, isProduct, products, known } = this;
    const { arcTo, arcTriangle, rounds, stride } = this.store;
    for (let arc = firstArc[x]; arc < endArc[x]; arc++) {
      const y = arcTo[start + arc];
      known[y] = arcTriangle[start + arc] + 1;
      for (let k = 0; k < maskCount; k++) producers[y * maskCount + k] &= ~masks[arc * maskCount + k];
    }
    for (let i = 0; i < count; i++) {
      const y = products[i];
      let triangle = known[y] - 1;
      isProduct[y] = 0;
      for (let k = 0; k < maskCount; k++) {
        let bits = producers[y * maskCount + k];
        if (bits === 0) continue;
        producers[y * maskCount + k] = 0;
        if (triangle === NONE && (triangle = fresh.idOf(a, x, y)) === NONE) continue;
        this.gained = true;
        // Threads may write the same byte, but only ever with the same value.
        for (const row = triangle * stride + 32 * k; bits !== 0; bits &= bits - 1)
          rounds[row + lowestInput(bits)] = UNREACHED - round;
      }
    }
    for (let arc = firstArc[x]; arc < endArc[x]; arc++) known[arcTo[start + arc]] = 0;
  }
}

/**
 * Negative when a quadrilateral is convex, which is when the area of the product at a lies strictly between 0 and that
 * of the whole. `area` is that of the first arc, and (dx, dy) is twice the way from a to its start.
 */
function excess(shapes: Float64Array, next: number, dx: number, dy: number, area: number): number {
  const whole = area + shapes[3 * next + 2];
  return Math.abs(dx * shapes[3 * next + 1] - dy * shapes[3 * next] - whole) - whole;
}
