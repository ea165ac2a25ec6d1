import type { Instance, Memory } from '@flipcenter/problem';
import type { Solver } from '@flipcenter/sat';
import type { Fact } from '@flipcenter/strategy';
import { lengthsToRefute } from '../meaning';
import { MOST_ROUNDS } from '../objection';
import { DeepTest, type Start } from './deep';
import { Earliest } from './earliest';
import { formulaOf } from './formula';
import { meetInOneRound } from './one-round';
import { Room } from './room';
import { ShallowTest } from './shallow';
import { span, Triangles } from './triangles';

const UNREFUTED = 'narrowing does not refute its lengths';

/** Proves facts again, which `objectionTo` has passed. It keeps the triangles and earliest rounds that it has found. */
export class FactChecker {
  readonly room: Room;
  private readonly triangles: Triangles;
  private readonly earliest: Earliest[] = [];

  constructor(
    private readonly instance: Instance,
    private readonly solver: Solver | undefined,
    memory: Memory,
  ) {
    this.room = new Room(memory, 'the flips');
    this.triangles = new Triangles(instance.points, this.room);
  }

  /** The caller gives it a spread before it checks a fact about the input. */
  earliestOf(input: number): Earliest {
    return (this.earliest[input] ??= new Earliest(input, this.triangles, undefined));
  }

  /** Why the fact could not be proved, if so. */
  async doubt(fact: Fact): Promise<string | undefined> {
    const lengths = lengthsToRefute(fact);
    if (lengths.every((length) => length <= 1)) {
      const inputs = fact.inputs.map((input) => this.instance.inputs[input]);
      return meetInOneRound(inputs, lengths) ? 'it is false' : undefined;
    }
    const test = this.testOf(fact, lengths);
    const starts = this.startsOf(fact);
    if (this.failsNearby(test, starts, fact.window)) return undefined;
    if (fact.root) return `${UNREFUTED} from its root`;
    if (this.failsAnywhere(test, starts)) return undefined;
    if (fact.method === 'sat') return this.askSolver(test, starts);
    return otherSplits(fact).some((split) => this.failsAnywhere(this.testOf(fact, split), starts))
      ? undefined
      : UNREFUTED;
  }

  private testOf({ inputs, horizon = MOST_ROUNDS }: Fact, lengths: readonly number[]): ShallowTest {
    const paths = inputs.map((input, k) => ({ earliest: this.earliestOf(input), length: lengths[k] }));
    return new ShallowTest(this.triangles, paths, horizon);
  }

  /** The root, or else all triangles of the fact's inputs. The longest come first, since they fail most often. */
  private startsOf({ inputs, root }: Fact): Start[] {
    const { triangles, instance } = this;
    if (root) return [{ path: inputs.indexOf(root.input), triangle: triangles.idOf(...root.triangle) }];
    const starts = inputs.flatMap((input, path) => {
      const { vertex, triangleCount } = instance.inputs[input];
      return Array.from({ length: triangleCount }, (_, t) => {
        const [a, b, c] = [vertex[3 * t], vertex[3 * t + 1], vertex[3 * t + 2]];
        return { path, triangle: triangles.idOf(a, b, c), size: span(instance.points, a, b, c) };
      });
    });
    return starts.sort((p, q) => q.size - p.size);
  }

  /** Runs the shallow test, and with a window the deep one in it. */
  private failsNearby(test: ShallowTest, starts: readonly Start[], window?: readonly number[]): boolean {
    const isStuck = ({ path, triangle }: Start): boolean => test.isStuck(path, triangle, 0);
    if (!window) return starts.some(isStuck);
    const { triangles } = this;
    const inside = new Uint8Array(this.instance.points.count);
    for (const point of window) inside[point] = 1;
    const isInWindow = (t: number): boolean =>
      inside[triangles.corner(t, 0)] + inside[triangles.corner(t, 1)] + inside[triangles.corner(t, 2)] === 3;
    const near = starts.length === 1 ? starts : starts.filter(({ triangle }) => isInWindow(triangle));
    return new DeepTest(test, isInWindow).fails(near);
  }

  private failsAnywhere(test: ShallowTest, starts: readonly Start[]): boolean {
    return new DeepTest(test, () => true).fails(starts);
  }

  private async askSolver(test: ShallowTest, starts: readonly Start[]): Promise<string | undefined> {
    if (!this.solver) return 'it needs a SAT solver';
    const objection = this.solver.objection();
    if (objection !== undefined) return `it needs a SAT solver: ${objection}`;
    const outcome = await this.solver.solve(formulaOf(test, starts), { hard: true });
    if (outcome.status === 'unknown') return `the solver gave no answer: ${outcome.reason}`;
    return outcome.status === 'satisfiable' ? 'it is false' : undefined;
  }
}

/** For a pair bound that names no split, the other places on the way. Narrowing may be stronger there. */
function otherSplits(fact: Fact): number[][] {
  if (fact.kind === 'core' || fact.split !== undefined) return [];
  const [tried] = lengthsToRefute(fact);
  const splits = Array.from({ length: fact.distance }, (_, first) => [first, fact.distance - 1 - first]);
  return splits
    .filter((split) => split[0] !== tried && Math.max(...split) <= MOST_ROUNDS)
    .sort((p, q) => Math.max(...p) - Math.max(...q));
}
