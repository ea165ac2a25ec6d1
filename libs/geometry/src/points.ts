import { incircle, orient2d } from 'robust-predicates';

/** A point set as plain data, which can be posted to a thread. */
export interface PointData {
  readonly x: Float64Array;
  readonly y: Float64Array;
  /** The true coordinates, present only when `x` and `y` had to be rounded. */
  readonly exact?: { readonly x: readonly bigint[]; readonly y: readonly bigint[] };
}

/** While coordinates differ by less than this, a 2 × 2 determinant of differences is exact in doubles. */
const PLAIN_EXTENT = 2 ** 26;
const LARGEST_EXACT = 2n ** 53n;
/** A determinant of rounded coordinates passes six roundings of 2⁻⁵³ each. This is more than twice their sum. */
const ROUNDING = 2 ** -49;

/**
 * Points with integer coordinates of any size, and exact predicates on their indices.
 *
 * `orient` is the innermost call of every search, so it takes the cheapest arithmetic that is exact for the point set:
 * plain doubles for a small extent, adaptive floating point up to 2⁵³, and beyond that doubles with an error bound and
 * big integers where the bound leaves the sign open.
 */
export class Points implements PointData {
  readonly count: number;
  readonly x: Float64Array;
  readonly y: Float64Array;
  readonly exact: PointData['exact'];
  private readonly plain: boolean;

  constructor({ x, y, exact }: PointData) {
    this.count = x.length;
    this.x = x;
    this.y = y;
    this.exact = exact;
    this.plain = !exact && extent(x) < PLAIN_EXTENT && extent(y) < PLAIN_EXTENT;
  }

  static of(x: readonly (number | bigint)[], y: readonly (number | bigint)[]): Points {
    const fits = (value: number | bigint): boolean => -LARGEST_EXACT <= value && value <= LARGEST_EXACT;
    const exact = x.every(fits) && y.every(fits) ? undefined : { x: x.map(BigInt), y: y.map(BigInt) };
    return new Points({ x: Float64Array.from(x, Number), y: Float64Array.from(y, Number), exact });
  }

  /** Positive when a, b, c turn left, negative when they turn right, 0 on a line. Only the sign is exact. */
  orient(a: number, b: number, c: number): number {
    if (!this.plain) return this.orientLarge(a, b, c);
    const { x, y } = this;
    return (x[b] - x[a]) * (y[c] - y[a]) - (y[b] - y[a]) * (x[c] - x[a]);
  }

  /** Whether c and d lie strictly on different sides of the line through a and b. */
  separates(a: number, b: number, c: number, d: number): boolean {
    const side = this.orient(a, b, c);
    return side > 0 ? this.orient(a, b, d) < 0 : side < 0 && this.orient(a, b, d) > 0;
  }

  /** Whether the segments a–b and c–d meet in one point inside both. */
  cross(a: number, b: number, c: number, d: number): boolean {
    return this.separates(a, b, c, d) && this.separates(c, d, a, b);
  }

  /** Whether p lies on the segment a–b, and is neither end. */
  between(a: number, p: number, b: number): boolean {
    return this.orient(a, p, b) === 0 && this.compare(a, p) * this.compare(p, b) > 0;
  }

  /** The order by x and then y, as −1, 0 or 1. */
  compare(a: number, b: number): number {
    const { x, y } = this.exact ?? this;
    if (x[a] !== x[b]) return x[a] < x[b] ? -1 : 1;
    if (y[a] !== y[b]) return y[a] < y[b] ? -1 : 1;
    return 0;
  }

  /** The indices in the order of `compare`. */
  sorted(): number[] {
    return Array.from(this.x.keys()).sort((a, b) => this.compare(a, b));
  }

  /** Positive when d lies inside the circle through the counterclockwise a, b, c, and 0 when on it. */
  inCircle(a: number, b: number, c: number, d: number): number {
    const { x, y, exact } = this;
    if (!exact) return incircle(x[a], y[a], x[b], y[b], x[c], y[c], x[d], y[d]);
    const term = (p: number, q: number, r: number): bigint =>
      ((exact.x[p] - exact.x[d]) ** 2n + (exact.y[p] - exact.y[d]) ** 2n) * determinant(exact, d, q, r);
    return sign(term(a, b, c) + term(b, c, a) + term(c, a, b));
  }

  private orientLarge(a: number, b: number, c: number): number {
    const { x, y, exact } = this;
    if (exact) return this.orientRounded(a, b, c) || sign(determinant(exact, a, b, c));
    // The library's y axis points down, hence the swap.
    return orient2d(x[a], y[a], x[c], y[c], x[b], y[b]);
  }

  /** The orientation by the rounded coordinates, or 0 where rounding may have changed its sign. */
  private orientRounded(a: number, b: number, c: number): number {
    const { x, y } = this;
    const { abs } = Math;
    const value = (x[b] - x[a]) * (y[c] - y[a]) - (y[b] - y[a]) * (x[c] - x[a]);
    const size =
      (abs(x[b]) + abs(x[a])) * (abs(y[c]) + abs(y[a])) + (abs(y[b]) + abs(y[a])) * (abs(x[c]) + abs(x[a]));
    // An overflow makes the size infinite, so the test fails.
    return abs(value) > ROUNDING * size ? Math.sign(value) : 0;
  }
}

function determinant({ x, y }: NonNullable<PointData['exact']>, a: number, b: number, c: number): bigint {
  return (x[b] - x[a]) * (y[c] - y[a]) - (y[b] - y[a]) * (x[c] - x[a]);
}

function sign(value: bigint): number {
  return Number(value > 0n) - Number(value < 0n);
}

function extent(values: Float64Array): number {
  return (
    values.reduce((a, b) => Math.max(a, b), -Infinity) - values.reduce((a, b) => Math.min(a, b), Infinity)
  );
}
