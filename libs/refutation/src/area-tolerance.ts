import type { Points } from '@flipcenter/geometry';

/** Well above the rounding error of a sum of a few areas, also where the coordinates themselves are rounded. */
export function areaTolerance({ x, y }: Points): number {
  const size = x.reduce((most, _, p) => Math.max(most, Math.abs(x[p]), Math.abs(y[p])), 1);
  return size < 1e150 ? size * size * 2 ** -42 : Infinity;
}
