/** A triangle has three neighbors, and Misra and Gries need one color more than the largest degree. */
export const COLORS = 4;
const FREE = -1;

/**
 * Misra and Gries's edge coloring, for simple graphs in which no node has more than three edges.
 * One object colors many graphs on the same nodes, each at a cost that depends on its edges alone.
 */
export class EdgeColoring {
  /** For each node and color, the neighbor that this color leads to, or FREE. */
  private readonly neighbors: Int32Array;

  constructor(nodeCount: number) {
    this.neighbors = new Int32Array(COLORS * nodeCount).fill(FREE);
  }

  /** A color for each edge (u₀, v₀, u₁, v₁, …), such that edges that share a node differ. */
  color(edges: readonly number[]): number[] {
    for (let i = 0; i < edges.length; i += 2) this.insert(edges[i], edges[i + 1]);
    const colors: number[] = [];
    for (let i = 0; i < edges.length; i += 2) {
      const color = this.colorLeadingTo(edges[i], edges[i + 1]);
      this.erase(edges[i], edges[i + 1], color);
      colors.push(color);
    }
    return colors;
  }

  private insert(u: number, v: number): void {
    for (let color = 0; color < COLORS; color++) {
      if (this.isFree(u, color) && this.isFree(v, color)) return this.paint(u, v, color);
    }
    const fan = this.maximalFan(u, v);
    const freed = this.colorLeadingTo(fan[fan.length - 1], FREE);
    this.invertPath(u, freed, this.colorLeadingTo(u, FREE));
    let at = 0;
    for (; !this.isFree(fan[at], freed); at++) {
      const color = this.colorLeadingTo(u, fan[at + 1]);
      this.erase(u, fan[at + 1], color);
      this.paint(u, fan[at], color);
    }
    this.paint(u, fan[at], freed);
  }

  /** Neighbors of u, from v on, such that the color of the edge to each is free at the one before. */
  private maximalFan(u: number, v: number): number[] {
    const fan = [v];
    for (;;) {
      const next = this.neighbor(u, this.colorLeadingTo(fan[fan.length - 1], FREE));
      if (next === FREE || fan.includes(next)) return fan;
      fan.push(next);
    }
  }

  /** Swaps two colors along the path that alternates between them. `second` is free at `start`. */
  private invertPath(start: number, first: number, second: number): void {
    for (let node = start, color = first; node !== FREE; color = first + second - color) {
      const next = this.neighbor(node, color);
      const byFirst = this.neighbor(node, first);
      this.neighbors[COLORS * node + first] = this.neighbor(node, second);
      this.neighbors[COLORS * node + second] = byFirst;
      node = next;
    }
  }

  private neighbor(node: number, color: number): number {
    return this.neighbors[COLORS * node + color];
  }

  private isFree(node: number, color: number): boolean {
    return this.neighbor(node, color) === FREE;
  }

  private colorLeadingTo(node: number, neighbor: number): number {
    let color = 0;
    while (this.neighbor(node, color) !== neighbor) color++;
    return color;
  }

  private paint(u: number, v: number, color: number): void {
    this.neighbors[COLORS * u + color] = v;
    this.neighbors[COLORS * v + color] = u;
  }

  private erase(u: number, v: number, color: number): void {
    this.neighbors[COLORS * u + color] = this.neighbors[COLORS * v + color] = FREE;
  }
}
