import { convexHull, NONE, type Points, type Triangulation } from '@flipcenter/geometry';
import type { EmptyShapes } from './empty-shapes';

/** For each edge, the first round after which it might be present. */
export type EdgeRounds = Uint16Array;
export const NEVER = 0xffff;

/** The edges that triangulations of the points can have, numbered, and the empty shapes that they form. */
export class EdgeTable {
  readonly edgeCount: number;
  readonly quadrilateralCount: number;
  /** The ends of edge e are ends[2e] and ends[2e + 1]. */
  readonly ends: number[] = [];
  readonly onHull: Uint8Array;
  private readonly ids: Int32Array;
  /** For each convex quadrilateral, its four sides and then its two diagonals. */
  private readonly quadrilateralEdges: Int32Array;
  private readonly fromStart = new WeakMap<Triangulation, EdgeRounds>();

  constructor(
    readonly points: Points,
    readonly shapes: EmptyShapes,
  ) {
    const { triangles, quadrilaterals } = shapes;
    this.ids = new Int32Array(points.count ** 2).fill(NONE);
    for (let at = 0; at < triangles.length; at += 3) {
      for (let k = 0; k < 3; k++) this.register(triangles[at + k], triangles[at + ((k + 1) % 3)]);
    }
    this.edgeCount = this.ends.length / 2;
    this.onHull = new Uint8Array(this.edgeCount);
    convexHull(points).forEach((p, i, hull) => (this.onHull[this.edge(p, hull[(i + 1) % hull.length])] = 1));
    this.quadrilateralCount = quadrilaterals.length / 4;
    this.quadrilateralEdges = new Int32Array(6 * this.quadrilateralCount);
    for (let q = 0; q < this.quadrilateralCount; q++) {
      for (let k = 0; k < 4; k++) {
        this.quadrilateralEdges[6 * q + k] = this.edge(this.corner(q, k), this.corner(q, k + 1));
        if (k < 2)
          this.quadrilateralEdges[6 * q + 4 + k] = this.edge(this.corner(q, k), this.corner(q, k + 2));
      }
    }
  }

  /** About what a table takes: an id and an end for each pair of points, and six edges for each quadrilateral. */
  static bytesFor({ count }: Points, { quadrilaterals }: EmptyShapes): number {
    return 12 * count ** 2 + 6 * Int32Array.BYTES_PER_ELEMENT * (quadrilaterals.length / 4);
  }

  edge(u: number, v: number): number {
    return this.ids[u * this.points.count + v];
  }

  /** Corners count counterclockwise, round and round. */
  corner(quadrilateral: number, k: number): number {
    return this.shapes.quadrilaterals[4 * quadrilateral + (k % 4)];
  }

  side(quadrilateral: number, k: number): number {
    return this.quadrilateralEdges[6 * quadrilateral + k];
  }

  /** The diagonal from corner k, for k = 0 and 1. */
  diagonal(quadrilateral: number, k: number): number {
    return this.quadrilateralEdges[6 * quadrilateral + 4 + k];
  }

  /** Whether the four sides and a diagonal might all be present after `round` rounds. */
  mightFlip(quadrilateral: number, earliest: EdgeRounds, round: number): boolean {
    for (let k = 0; k < 4; k++) if (earliest[this.side(quadrilateral, k)] > round) return false;
    return (
      earliest[this.diagonal(quadrilateral, 0)] <= round || earliest[this.diagonal(quadrilateral, 1)] <= round
    );
  }

  /** The paper's `might`. */
  earliestFrom(start: Triangulation): EdgeRounds {
    const known = this.fromStart.get(start);
    if (known) return known;
    const edges: number[] = [];
    const ends = start.edges();
    for (let at = 0; at < ends.length; at += 2) edges.push(this.edge(ends[at], ends[at + 1]));
    const earliest = this.spread(edges, NEVER - 1);
    this.fromStart.set(start, earliest);
    return earliest;
  }

  /**
   * The earliest round of each edge, up to `rounds`, when any of the given edges may be there at the start.
   * These are lower bounds: flips that exclude each other are counted as if both could happen.
   */
  spread(edges: readonly number[], rounds: number): EdgeRounds {
    const earliest = new Uint16Array(this.edgeCount).fill(NEVER);
    for (const edge of edges) earliest[edge] = 0;
    for (let round = 0, grew = true; round < rounds && grew; round++) {
      grew = false;
      for (let q = 0; q < this.quadrilateralCount; q++) {
        const missing = this.diagonal(q, earliest[this.diagonal(q, 0)] === NEVER ? 0 : 1);
        if (earliest[missing] !== NEVER || !this.mightFlip(q, earliest, round)) continue;
        earliest[missing] = round + 1;
        grew = true;
      }
    }
    return earliest;
  }

  private register(u: number, v: number): void {
    if (this.edge(u, v) !== NONE) return;
    const { count } = this.points;
    this.ids[u * count + v] = this.ids[v * count + u] = this.ends.length / 2;
    this.ends.push(u, v);
  }
}
