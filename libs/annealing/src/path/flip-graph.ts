import { BLOCK_NODES, Journal } from './journal';
import {
  ADDED,
  BACKWARD,
  DOUBLES,
  FORWARD,
  GONE,
  INPUT,
  INTS,
  MARK,
  OUTPUT,
  REMOVED,
  ROUND,
} from './node-layout';

/** Room for this many times the flips that there are. More copies the storage less often, and takes more memory. */
const HEADROOM = 1.15;

export function portOf(node: number, side: number): number {
  return 2 * node + side;
}
export function nodeAt(port: number): number {
  return port >> 1;
}
export function sideOf(port: number): number {
  return port & 1;
}

/**
 * A path as a graph whose arcs are triangles: each leads from the node that produces it to the one that consumes it.
 *
 * ```
 *   sources                     flips                       sinks
 *   0 1 2 ──┐             ┌──────────────────────────────── 1 2 3
 *           ├─ 0–2 → 1–3 ─┤
 *   0 2 3 ──┘             └── 0 1 3 ──┐             ┌────── 0 1 4
 *                                     ├─ 0–3 → 1–4 ─┤
 *   0 3 4 ────────────────────────────┘             └────── 1 3 4
 * ```
 * Here the second flip consumes a triangle of the first, and so waits for it. Flips that no chain joins can share a
 * round, and their order is not stored, so a search needs no move to reorder them.
 *
 * With T triangles, the nodes below T are sources (the input's triangles), the next T are sinks (the center's), and
 * the rest are flips. A flip's input k is the triangle of its removed edge and added[k]; its output k is that of
 * its added edge and removed[k]. A port is a node and such a side k. Sources and sinks use side 0. The path is as long
 * as its longest chain of flips. `checkGraph` tests that both ends of each arc agree.
 *
 * This class only stores. `ChainWeights` keeps the rounds and weights in step with the arcs.
 */
export class FlipGraph {
  readonly firstFlip: number;
  /** One more than the highest node. */
  size: number;
  private ints: Int32Array;
  private doubles: Float64Array;
  private firstFree = GONE;
  private readonly journal = new Journal(INTS);
  private atCheckpoint = { size: 0, firstFree: GONE };

  constructor(
    readonly triangleCount: number,
    expectedFlips: number,
  ) {
    this.size = this.firstFlip = 2 * triangleCount;
    this.ints = storageFor(this.size + HEADROOM * expectedFlips);
    this.doubles = new Float64Array(this.ints.buffer);
  }

  /** The memory of a new graph. */
  static bytesFor(triangleCount: number, expectedFlips: number): number {
    return INTS * Int32Array.BYTES_PER_ELEMENT * (2 * triangleCount + HEADROOM * expectedFlips);
  }

  sink(triangle: number): number {
    return this.triangleCount + triangle;
  }

  isFlip(node: number): boolean {
    return node >= this.firstFlip;
  }

  /** False for a flip that was deleted. */
  exists(flip: number): boolean {
    return this.ints[INTS * flip + REMOVED] !== GONE;
  }

  removed(flip: number, end: number): number {
    return this.ints[INTS * flip + REMOVED + end];
  }

  added(flip: number, end: number): number {
    return this.ints[INTS * flip + ADDED + end];
  }

  /** The port that produces an input of the node. */
  input(node: number, side: number): number {
    return this.ints[INTS * node + INPUT + side];
  }

  /** The port that consumes an output of the node. */
  output(node: number, side: number): number {
    return this.ints[INTS * node + OUTPUT + side];
  }

  /** The number of flips on the longest chain that ends in the node. */
  round(node: number): number {
    return this.ints[INTS * node + ROUND];
  }

  /** The weight of the chains from the sources up to and including the node. */
  forward(node: number): number {
    return this.doubles[DOUBLES * node + FORWARD];
  }

  /** The weight of the chains from the node, included, to the sinks. */
  backward(node: number): number {
    return this.doubles[DOUBLES * node + BACKWARD];
  }

  /** A number for searches to leave at a node. */
  mark(node: number): number {
    return this.ints[INTS * node + MARK];
  }

  setMark(node: number, mark: number): void {
    this.ints[INTS * node + MARK] = mark;
  }

  setForward(node: number, weight: number, round: number): void {
    this.journal.beforeWrite(this.ints, node);
    this.doubles[DOUBLES * node + FORWARD] = weight;
    this.ints[INTS * node + ROUND] = round;
  }

  setBackward(node: number, weight: number): void {
    this.journal.beforeWrite(this.ints, node);
    this.doubles[DOUBLES * node + BACKWARD] = weight;
  }

  /** Makes the node the flip of the edge p–q into r–s. */
  define(flip: number, p: number, q: number, r: number, s: number): void {
    const { ints } = this;
    this.journal.beforeWrite(ints, flip);
    ints[INTS * flip + REMOVED] = p;
    ints[INTS * flip + REMOVED + 1] = q;
    ints[INTS * flip + ADDED] = r;
    ints[INTS * flip + ADDED + 1] = s;
  }

  link(producer: number, consumer: number): void {
    this.journal.beforeWrite(this.ints, nodeAt(producer));
    this.journal.beforeWrite(this.ints, nodeAt(consumer));
    this.ints[INTS * nodeAt(producer) + OUTPUT + sideOf(producer)] = consumer;
    this.ints[INTS * nodeAt(consumer) + INPUT + sideOf(consumer)] = producer;
  }

  createFlip(): number {
    const reused = this.firstFree;
    if (reused === GONE) {
      if (INTS * this.size === this.ints.length) this.grow();
      return this.size++;
    }
    this.firstFree = this.ints[INTS * reused + ADDED];
    return reused;
  }

  /** Deleted flips form a list through their first added point. */
  deleteFlip(flip: number): void {
    this.define(flip, GONE, GONE, this.firstFree, GONE);
    this.firstFree = flip;
  }

  checkpoint(): void {
    this.journal.checkpoint(this.ints);
    this.atCheckpoint = { size: this.size, firstFree: this.firstFree };
  }

  /** Returns to the last checkpoint, rounds and weights included. */
  rollBack(): void {
    this.journal.rollBack(this.ints);
    ({ size: this.size, firstFree: this.firstFree } = this.atCheckpoint);
  }

  private grow(): void {
    const ints = storageFor(HEADROOM * this.size);
    ints.set(this.ints);
    this.ints = ints;
    this.doubles = new Float64Array(ints.buffer);
  }
}

function storageFor(nodes: number): Int32Array {
  return new Int32Array(INTS * BLOCK_NODES * Math.ceil(nodes / BLOCK_NODES));
}
