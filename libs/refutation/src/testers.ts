import type { Pace } from '@flipcenter/reach';
import { EmptyTriangles } from './graph/empty-triangles';
import { Graph, GraphFull, type GraphSettings } from './graph/graph';
import { ReachedTriangles } from './graph/reached-triangles';
import { DeepTest } from './rules/deep';
import { Limits } from './rules/limits';
import { OutOfWork, ShallowTest } from './rules/shallow';
import type { Spreads } from './spread/spreads';

/** A graph with the two tests on it. */
export class Tester {
  readonly limits: Limits;
  readonly shallow: ShallowTest;
  readonly deep: DeepTest;

  constructor(
    readonly graph: Graph,
    pace: Pace,
  ) {
    this.limits = new Limits(graph);
    this.shallow = new ShallowTest(this.limits, pace);
    this.deep = new DeepTest(this.limits, this.shallow);
  }

  /** The result of a test, or undefined when it needs to look at more than `work` nodes. */
  within<Result>(work: number, test: () => Result): Result | undefined {
    const { shallow } = this;
    shallow.workLimit = shallow.work + work;
    try {
      return test();
    } catch (error) {
      if (error instanceof OutOfWork) return undefined;
      throw error;
    } finally {
      shallow.workLimit = Infinity;
    }
  }
}

/** One thread's testers. They are caches: each is made on first use, and all are dropped when one is full. */
export class Testers {
  private reached: Tester | undefined;
  private geometric: Tester | undefined;

  constructor(
    private readonly spreads: Spreads,
    private readonly settings: GraphSettings,
    private readonly pace: Pace,
  ) {}

  renewGuides(): void {
    for (const tester of [this.reached, this.geometric]) tester?.graph.renewGuides();
  }

  /** Call it when the spreads change. */
  drop(): void {
    this.reached = this.geometric = undefined;
  }

  /**
   * Runs a job with a tester that knows every flip of paths of up to `longest` rounds. When the graph fills up, the
   * job starts again on an empty one. Undefined when that fills up too.
   */
  use<Result>(longest: number, job: (tester: Tester) => Result): Result | undefined {
    for (let isFresh = false; !isFresh;) {
      const tester = this.testerFor(longest);
      isFresh = tester.graph.nodeCount === 0;
      try {
        return job(tester);
      } catch (error) {
        if (!(error instanceof GraphFull)) throw error;
        this.drop();
      }
    }
    return undefined;
  }

  private testerFor(longest: number): Tester {
    const { spreads, settings, pace } = this;
    const isWithin = longest <= spreads.horizon;
    const [own, other] = isWithin ? [this.reached, this.geometric] : [this.geometric, this.reached];
    if (own) return own;
    // The two share the memory.
    const bytes = (): number =>
      settings.bytes() - ((isWithin ? this.geometric : this.reached)?.graph.bytes ?? 0);
    if (other && other.graph.bytes > settings.bytes() / 2) this.drop();
    const triangles = isWithin ? new ReachedTriangles(spreads) : new EmptyTriangles(spreads);
    const tester = new Tester(new Graph(spreads, triangles, { ...settings, bytes }), pace);
    return isWithin ? (this.reached = tester) : (this.geometric = tester);
  }
}
