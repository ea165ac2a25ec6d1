import { IntList, NONE } from '@flipcenter/geometry';
import { FIRST, FLIP_SIZE, PARTNER, SECOND, type Graph } from '../graph/graph';
import { ABSENT, FAR, NO_NEIGHBOR, NOT_SHARED, STUCK, type Limits } from './limits';

/** A failure stands as long as these inputs keep their lengths, and some input keeps each of these triangles away. */
export interface Reasons {
  readonly inputs: ReadonlySet<number>;
  /** For each triangle, its id and a number of rounds: some input must reach it too late by more than that. */
  readonly triangles: Int32Array;
  /** The nodes of the losses that the failure rests on. */
  readonly nodes: Int32Array;
  /** Whether the shallow test alone does not find it. */
  readonly deep: boolean;
  readonly usesNeighbors: boolean;
}

/** Walks back from a root that a test has found stuck, before the next test begins. */
export function reasonsFor(limits: Limits, root: number): Reasons {
  return new Trace(limits).from(root);
}

/** Each loss is explained by earlier ones only, so the reasons hold no circle. */
class Trace {
  private readonly graph: Graph;
  private readonly blamed: Uint8Array;
  private readonly open = new IntList();
  private readonly triangles = new IntList();
  /** The loss that is being explained. */
  private now: number;

  constructor(private readonly limits: Limits) {
    this.graph = limits.graph;
    this.now = limits.lossCount;
    this.blamed = new Uint8Array(limits.lossCount);
  }

  from(root: number): Reasons {
    const { limits, graph, open } = this;
    const inputs = new Set<number>();
    const nodes = new IntList();
    let kinds = 0;
    this.blame(this.stuckBy(root, 0));
    while (open.length > 0) {
      const loss = (this.now = open.pop());
      const node = limits.nodeOfLoss(loss);
      const kind = limits.kindOfLoss(loss);
      const round = limits.roundOfLoss(loss);
      nodes.push(node);
      kinds |= 1 << kind;
      if (graph.input(node) !== graph.center) inputs.add(graph.input(node));
      if (kind === FAR) this.keepAway(graph.triangle(node), limits.lengths[graph.input(node)] - round);
      else if (kind === STUCK) this.explainStuck(node, round);
      else if (kind === ABSENT) this.explainAbsent(node, round);
      else if (kind === NO_NEIGHBOR) this.explainSide(node, round);
      else this.blame(this.absentBy(graph.node(round, graph.triangle(node)), limits.lengths[round]));
    }
    const has = (kind: number): boolean => (kinds & (1 << kind)) !== 0;
    return {
      inputs,
      triangles: this.triangles.view(),
      nodes: nodes.view(),
      deep: has(ABSENT) || has(NOT_SHARED) || has(NO_NEIGHBOR),
      usesNeighbors: has(NO_NEIGHBOR),
    };
  }

  private explainStuck(node: number, round: number): void {
    const { limits, graph } = this;
    const length = limits.lengths[graph.input(node)];
    this.explainNotCentral(graph.triangle(node), limits.lateness(node));
    if (round >= length) return;
    for (let flip = graph.exits(node), end = graph.endOfExits(node); flip < end; flip += FLIP_SIZE) {
      const start = Math.max(round, graph.roundOf(flip));
      if (start >= length) continue;
      const cause = this.productStuckBy(flip, start + 1);
      if (cause !== NONE) {
        this.blame(cause);
        continue;
      }
      // The flip could start in time, were its partner not late.
      let last = start;
      while (last + 1 < length && this.productStuckBy(flip, last + 2) === NONE) last++;
      this.blame(this.absentBy(graph.knownNodeOf(flip, PARTNER), last));
      if (last + 1 < length) this.blame(this.productStuckBy(flip, last + 2));
    }
  }

  private explainAbsent(node: number, round: number): void {
    const { graph } = this;
    for (let flip = graph.entries(node), end = graph.endOfEntries(node); flip < end; flip += FLIP_SIZE) {
      const soonest = graph.roundOf(flip);
      if (soonest >= round) continue;
      const partner = graph.knownNodeOf(flip, PARTNER);
      const cause = this.better(this.sourceAbsentBy(flip, round - 1), this.stuckBy(partner, soonest + 1));
      if (cause !== NONE) {
        this.blame(cause);
        continue;
      }
      // Early on its triangles are absent, and later its other product is stuck.
      let last = round - 2;
      while (last >= soonest && this.sourceAbsentBy(flip, last) === NONE) last--;
      this.blame(this.sourceAbsentBy(flip, last));
      this.blame(this.stuckBy(partner, last + 2));
    }
  }

  /** Triangles that the spreads lack need no reason: any input whose length is within the horizon keeps them out. */
  private explainSide(node: number, side: number): void {
    const { graph, limits } = this;
    const across = new IntList();
    graph.triangles.listLeftOf(graph.corner(node, (side + 1) % 3), graph.corner(node, side), across);
    for (const triangle of across.view()) this.explainNotCentral(triangle, limits.latenessOf(triangle));
  }

  private explainNotCentral(triangle: number, lateness: number): void {
    const { graph, limits } = this;
    if (lateness > 0) this.keepAway(triangle, 0);
    else this.blame(limits.lastLoss(graph.node(graph.center, triangle)));
  }

  private keepAway(triangle: number, rounds: number): void {
    this.triangles.push(triangle);
    this.triangles.push(rounds);
  }

  private productStuckBy(flip: number, round: number): number {
    const { graph } = this;
    return this.better(
      this.stuckBy(graph.knownNodeOf(flip, FIRST), round),
      this.stuckBy(graph.knownNodeOf(flip, SECOND), round),
    );
  }

  private sourceAbsentBy(flip: number, round: number): number {
    const { graph } = this;
    return this.better(
      this.absentBy(graph.knownNodeOf(flip, FIRST), round),
      this.absentBy(graph.knownNodeOf(flip, SECOND), round),
    );
  }

  /** The first loss by which a node is stuck in a round, or NONE. */
  private stuckBy(node: number, round: number): number {
    return this.firstLoss(node, false, round);
  }

  private absentBy(node: number, round: number): number {
    return this.firstLoss(node, true, round);
  }

  private firstLoss(node: number, absent: boolean, round: number): number {
    const { limits } = this;
    let first = NONE;
    for (
      let loss = node === NONE ? NONE : limits.lastLoss(node);
      loss !== NONE;
      loss = limits.previousLoss(loss)
    ) {
      if (loss >= this.now || (limits.kindOfLoss(loss) === ABSENT) !== absent) continue;
      if (absent ? limits.roundOfLoss(loss) >= round : limits.roundOfLoss(loss) <= round) first = loss;
    }
    return first;
  }

  /** Of two causes, one that is blamed already adds nothing, and an earlier one tends to rest on less. */
  private better(one: number, other: number): number {
    if (one === NONE || other === NONE) return Math.max(one, other);
    if (this.blamed[one] !== this.blamed[other]) return this.blamed[one] ? one : other;
    return Math.min(one, other);
  }

  private blame(loss: number): void {
    if (loss === NONE || loss >= this.now) throw new Error('a refutation has a step without a reason');
    if (this.blamed[loss]) return;
    this.blamed[loss] = 1;
    this.open.push(loss);
  }
}
