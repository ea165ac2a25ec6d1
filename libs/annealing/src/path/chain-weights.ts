import { IntList } from '@flipcenter/geometry';
import { nodeAt, type FlipGraph } from './flip-graph';
import { flipsByArcs } from './flip-order';
import { SinkList } from './sink-list';

/** Weights stop growing here, so that the product of two is still finite. */
export const CEILING = 1e150;
/** A weight that is off by less than this factor stays as it is. More ends updates sooner, and blurs the prices. */
const TOLERANCE = 1.25;
/** A search for a cycle assumes one after so many nodes. More allows a few more moves, at a higher price for each. */
const CYCLE_SEARCH_LIMIT = 200;

/** The nodes whose forward weight and round, or whose backward weight, may be out of date. */
const queue = new IntList();
const backQueue = new IntList();

/**
 * The rounds and weights of a flip graph.
 *
 * The length of a path, its longest chain, is a plateau: most moves leave it as it is. So a chain of k flips weighs
 * growth^k, times the weights of its source and sink, and the search lowers the sum over all chains. There are
 * exponentially many, but each flip f can store the sum over those that lead to it and over those that leave it:
 *
 * ```
 *   a ──┐   ┌── x        forward(f)  = growth · (forward(a) + forward(b))
 *       ├ f ┤            backward(f) = growth · (backward(x) + backward(y))
 *   b ──┘   └── y        round(f)    = 1 + max(round(a), round(b))
 * ```
 * The chains through f weigh forward(f) · backward(f) / growth, so a move is priced from its neighbors alone.
 *
 * A move changes the weights of all flips before and after it, and passing that on is most of its cost. An update
 * therefore ends at a flip whose weight is within a tolerance of what its neighbors give. Rounds are exact, except
 * between `neglect` and the next `reset`. `checkWeights` tests these invariants.
 */
export class ChainWeights {
  growth = 2;
  /** The length that the path should keep. */
  target = 2 ** 29;
  /** Otherwise they are upper bounds, which still rise along every chain. */
  roundsAreExact = true;
  tolerance = TOLERANCE;
  /** In the unit of forward · backward. */
  negligible = 0;
  heavyFrom = Infinity;
  private readonly late: SinkList;
  private readonly heavy: SinkList;
  private readonly lateAtCheckpoint = new IntList();

  constructor(readonly graph: FlipGraph) {
    this.late = new SinkList(graph.triangleCount, (sink) => this.isLate(sink));
    this.heavy = new SinkList(graph.triangleCount, (sink) => this.isHeavy(sink));
  }

  /**
   * Computes everything anew for sources and sinks of weight 1, with a growth as near to `wanted` as fits. In
   * `order`, each flip comes after its producers.
   */
  reset(wanted: number, order: Int32Array = flipsByArcs(this.graph)): void {
    const { graph } = this;
    this.growth = Math.max(TOLERANCE, Math.min(wanted, CEILING ** (1 / (this.length() + 4)) / 2));
    this.roundsAreExact = true;
    this.tolerance = TOLERANCE;
    this.negligible = 0;
    this.heavyFrom = Infinity;
    for (let source = 0; source < graph.triangleCount; source++) {
      graph.setForward(source, 1, 0);
      graph.setBackward(graph.sink(source), 1);
    }
    for (let i = 0; i < order.length; i++) this.weighForward(order[i]);
    for (let sink = graph.sink(0); sink < graph.firstFlip; sink++) this.weighSink(sink);
    for (let i = order.length - 1; i >= 0; i--) this.weighBackward(order[i]);
  }

  /**
   * Until the next `reset`, updates end at a flip whose round holds, if the chains through it change by less than
   * `weight`, or by less than the factor `tolerance`.
   */
  tolerate(weight: number, tolerance: number): void {
    this.negligible = weight * this.growth;
    this.tolerance = tolerance;
  }

  /** The same, even where a flip's round falls. Moves then leave the light flips alone. */
  neglect(weight: number, tolerance: number): void {
    this.roundsAreExact = false;
    this.tolerate(weight, tolerance);
  }

  length(): number {
    const { graph } = this;
    let length = 0;
    for (let sink = graph.sink(0); sink < graph.firstFlip; sink++)
      length = Math.max(length, graph.round(sink));
    return length;
  }

  /** The weight of the chains that end in a triangle of the center. */
  arriving(triangle: number): number {
    const sink = this.graph.sink(triangle);
    return this.graph.forward(sink) * this.graph.backward(sink);
  }

  total(): number {
    let total = 0;
    for (let triangle = 0; triangle < this.graph.triangleCount; triangle++) total += this.arriving(triangle);
    return total;
  }

  aimAt(target: number): void {
    const { graph } = this;
    const tighter = target < this.target;
    this.target = target;
    if (tighter) for (let sink = graph.sink(0); sink < graph.firstFlip; sink++) this.list(sink);
  }

  isLate(sink: number): boolean {
    return this.graph.round(sink) > this.target;
  }

  /** The sinks that are reached after the target. */
  lateSinks(): IntList {
    return this.late.current();
  }

  /** The greater of the two. Unlike `length`, it looks at the late sinks only. */
  lengthOrTarget(): number {
    const sinks = this.lateSinks();
    let length = this.target;
    for (let i = 0; i < sinks.length; i++) length = Math.max(length, this.graph.round(sinks.at(i)));
    return length;
  }

  /** Until the next `reset`, `heavySinks` lists those in which at least this weight ends. */
  listSinksFrom(weight: number): void {
    const { graph } = this;
    this.heavyFrom = weight;
    for (let sink = graph.sink(0); sink < graph.firstFlip; sink++) this.list(sink);
  }

  heavySinks(): IntList {
    return this.heavy.current();
  }

