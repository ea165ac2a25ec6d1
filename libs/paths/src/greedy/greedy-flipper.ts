import { flipWithLabels, NONE, triangleOf, type Triangulation } from '@flipcenter/geometry';
import type { Round } from '@flipcenter/problem';
import { COLORS, EdgeColoring } from './edge-coloring';

/** What an edge costs: its crossings with one triangulation or with several. Never negative. */
export type EdgeCost = (u: number, v: number) => number;

interface Flip {
  readonly corner: number;
  readonly left: number;
  readonly right: number;
  readonly newCost: number;
  readonly priority: number;
}

/** The priority of a flip whose new edge crosses nothing, and so belongs to the target. */
const CREATES_TARGET_EDGE = 2 ** 30;

/**
 * Flips a triangulation in place, round by round, with flips that each lower its cost.
 *
 * A round takes the flips that create target edges first, and then the others by falling gain. Among flips of one
 * priority that compete for triangles, the largest class of an edge coloring goes first.
 */
export class GreedyFlipper {
  /** The cost of the edge that each corner faces. */
  private readonly cost: Int32Array;
  private readonly flippedIn: Int32Array;
  private readonly coloring: EdgeColoring;
  /** The triangles that the last round changed. Rounds are maximal, so no other has a flip that gains. */
  private changed: number[] = [];
  private round = 0;

  constructor(
    private readonly current: Triangulation,
    private readonly costOf: EdgeCost,
  ) {
    const { across, triangleCount } = current;
    this.cost = new Int32Array(across.length);
    this.flippedIn = new Int32Array(triangleCount);
    this.coloring = new EdgeColoring(triangleCount);
    for (let triangle = 0; triangle < triangleCount; triangle++) this.changed.push(triangle);
    for (let corner = 0; corner < across.length; corner++) {
      if (across[corner] < corner) continue;
      this.cost[corner] = costOf(current.edgeStart(corner), current.edgeEnd(corner));
      this.cost[across[corner]] = this.cost[corner];
    }
  }

  totalCost(): number {
    return this.cost.reduce((sum, cost) => sum + cost, 0) / 2;
  }

  /** Plays the next round, or returns nothing in a local optimum. */
  next(): Round | undefined {
    const flips = this.gainingFlips().sort((a, b) => b.priority - a.priority);
    if (flips.length === 0) return undefined;
    this.round++;
    this.changed = [];
    const removed: number[] = [];
    for (let start = 0, end = 0; start < flips.length; start = end) {
      const tied: Flip[] = [];
      for (; end < flips.length && flips[end].priority === flips[start].priority; end++) {
        if (this.isFree(flips[end])) tied.push(flips[end]);
      }
      if (tied.length > 2) this.playFree(this.largestColorClass(tied), removed);
      this.playFree(tied, removed);
    }
    return new Int32Array(removed);
  }

  private gainingFlips(): Flip[] {
    const { current, cost, flippedIn, round } = this;
    const { vertex, across } = current;
    const flips: Flip[] = [];
    for (const left of this.changed) {
      for (let corner = 3 * left; corner < 3 * left + 3; corner++) {
        if (cost[corner] === 0 || across[corner] === NONE) continue;
        const right = triangleOf(across[corner]);
        const seenFromRight = right < left && flippedIn[right] === round;
        if (seenFromRight || !current.canFlip(corner)) continue;
        const newCost = this.costOf(vertex[corner], vertex[across[corner]]);
        if (newCost >= cost[corner]) continue;
        const priority = newCost === 0 ? CREATES_TARGET_EDGE : cost[corner] - newCost;
        flips.push({ corner, left, right, newCost, priority });
      }
    }
    return flips;
  }

  private largestColorClass(flips: readonly Flip[]): Flip[] {
    const graph: number[] = [];
    for (const { left, right } of flips) graph.push(left, right);
    const colors = this.coloring.color(graph);
    const sizes = new Array<number>(COLORS).fill(0);
    for (const color of colors) sizes[color]++;
    const largest = sizes.indexOf(Math.max(...sizes));
    return flips.filter((_, i) => colors[i] === largest);
  }

  private isFree({ left, right }: Flip): boolean {
    return this.flippedIn[left] < this.round && this.flippedIn[right] < this.round;
  }

  private playFree(flips: readonly Flip[], removed: number[]): void {
    const { current, cost, flippedIn } = this;
    for (const flip of flips) {
      if (!this.isFree(flip)) continue;
      const { corner, left, right } = flip;
      removed.push(current.edgeStart(corner), current.edgeEnd(corner));
      flipWithLabels(current, corner, cost, flip.newCost);
      flippedIn[left] = flippedIn[right] = this.round;
      this.changed.push(left, right);
    }
  }
}
