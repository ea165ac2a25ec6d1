import { IntList, type Points } from '@flipcenter/geometry';
import type { Random } from '@flipcenter/problem';
import { ChainWeights } from './chain-weights';
import { nodeAt, sideOf, type FlipGraph } from './flip-graph';
import type { Metropolis } from './metropolis';
import { Pentagon } from './pentagon';

const pentagon = new Pentagon();
const stack = new IntList();
/** Chains with less than this share of a heavy flip's weight are not followed. Less reaches more flips, slowly. */
const NEGLIGIBLE = 0.012;
/**
 * With a target, a change is not passed on below this weight, or below this factor. Higher limits spare updates of flips
 * with time to spare, which are most of a visit's cost, and misprice more moves.
 */
const NEGLIGIBLE_CHANGE = 0.1;
const TOLERANCE = 2;

/**
 * A path that is being annealed between fixed ends: it picks its heavy flips and rewrites them.
 *
 * A rewrite drops a flip together with the one that undoes it (2 → 0), or changes the way round a `Pentagon`
 * (3 → 2 and 2 → 3). Each keeps the triangles that go in and come out, so the path stays valid. Only a few percent of
 * the flips lie on heavy chains, so a `focus` picks the active ones, and several sweeps then work on those alone.
 */
export class HotPath {
  readonly weights: ChainWeights;
  /** Turns this path's weights into the unit that all paths share. */
  scale = 0.5;
  /** The rewrites tried so far, as a measure of work. */
  tries = 0;
  /** The flips at which rewrites are tried. */
  private readonly active = new IntList();
  private visit = 0;

  constructor(
    readonly input: number,
    readonly graph: FlipGraph,
    private readonly points: Points,
    private readonly random: Random,
  ) {
    this.weights = new ChainWeights(graph);
  }

  /** Sets the length to keep, and scales the weights so that a chain of that length weighs 1. */
  aimAt(target: number): void {
    this.weights.aimAt(target);
    this.scale = this.weights.growth ** -target;
    this.weights.tolerate(NEGLIGIBLE_CHANGE / this.scale, TOLERANCE);
  }

  /**
   * Activates flips on the chains that end in the given triangles: always from the weight `heavy` up, and
   * below it with the square root of their share of it.
   */
  focus(triangles: IntList, heavy: number): void {
    const { graph, active, random } = this;
    const visit = ++this.visit;
    const threshold = (NEGLIGIBLE * heavy) / this.scale;
    const perWeight = this.scale / heavy / this.weights.growth;
    active.clear();
    for (let i = 0; i < triangles.length; i++) {
      const triangle = triangles.at(i);
      if (this.weights.arriving(triangle) > threshold)
        stack.push(nodeAt(graph.input(graph.sink(triangle), 0)));
      while (stack.length > 0) {
        const flip = stack.pop();
        if (!graph.isFlip(flip) || graph.mark(flip) === visit) continue;
        graph.setMark(flip, visit);
        const onward = graph.backward(flip);
        if (graph.forward(flip) * onward * perWeight > random.next() ** 2) active.push(flip);
        for (let side = 0; side < 2; side++) {
          const earlier = nodeAt(graph.input(flip, side));
          if (graph.forward(earlier) * onward > threshold) stack.push(earlier);
        }
      }
    }
  }

  /** Activates a longest chain that ends in a sink, and the flips beside it. Returns the chain's source. */
  focusOnChain(sink: number): number {
    const { graph, active, random } = this;
    this.visit++;
    active.clear();
    let node = nodeAt(graph.input(sink, 0));
    while (graph.isFlip(node)) {
      const side = random.below(2);
      const one = nodeAt(graph.input(node, side));
      const other = nodeAt(graph.input(node, side ^ 1));
      this.activate(node);
      this.activate(one);
      this.activate(other);
      this.activate(nodeAt(graph.output(node, 0)));
      this.activate(nodeAt(graph.output(node, 1)));
      node = graph.round(one) >= graph.round(other) ? one : other;
    }
    return node;
  }

  /** Tries one rewrite at each active flip. */
  sweep(rule: Metropolis): void {
    const { graph, active, random } = this;
    this.tries += active.length;
    for (let i = active.length - 1; i >= 0; i--) {
      const flip = active.at(i);
      if (graph.exists(flip)) this.tryRewrite(flip, random.below(2), rule);
      else active.removeAt(i);
    }
  }

  createFlip(): number {
    const flip = this.graph.createFlip();
    this.active.push(flip);
    return flip;
  }

  private activate(node: number): void {
    if (!this.graph.isFlip(node) || this.graph.mark(node) === this.visit) return;
    this.graph.setMark(node, this.visit);
    this.active.push(node);
  }

  /** A flip and the flip at one of its outputs allow at most one rewrite: 2 → 3, 2 → 0 or 3 → 2. */
  private tryRewrite(flip: number, side: number, rule: Metropolis): void {
    const { graph } = this;
    const port = graph.output(flip, side);
    const next = nodeAt(port);
    if (!graph.isFlip(next)) return;
    const removesNewEdge = graph.added(next, sideOf(port)) === graph.removed(flip, side);
    if (!removesNewEdge) this.tryLongWay(flip, side, rule);
    else if (nodeAt(graph.output(flip, side ^ 1)) === next) this.cancel(flip, next);
    else this.tryShortWay(flip, side ^ 1, next, rule);
  }

  private tryLongWay(flip: number, side: number, rule: Metropolis): void {
    const { weights, scale } = this;
    pentagon.readShort(this.graph, flip, side);
    if (!this.points.separates(pentagon.p2, pentagon.p4, pentagon.p0, pentagon.p3)) return;
    if (!rule.acceptsLonger(scale * pentagon.weighShort(weights), scale * pentagon.weighLong(weights)))
      return;
    // On the long way the triangle 1, 2, 3 waits for 0, 3, 4, so that one must not wait for it.
    if (weights.mayReach(nodeAt(pentagon.out123), nodeAt(pentagon.in034))) return;
    pentagon.writeLong(weights, this.createFlip());
  }

  private tryShortWay(flip: number, side: number, third: number, rule: Metropolis): void {
    const { graph, weights, scale } = this;
    if (!pentagon.readLongStart(graph, flip, side) || nodeAt(pentagon.out124) !== third) return;
    const at2 = Number(graph.removed(third, 1) === pentagon.p2);
    pentagon.out123 = graph.output(third, at2);
    pentagon.out134 = graph.output(third, at2 ^ 1);
    if (!rule.acceptsShorter(scale * pentagon.weighLong(weights), scale * pentagon.weighShort(weights)))
      return;
    graph.deleteFlip(third);
    pentagon.writeShort(weights);
  }

  private cancel(flip: number, undoing: number): void {
    const { graph, weights } = this;
    const side = Number(graph.removed(undoing, 1) === graph.added(flip, 0));
    const fromA = graph.input(flip, 0);
    const fromB = graph.input(flip, 1);
    const toA = graph.output(undoing, side);
    const toB = graph.output(undoing, side ^ 1);
    graph.link(fromA, toA);
    graph.link(fromB, toB);
    graph.deleteFlip(flip);
    graph.deleteFlip(undoing);
    weights.relinked(fromA, toA);
    weights.relinked(fromB, toB);
    weights.update();
  }
}
