import type { Points } from './points';

/**
 * In average distances between neighboring points. In a narrower strip more of a point's neighbors lie in other strips,
 * and in a wider one successive points lie further apart.
 */
const STRIP_WIDTH = 5;

/** The indices of the points, strip by strip, so that successive ones lie close together. */
export function orderByPlace({ x, y, count }: Points): Int32Array {
  const order = Int32Array.from(x.keys()).sort((p, q) => x[p] - x[q]);
  const stripSize = Math.ceil(STRIP_WIDTH * Math.sqrt(count));
  for (let start = 0; start < count; start += stripSize)
    order.subarray(start, start + stripSize).sort((p, q) => y[p] - y[q]);
  return order;
}