  checkpoint(): void {
    const sinks = this.lateSinks();
    this.graph.checkpoint();
    this.lateAtCheckpoint.clear();
    for (let i = 0; i < sinks.length; i++) this.lateAtCheckpoint.push(sinks.at(i));
  }

  /** Returns the graph to the checkpoint, and lists again the sinks that were late then. The target stays. */
  rollBack(): void {
    const sinks = this.lateAtCheckpoint;
    this.graph.rollBack();
    for (let i = 0; i < sinks.length; i++) this.list(sinks.at(i));
  }

  /** The weight of a source or a sink. */
  endWeight(end: number): number {
    return end < this.graph.triangleCount ? this.graph.forward(end) : this.graph.backward(end);
  }

  setEndWeight(end: number, weight: number): void {
    const { graph } = this;
    if (end < graph.triangleCount) {
      graph.setForward(end, weight, 0);
      queue.push(nodeAt(graph.output(end, 0)));
    } else {
      graph.setBackward(end, weight);
      this.list(end);
      backQueue.push(nodeAt(graph.input(end, 0)));
    }
    this.update();
  }

  weighForward(flip: number): void {
    const { graph } = this;
    const a = nodeAt(graph.input(flip, 0));
    const b = nodeAt(graph.input(flip, 1));
    graph.setForward(flip, this.forwardFrom(a, b), 1 + Math.max(graph.round(a), graph.round(b)));
  }

  weighBackward(flip: number): void {
    const { graph } = this;
    graph.setBackward(flip, this.backwardFrom(nodeAt(graph.output(flip, 0)), nodeAt(graph.output(flip, 1))));
  }

  /** Notes for the next `update` that one port has a new consumer, and another one a new producer. */
  relinked(producer: number, consumer: number): void {
    backQueue.push(nodeAt(producer));
    queue.push(nodeAt(consumer));
  }

  /** Passes the changes on, in both directions. */
  update(): void {
    do {
      this.updateForward();
      this.updateBackward();
    } while (queue.length > 0);
  }

  /** False only when no chain leads from one node to the other. Rounds rise along chains, which prunes the search. */
  mayReach(from: number, to: number): boolean {
    const { graph } = this;
    const deadline = graph.round(to);
    let found = false;
    queue.push(from);
    for (let i = 0; i < queue.length && !found; i++) {
      const node = queue.at(i);
      found = node === to || i > CYCLE_SEARCH_LIMIT;
      if (!graph.isFlip(node) || graph.round(node) >= deadline) continue;
      queue.push(nodeAt(graph.output(node, 0)));
      queue.push(nodeAt(graph.output(node, 1)));
    }
    queue.clear();
    return found;
  }

  private updateForward(): void {
    const { graph, roundsAreExact } = this;
    for (let i = 0; i < queue.length; i++) {
      const node = queue.at(i);
      if (!graph.isFlip(node)) {
        this.weighSink(node);
        continue;
      }
      const a = nodeAt(graph.input(node, 0));
      const b = nodeAt(graph.input(node, 1));
      const stored = graph.forward(node);
      const weight = this.forwardFrom(a, b);
      const round = 1 + Math.max(graph.round(a), graph.round(b));
      const roundHolds = roundsAreExact ? round === graph.round(node) : round <= graph.round(node);
      if (roundHolds && !this.isOff(stored, weight, graph.backward(node))) continue;
      graph.setForward(node, weight, round);
      queue.push(nodeAt(graph.output(node, 0)));
      queue.push(nodeAt(graph.output(node, 1)));
      // An error in the other direction may be negligible no longer.
      if (this.negligible > 0 && weight > stored) backQueue.push(node);
    }
    queue.clear();
  }

  private updateBackward(): void {
    const { graph } = this;
    for (let i = 0; i < backQueue.length; i++) {
      const node = backQueue.at(i);
      if (!graph.isFlip(node)) continue;
      const stored = graph.backward(node);
      const weight = this.backwardFrom(nodeAt(graph.output(node, 0)), nodeAt(graph.output(node, 1)));
      if (!this.isOff(stored, weight, graph.forward(node))) continue;
      graph.setBackward(node, weight);
      backQueue.push(nodeAt(graph.input(node, 0)));
      backQueue.push(nodeAt(graph.input(node, 1)));
      if (this.negligible > 0 && weight > stored) queue.push(node);
    }
    backQueue.clear();
  }

  /** Whether a flip's forward or backward weight needs an update, given its weight in the other direction. */
  private isOff(stored: number, wanted: number, opposite: number): boolean {
    const { tolerance } = this;
    return (
      (stored >= wanted * tolerance || wanted >= stored * tolerance) &&
      Math.abs(stored - wanted) * opposite >= this.negligible
    );
  }

  private weighSink(sink: number): void {
    const { graph } = this;
    const last = nodeAt(graph.input(sink, 0));
    graph.setForward(sink, graph.forward(last), graph.round(last));
    this.list(sink);
  }

  /** Enters a sink in the lists where it belongs. */
  private list(sink: number): void {
    if (this.isLate(sink)) this.late.add(sink);
    if (this.isHeavy(sink)) this.heavy.add(sink);
  }

  private isHeavy(sink: number): boolean {
    return this.graph.forward(sink) * this.graph.backward(sink) >= this.heavyFrom;
  }

  private forwardFrom(a: number, b: number): number {
    return this.grown(this.graph.forward(a) + this.graph.forward(b));
  }

  private backwardFrom(x: number, y: number): number {
    return this.grown(this.graph.backward(x) + this.graph.backward(y));
  }

  private grown(weight: number): number {
    const product = this.growth * weight;
    return product < CEILING ? product : CEILING;
  }
}
