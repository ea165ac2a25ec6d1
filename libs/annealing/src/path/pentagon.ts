import type { ChainWeights } from './chain-weights';
import { nodeAt, portOf, sideOf, type FlipGraph } from './flip-graph';

/**
 * Five points p0 … p4 in order, which a path takes from the fan at p0 to the fan at p1.
 *
 * A convex pentagon has five triangulations, the fans, and flips join them in a ring. So there are two ways:
 *
 * ```
 *                            0–2 → 1–3              0–3 → 1–4
 *   the short way   fan at 0 ─────────► fan at 3 ─────────► fan at 1
 *                       │                                       ▲
 *                       │ 0–3 → 2–4                             │ 2–4 → 1–3
 *                       ▼              0–2 → 1–4                │
 *   the long way    fan at 2 ─────────────────────────────► fan at 4
 * ```
 * Both consume the triangles 012, 023 and 034, and produce 123, 134 and 014, so one can replace the other within a
 * path. The long way has a flip more, and yet shortens the chains from 012 to 014. It pays when those are the
 * critical ones. The flips on the longest chain from each triangle before to each one after are:
 *
 * ```
 *   short   123  134  014        long   123  134  014
 *     012     1    2    2         012     2    2    1
 *     023     1    2    2         023     3    3    2
 *     034     –    1    1         034     3    3    2
 * ```
 * One object is reused for every pentagon under study, since millions are read in a second.
 */
export class Pentagon {
  p0 = 0;
  p1 = 0;
  p2 = 0;
  p3 = 0;
  p4 = 0;
  /** The ports that produce the three triangles before. */
  in012 = 0;
  in023 = 0;
  in034 = 0;
  /** The ports that consume the three triangles after. */
  out123 = 0;
  out134 = 0;
  out014 = 0;
  first = 0;
  second = 0;
  /** The port that consumes the triangle 1, 2, 4 on the long way: the third flip's, if there is one. */
  out124 = 0;

  /** Reads a flip and the flip at one of its outputs, which must remove an older edge, as the short way. */
  readShort(graph: FlipGraph, first: number, side: number): void {
    const port = graph.output(first, side);
    const second = nodeAt(port);
    this.first = first;
    this.second = second;
    this.p0 = graph.removed(first, side);
    this.p2 = graph.removed(first, side ^ 1);
    this.p1 = graph.added(second, sideOf(port));
    this.p4 = graph.added(second, sideOf(port) ^ 1);
    const at1 = Number(graph.added(first, 1) === this.p1);
    const at0 = Number(graph.removed(second, 1) === this.p0);
    this.p3 = graph.added(first, at1 ^ 1);
    this.in012 = graph.input(first, at1);
    this.in023 = graph.input(first, at1 ^ 1);
    this.in034 = graph.input(second, sideOf(port) ^ 1);
    this.out123 = graph.output(first, side ^ 1);
    this.out014 = graph.output(second, at0);
    this.out134 = graph.output(second, at0 ^ 1);
  }

  /** Reads a flip and the node at one of its outputs as the first two of the long way, if they can be that. */
  readLongStart(graph: FlipGraph, first: number, side: number): boolean {
    const port = graph.output(first, side);
    const second = nodeAt(port);
    if (!graph.isFlip(second)) return false;
    this.p0 = graph.removed(first, side);
    this.p4 = graph.added(second, sideOf(port));
    if (this.p4 === this.p0) return false;
    const at4 = Number(graph.added(first, 1) === this.p4);
    const at0 = Number(graph.removed(second, 1) === this.p0);
    this.first = first;
    this.second = second;
    this.p1 = graph.added(second, sideOf(port) ^ 1);
    this.p2 = graph.added(first, at4 ^ 1);
    this.p3 = graph.removed(first, side ^ 1);
    this.in012 = graph.input(second, sideOf(port) ^ 1);
    this.in023 = graph.input(first, at4 ^ 1);
    this.in034 = graph.input(first, at4);
    this.out014 = graph.output(second, at0);
    this.out124 = graph.output(second, at0 ^ 1);
    return true;
  }

  /** The weight of all chains through the pentagon when it goes the short way. */
  weighShort({ graph, growth }: ChainWeights): number {
    const first = growth * (graph.forward(nodeAt(this.in012)) + graph.forward(nodeAt(this.in023)));
    const second = growth * (first + graph.forward(nodeAt(this.in034)));
    return (
      first * graph.backward(nodeAt(this.out123)) +
      second * (graph.backward(nodeAt(this.out014)) + graph.backward(nodeAt(this.out134)))
    );
  }

  weighLong({ graph, growth }: ChainWeights): number {
    const first = growth * (graph.forward(nodeAt(this.in023)) + graph.forward(nodeAt(this.in034)));
    const second = growth * (first + graph.forward(nodeAt(this.in012)));
    const third = growth * (first + second);
    return (
      second * graph.backward(nodeAt(this.out014)) +
      third * (graph.backward(nodeAt(this.out123)) + graph.backward(nodeAt(this.out134)))
    );
  }

  writeShort(weights: ChainWeights): void {
    const { graph } = weights;
    const { first, second } = this;
    graph.define(first, this.p2, this.p0, this.p1, this.p3);
    graph.define(second, this.p0, this.p3, this.p1, this.p4);
    graph.link(this.in012, portOf(first, 0));
    graph.link(this.in023, portOf(first, 1));
    graph.link(portOf(first, 0), this.out123);
    graph.link(portOf(first, 1), portOf(second, 0));
    graph.link(this.in034, portOf(second, 1));
    graph.link(portOf(second, 0), this.out014);
    graph.link(portOf(second, 1), this.out134);
    this.reweigh(weights, second);
  }

  writeLong(weights: ChainWeights, third: number): void {
    const { graph } = weights;
    const { first, second } = this;
    graph.define(first, this.p0, this.p3, this.p2, this.p4);
    graph.define(second, this.p2, this.p0, this.p1, this.p4);
    graph.define(third, this.p2, this.p4, this.p1, this.p3);
    graph.link(this.in023, portOf(first, 0));
    graph.link(this.in034, portOf(first, 1));
    graph.link(portOf(first, 0), portOf(second, 1));
    graph.link(portOf(first, 1), portOf(third, 1));
    graph.link(this.in012, portOf(second, 0));
    graph.link(portOf(second, 0), portOf(third, 0));
    graph.link(portOf(second, 1), this.out014);
    graph.link(portOf(third, 0), this.out123);
    graph.link(portOf(third, 1), this.out134);
    this.reweigh(weights, third);
  }

  private reweigh(weights: ChainWeights, last: number): void {
    const { first, second } = this;
    weights.weighForward(first);
    weights.weighForward(second);
    if (last !== second) {
      weights.weighForward(last);
      weights.weighBackward(last);
    }
    weights.weighBackward(second);
    weights.weighBackward(first);
    weights.relinked(this.in012, this.out123);
    weights.relinked(this.in023, this.out134);
    weights.relinked(this.in034, this.out014);
    weights.update();
  }
}
