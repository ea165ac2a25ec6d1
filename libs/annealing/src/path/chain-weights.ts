import { IntList } from '@flipcenter/geometry';
import { nodeAt, type FlipGraph } from './flip-graph';

/** Weights stop growing here, so that the product of two is still finite. */
const CEILING = 1e150;
/** A weight that is off by less than this factor stays as it is, which ends most updates after a few nodes. */
const TOLERANCE = 1.25;
const CYCLE_SEARCH_LIMIT = 200;

const queue = new IntList();

/**
 * The rounds and weights of a flip graph. A chain weighs growth^flips, times the weights of its source and sink.
 *
 * Rounds are exact. Each weight is within TOLERANCE of what its two neighbors give.
 */
export class ChainWeights {
  growth = 2;
  /** The length that the path should keep. */
  target = 2 ** 29;
  /** Holds every sink whose round exceeds the target. */
  private readonly suspects = new IntList();
  private readonly isSuspect: Uint8Array;

  constructor(readonly graph: FlipGraph) {
    this.isSuspect = new Uint8Array(graph.firstFlip);
  }

  /** Computes everything anew for sources and sinks of weight 1, with a growth as near to `wanted` as fits. */
  reset(wanted: number): void {
    const { graph } = this;
    this.growth = Math.max(TOLERANCE, Math.min(wanted, CEILING ** (1 / (this.length() + 4)) / 2));
    queue.clear();
    for (let flip = graph.firstFlip; flip < graph.size; flip++) graph.setMark(flip, 0);
    for (let source = 0; source < graph.triangleCount; source++) {
      graph.setForward(source, 1, 0);
      graph.setBackward(graph.sink(source), 1);
      this.arrive(nodeAt(graph.output(source, 0)));
    }
    for (let i = 0; i < queue.length; i++) {
      const flip = queue.at(i);
      this.weighForward(flip);
      this.arrive(nodeAt(graph.output(flip, 0)));
      this.arrive(nodeAt(graph.output(flip, 1)));
    }
    for (let i = queue.length - 1; i >= 0; i--) this.weighBackward(queue.at(i));
    queue.clear();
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
    if (tighter) for (let sink = graph.sink(0); sink < graph.firstFlip; sink++) this.noteIfLate(sink);
  }

  isLate(sink: number): boolean {
    return this.graph.round(sink) > this.target;
  }

  /** The sinks that are reached after the target. */
  lateSinks(): IntList {
    const { suspects } = this;
    for (let i = suspects.length - 1; i >= 0; i--) {
      if (this.isLate(suspects.at(i))) continue;
      this.isSuspect[suspects.at(i)] = 0;
      suspects.removeAt(i);
    }
    return suspects;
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
      this.flushForward();
    } else {
      graph.setBackward(end, weight);
      queue.push(nodeAt(graph.input(end, 0)));
      this.flushBackward();
    }
  }

  weighForward(flip: number): void {
    const { graph } = this;
    const a = nodeAt(graph.input(flip, 0));
    const b = nodeAt(graph.input(flip, 1));
    graph.setForward(
      flip,
      this.grown(graph.forward(a) + graph.forward(b)),
      1 + Math.max(graph.round(a), graph.round(b)),
    );
  }

  weighBackward(flip: number): void {
    const { graph } = this;
    const onward =
      graph.backward(nodeAt(graph.output(flip, 0))) + graph.backward(nodeAt(graph.output(flip, 1)));
    graph.setBackward(flip, this.grown(onward));
  }

  /** Updates everything from three ports on, whose producers have changed. */
  spreadForward(a: number, b: number, c: number): void {
    queue.push(nodeAt(a));
    queue.push(nodeAt(b));
    queue.push(nodeAt(c));
    this.flushForward();
  }

  /** Updates everything up to three ports, whose consumers have changed. */
  spreadBackward(a: number, b: number, c: number): void {
    queue.push(nodeAt(a));
    queue.push(nodeAt(b));
    queue.push(nodeAt(c));
    this.flushBackward();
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

  private flushForward(): void {
    const { graph } = this;
    for (let i = 0; i < queue.length; i++) {
      const node = queue.at(i);
      if (!graph.isFlip(node)) {
        this.weighSink(node);
        continue;
      }
      const a = nodeAt(graph.input(node, 0));
      const b = nodeAt(graph.input(node, 1));
      const weight = this.grown(graph.forward(a) + graph.forward(b));
      const round = 1 + Math.max(graph.round(a), graph.round(b));
      if (round === graph.round(node) && isClose(weight, graph.forward(node))) continue;
      graph.setForward(node, weight, round);
      queue.push(nodeAt(graph.output(node, 0)));
      queue.push(nodeAt(graph.output(node, 1)));
    }
    queue.clear();
  }

  private flushBackward(): void {
    const { graph } = this;
    for (let i = 0; i < queue.length; i++) {
      const node = queue.at(i);
      if (!graph.isFlip(node)) continue;
      const onward =
        graph.backward(nodeAt(graph.output(node, 0))) + graph.backward(nodeAt(graph.output(node, 1)));
      const weight = this.grown(onward);
      if (isClose(weight, graph.backward(node))) continue;
      graph.setBackward(node, weight);
      queue.push(nodeAt(graph.input(node, 0)));
      queue.push(nodeAt(graph.input(node, 1)));
    }
    queue.clear();
  }

  private weighSink(sink: number): void {
    const { graph } = this;
    const last = nodeAt(graph.input(sink, 0));
    graph.setForward(sink, graph.forward(last), graph.round(last));
    this.noteIfLate(sink);
  }

  private noteIfLate(sink: number): void {
    if (!this.isLate(sink) || this.isSuspect[sink]) return;
    this.isSuspect[sink] = 1;
    this.suspects.push(sink);
  }

  /** Queues a flip once both its triangles exist. */
  private arrive(node: number): void {
    const { graph } = this;
    if (!graph.isFlip(node)) this.weighSink(node);
    else if (graph.mark(node) === 0) graph.setMark(node, -1);
    else queue.push(node);
  }

  private grown(weight: number): number {
    const product = this.growth * weight;
    return product < CEILING ? product : CEILING;
  }
}

function isClose(a: number, b: number): boolean {
  return a < b * TOLERANCE && b < a * TOLERANCE;
}
