import type { Pace } from '@flipcenter/reach';
import { FIRST, FLIP_SIZE, SECOND, type Graph } from '../graph/graph';
import { FAR, FREE, STUCK, type Limits } from './limits';

/** The nodes that are looked at between two calls of `pace`. */
export const WORK_PER_PACE = 2048;

/** Thrown when a test has used up its work. Nothing follows from it. */
export class OutOfWork extends Error {}

/**
 * The shallow test: can a triangle get to the center in time?
 *
 * It can if it may be central, or if some flip turns it into two triangles that both can. The test takes the best case
 * for all else: a partner comes in its earliest round, and any triangle that all inputs reach in time may be central.
 * It looks only at what follows from the one triangle, and yields nearly all facts.
 */
export class ShallowTest {
  /** The nodes looked at so far, by this test and by the deep one. */
  work = 0;
  /** The work at which a test ends with OutOfWork. */
  workLimit = Infinity;
  private readonly graph: Graph;

  constructor(
    private readonly limits: Limits,
    private readonly pace: Pace,
  ) {
    this.graph = limits.graph;
  }

  /**
   * False proves that a path that has the triangle in this round misses the center. The input's length must be at most
   * `graph.triangles.depth`, or flips are missing and nothing is proved.
   */
  leads(node: number, round: number): boolean {
    const { limits, graph } = this;
    if (round >= limits.stuckFrom(node)) return false;
    if (round <= limits.leadsUntil(node)) return true;
    this.charge();
    if (limits.isCentral(node)) {
      limits.noteLeads(node, FREE);
      return true;
    }
    const input = graph.input(node);
    const length = limits.lengths[input];
    const tooLate = Math.max(0, length - limits.lateness(node) + 1);
    if (round >= tooLate) {
      limits.lose(FAR, node, tooLate);
      return false;
    }
    if (round < length) {
      for (let flip = graph.exits(node), end = graph.endOfExits(node); flip < end; flip += FLIP_SIZE) {
        const start = Math.max(round, graph.roundOf(flip));
        if (start >= length || !this.productsLead(flip, input, start + 1)) continue;
        limits.noteLeads(node, start);
        return true;
      }
    }
    limits.lose(STUCK, node, round);
    return false;
  }

  productsLead(flip: number, input: number, round: number): boolean {
    const { graph, limits } = this;
    const first = graph.nodeOf(flip, FIRST, input);
    if (round >= limits.stuckFrom(first)) return false;
    const second = graph.nodeOf(flip, SECOND, input);
    return round < limits.stuckFrom(second) && this.leads(first, round) && this.leads(second, round);
  }

  charge(): void {
    if (++this.work % WORK_PER_PACE !== 0) return;
    this.pace();
    if (this.work > this.workLimit) throw new OutOfWork();
  }
}
