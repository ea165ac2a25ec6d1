import { IntList } from '@flipcenter/geometry';
import type { Spreads } from '../spread/spreads';
import type { FarTriangles } from './far-triangles';

const UNKNOWN = 0;
const NEVER = 2 ** 15 - 1;

/**
 * The earliest rounds of one input, also beyond the horizon of its spread.
 *
 * A round more makes a spread half as large again, while a test asks about a few thousand triangles. So the later
 * rounds are worked out backward for those alone: a triangle can exist in a round only if some flip produces it from
 * two that can exist a round before. The answers are those of a deeper spread.
 */
export class FarRounds {
  /** By triangle: the earliest round is at least the first number less 1, and at most the second. */
  private readonly bounds = new IntList();
  /** By point, during `lookUp`: the stamp of the present triangle if the input has the point as an apex of a side. */
  private readonly seen: Int32Array;
  private stamp = 0;

  constructor(
    private readonly spreads: Spreads,
    private readonly input: number,
    private readonly triangles: FarTriangles,
    private readonly charge: () => void,
  ) {
    this.seen = new Int32Array(spreads.points.count);
  }

  /** A round before which no path has the triangle. It is the earliest round, if that is at most one beyond the horizon. */
  notBefore(triangle: number): number {
    const { bounds } = this;
    while (bounds.length <= 2 * triangle + 1) bounds.push(UNKNOWN);
    if (bounds.at(2 * triangle) === UNKNOWN) this.lookUp(triangle);
    return bounds.at(2 * triangle) - 1;
  }

  /** False proves that no path has the triangle in this round or before. */
  mayExist(triangle: number, round: number): boolean {
    if (round < this.notBefore(triangle)) return false;
    if (round >= this.bounds.at(2 * triangle + 1)) return true;
    const isProduced = this.isProduced(triangle, round);
    if (isProduced) this.bounds.items[2 * triangle + 1] = round;
    else this.bounds.items[2 * triangle] = round + 2;
    return isProduced;
  }

  private isProduced(triangle: number, round: number): boolean {
    const { triangles } = this;
    this.charge();
    const first = triangles.firstFlip(triangle);
    for (let flip = first, end = triangles.endOfFlips(triangle); flip < end; flip++) {
      const longer = triangles.product(triangle, flip, 0);
      if (this.notBefore(longer) >= round) continue;
      const shorter = triangles.product(triangle, flip, 1);
      if (this.notBefore(shorter) >= round) continue;
      if (this.mayExist(longer, round - 1) && this.mayExist(shorter, round - 1)) return true;
    }
    return false;
  }

  /**
   * The stars settle one round beyond the horizon with no geometry. Where the input has the triangles of a point x with
   * two sides of this one, they share an edge to x, and flipping it produces this one.
   */
  private lookUp(triangle: number): void {
    const { spreads, triangles, seen, input } = this;
    const { starStart, arcFrom, arcTo, arcTriangle } = spreads.store;
    const { horizon } = spreads;
    const stamp = ++this.stamp;
    let earliest = horizon + 2;
    this.charge();
    for (let side = 0; side < 3 && earliest > horizon + 1; side++) {
      const a = triangles.corner(triangle, side);
      const b = triangles.corner(triangle, side + 1);
      const c = triangles.corner(triangle, side + 2);
      for (let arc = spreads.firstArc(a, b); arc < starStart[a + 1] && arcFrom[arc] === b; arc++) {
        const round = spreads.earliest(input, arcTriangle[arc]);
        if (round > horizon) continue;
        const x = arcTo[arc];
        if (x === c) earliest = round;
        else if (seen[x] === stamp) earliest = Math.min(earliest, horizon + 1);
        seen[x] = stamp;
      }
    }
    this.bounds.items[2 * triangle] = earliest + 1;
    this.bounds.items[2 * triangle + 1] = earliest <= horizon + 1 ? earliest : NEVER;
  }
}
