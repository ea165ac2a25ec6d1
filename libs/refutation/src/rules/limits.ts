import { IntList, NONE } from '@flipcenter/geometry';
import type { Graph } from '../graph/graph';

/** The length that leaves an input out of a test. */
export const FREE = 1000;

/** The ways in which a test can rule something out. Each is a **loss**. */
export const STUCK = 0; // A triangle that exists in this round cannot get to the center in time.
export const ABSENT = 1; // A triangle cannot exist in this round, or before.
export const FAR = 2; // Like STUCK, since some input would reach the triangle too late even from the center.
export const NOT_SHARED = 3; // A triangle cannot be in the center, since it is absent from some path's last round.
export const NO_NEIGHBOR = 4; // A triangle cannot be in the center, since none across one of its sides can.

const STATE_INTS = 7;
const TEST = 0;
const LEADS_UNTIL = 1;
const STUCK_FROM = 2;
const ABSENT_UNTIL = 3;
const LAST_LOSS = 4;
const LATENESS = 5;
/** The center's node of the same triangle plus 1, or 0. Unlike the others, it outlasts a test. */
const CENTER_NODE = 6;

const LOSS_INTS = 4;

/**
 * What one test has found out about the nodes, for one length for each input: the limits on the rounds in which a path
 * can have a triangle, and the losses behind them, in the order of their discovery.
 *
 * Beginning a test costs nothing: a node's state is reset when a new test first touches it.
 */
export class Limits {
  readonly lengths: Int32Array;
  /** The inputs that can keep a triangle out of the center: those whose length is within the horizon. */
  readonly active = new IntList();
  /** Counts the tests. */
  test = 0;
  private margin = 0;
  private centerLosses = 0;
  private states = new Int32Array(0);
  /** For each loss: its node, its kind, its round, and the node's previous loss. */
  private readonly losses = new IntList();

  constructor(readonly graph: Graph) {
    this.lengths = new Int32Array(graph.center);
  }

  /**
   * With a margin, a triangle counts as central if its lateness, summed over the inputs, is at most that. This only
   * weakens the test, so a root that is still stuck gives a stronger fact.
   */
  begin(lengths: ArrayLike<number>, margin = 0): void {
    this.test++;
    this.margin = margin;
    this.centerLosses = 0;
    this.lengths.set(lengths);
    this.losses.clear();
    this.active.clear();
    for (let input = 0; input < lengths.length; input++)
      if (lengths[input] <= this.graph.spreads.horizon) this.active.push(input);
  }

  /** Goes on with the last test if it had these lengths, since its losses are still true. Otherwise it begins one. */
  resume(lengths: readonly number[]): void {
    const isSame =
      this.test > 0 && this.margin === 0 && lengths.every((length, k) => length === this.lengths[k]);
    if (!isSame) this.begin(lengths);
  }

  /** The first round from which a triangle is known to be stuck, or FREE. */
  stuckFrom(node: number): number {
    const at = this.stateOf(node);
    return this.states[at + STUCK_FROM];
  }

  /** The last round in which a triangle is known not to exist yet. */
  absentUntil(node: number): number {
    const at = this.stateOf(node);
    return this.states[at + ABSENT_UNTIL];
  }

  /** The last round from which the shallow test has passed, or −1. */
  leadsUntil(node: number): number {
    const at = this.stateOf(node);
    return this.states[at + LEADS_UNTIL];
  }

  noteLeads(node: number, round: number): void {
    this.states[STATE_INTS * node + LEADS_UNTIL] = round;
  }

  /**
   * How many rounds a triangle is from the center at least. If it is k rounds away, then an input that is d rounds
   * from the center reaches it within d + k. With a margin it is only 0 or 1.
   */
  lateness(node: number): number {
    const at = this.stateOf(node) + LATENESS;
    if (this.states[at] === NONE) this.states[at] = this.latenessOf(this.graph.triangle(node));
    return this.states[at];
  }

  latenessOf(triangle: number): number {
    const { lengths, margin } = this;
    const { items, length } = this.active;
    const { spreads } = this.graph;
    let most = 0;
    let total = 0;
    for (let k = 0; k < length; k++) {
      const late = spreads.earliest(items[k], triangle) - lengths[items[k]];
      const lacking = late & ~(late >> 31);
      total += lacking;
      most = Math.max(most, lacking);
    }
    return margin === 0 ? most : Number(total > margin);
  }

  /** Whether nothing is known that keeps the node's triangle out of the center. */
  isCentral(node: number): boolean {
    if (this.lateness(node) > 0) return false;
    return this.centerLosses === 0 || this.stuckFrom(this.centerNode(node)) > 0;
  }

  centerNode(node: number): number {
    const at = this.stateOf(node) + CENTER_NODE;
    return (this.states[at] ||= 1 + this.graph.node(this.graph.center, this.graph.triangle(node))) - 1;
  }

  /** Records a loss. In place of a round, NOT_SHARED has the input, and NO_NEIGHBOR the side. */
  lose(kind: number, node: number, round: number): void {
    const at = this.stateOf(node);
    const { losses, states } = this;
    losses.push(node);
    losses.push(kind);
    losses.push(round);
    losses.push(states[at + LAST_LOSS]);
    states[at + LAST_LOSS] = this.lossCount - 1;
    if (kind === ABSENT) states[at + ABSENT_UNTIL] = round;
    else states[at + STUCK_FROM] = kind >= NOT_SHARED ? 0 : round;
    if (kind >= NOT_SHARED) this.centerLosses++;
  }

  get lossCount(): number {
    return this.losses.length / LOSS_INTS;
  }

  /** The newest loss of a node, or NONE. `previousLoss` leads to the older ones. */
  lastLoss(node: number): number {
    const at = this.stateOf(node);
    return this.states[at + LAST_LOSS];
  }

  nodeOfLoss(loss: number): number {
    return this.losses.at(LOSS_INTS * loss);
  }

  kindOfLoss(loss: number): number {
    return this.losses.at(LOSS_INTS * loss + 1);
  }

  roundOfLoss(loss: number): number {
    return this.losses.at(LOSS_INTS * loss + 2);
  }

  previousLoss(loss: number): number {
    return this.losses.at(LOSS_INTS * loss + 3);
  }

  /** It may replace `states`, so call it before reading that field. */
  private stateOf(node: number): number {
    const at = STATE_INTS * node;
    if (at >= this.states.length || this.states[at + TEST] !== this.test) this.reset(node);
    return at;
  }

  private reset(node: number): void {
    const at = STATE_INTS * node;
    if (at >= this.states.length) {
      const states = new Int32Array(STATE_INTS * Math.ceil(1.5 * node + 1024));
      states.set(this.states);
      this.states = states;
    }
    const { states } = this;
    states[at + TEST] = this.test;
    states[at + LEADS_UNTIL] = states[at + LAST_LOSS] = states[at + LATENESS] = NONE;
    states[at + STUCK_FROM] = FREE;
    states[at + ABSENT_UNTIL] = this.graph.earliest(node) - 1;
  }
}
