import type { IntList } from '@flipcenter/geometry';
import type { Spreads } from '../spread/spreads';
import type { Triangles } from './triangles';

/** The triangles that the spreads hold. Their flips follow from the stars, with no geometry. */
export class ReachedTriangles implements Triangles {
  readonly bytes = 0;
  /** At 3x + k, during `listFlips`: the triangle of side k and the point x, plus 1. */
  private readonly onSide: Int32Array;
  private readonly firstArcs = new Int32Array(3);

  constructor(private readonly spreads: Spreads) {
    this.onSide = new Int32Array(3 * spreads.points.count);
  }

  get depth(): number {
    return this.spreads.horizon;
  }

  corner(triangle: number, k: number): number {
    return this.spreads.store.corners[3 * triangle + k];
  }

  idOf(a: number, b: number, c: number): number {
    return this.spreads.find(a, b, c);
  }

  listLeftOf(u: number, v: number, triangles: IntList): void {
    const { starStart, arcFrom, arcTriangle } = this.spreads.store;
    for (let arc = this.spreads.firstArc(u, v); arc < starStart[u + 1] && arcFrom[arc] === v; arc++)
      triangles.push(arcTriangle[arc]);
  }

  /** A point x gives a flip across one side when it forms triangles with all three, on the outside of that one. */
  listFlips(triangle: number, flips: IntList): void {
    const { spreads, onSide, firstArcs } = this;
    const { starStart, arcFrom, arcTo, arcTriangle } = spreads.store;
    for (let k = 0; k < 3; k++)
      firstArcs[k] = spreads.firstArc(this.corner(triangle, k), this.corner(triangle, (k + 1) % 3));
    this.markSides(triangle, true);
    for (let k = 0; k < 3; k++) {
      const a = this.corner(triangle, k);
      const b = this.corner(triangle, (k + 1) % 3);
      for (let arc = spreads.firstArc(b, a); arc < starStart[b + 1] && arcFrom[arc] === a; arc++) {
        const x = arcTo[arc];
        const atA = onSide[3 * x + ((k + 2) % 3)];
        const atB = onSide[3 * x + ((k + 1) % 3)];
        if (atA === 0 || atB === 0) continue;
        flips.push(arcTriangle[arc]);
        flips.push(atA - 1);
        flips.push(atB - 1);
        flips.push(x);
      }
    }
    this.markSides(triangle, false);
  }

  private markSides(triangle: number, marked: boolean): void {
    const { onSide, firstArcs } = this;
    const { starStart, arcFrom, arcTo, arcTriangle } = this.spreads.store;
    for (let k = 0; k < 3; k++) {
      const end = starStart[this.corner(triangle, k) + 1];
      const b = this.corner(triangle, (k + 1) % 3);
      for (let arc = firstArcs[k]; arc < end && arcFrom[arc] === b; arc++)
        onSide[3 * arcTo[arc] + k] = marked ? arcTriangle[arc] + 1 : 0;
    }
  }
}
