import type { Random } from '@flipcenter/problem';
import type { Fact } from '@flipcenter/strategy';
import type { Graph } from './graph/graph';
import type { Doubts } from './rules/deep';
import { FREE } from './rules/limits';
import { reasonsFor, type Reasons } from './rules/reasons';
import type { Spreads } from './spread/spreads';
import type { Tester } from './testers';

/** The work for repeating a deep failure, and for seeking another nearby. More of that gives smaller cores, more slowly. */
const WORK_TO_REPEAT = 200_000;
const WORK_TO_VARY = 2000;

/** Where the other inputs leave no center, the root's own length could rise for ever, and each test costs more. */
export const MOST_ADDED_ROUNDS = 4;

/** A root that a test has found stuck. */
export interface Failure {
  readonly lengths: readonly number[];
  readonly root: number;
  readonly reasons: Reasons;
  /** Whether the root is stuck for the lengths that the tester has just begun, too. It gets the latest reasons. */
  readonly retest: (reasons: Reasons) => boolean;
}

/** Turns a failure into a fact that refutes many vectors: with few inputs, and as many rounds for each as still fail. */
export function shrink({ graph, limits }: Tester, failure: Failure, random: Random): Fact {
  const { spreads } = graph;
  const corner = (k: number): number => graph.corner(failure.root, k);
  const root = { input: graph.input(failure.root), triangle: [corner(0), corner(1), corner(2)] } as const;
  let { reasons } = failure;
  let lengths = neededLengths(spreads, reasons, failure.lengths);
  const loosen = (input: number, length: number): boolean => {
    const tried = lengths.with(input, length);
    limits.begin(tried);
    if (!failure.retest(reasons)) return false;
    reasons = reasonsFor(limits, failure.root);
    lengths = neededLengths(spreads, reasons, tried);
    return true;
  };
  const order = random.shuffle([...lengths.keys()]);
  for (const input of order) if (input !== root.input && lengths[input] !== FREE) loosen(input, FREE);
  for (const input of order) {
    const longest = Math.min(spreads.horizon, failure.lengths[input] + MOST_ADDED_ROUNDS);
    while (lengths[input] < longest && loosen(input, lengths[input] + 1));
  }

  const inputs = [...lengths.keys()].filter((input) => lengths[input] !== FREE);
  const window = reasons.deep && {
    window: [...windowOf(graph, reasons)].flatMap((inside, p) => (inside ? [p] : [])),
  };
  const proved = { method: 'narrowing', root, horizon: spreads.horizon, ...window } as const;
  if (inputs.length !== 2) return { kind: 'core', inputs, lengths: inputs.map((i) => lengths[i]), ...proved };
  const [i, j] = inputs;
  return {
    kind: 'pair',
    inputs: [i, j],
    distance: lengths[i] + lengths[j] + 1,
    split: lengths[i],
    ...proved,
  };
}

/**
 * The deep test again, at a small part of the first one's price. It doubts only the triangles that earlier failures have
 * lost, which repeats them where that is possible, and then looks briefly for another failure among their points.
 */
export function deepRetest(tester: Tester, root: number, { guides, neighbors }: Doubts): Failure['retest'] {
  const { graph, limits, deep } = tester;
  const triangles = new Set<number>();
  return (reasons) => {
    for (const lost of reasons.nodes) triangles.add(graph.triangle(lost));
    const isStuck = (work: number, among: Doubts): boolean => {
      tester.within(work, () => deep.stuckRoot([root], { guides, neighbors, ...among }));
      return limits.stuckFrom(root) === 0;
    };
    return (
      isStuck(WORK_TO_REPEAT, { triangles }) || isStuck(WORK_TO_VARY, { window: windowOf(graph, reasons) })
    );
  };
}

/** By point, 1 where the reasons touch it. */
export function windowOf(graph: Graph, reasons: Reasons): Uint8Array {
  const window = new Uint8Array(graph.spreads.points.count);
  for (const lost of reasons.nodes) for (let k = 0; k < 3; k++) window[graph.corner(lost, k)] = 1;
  return window;
}

/** Frees every input that the reasons can do without. Those that keep its triangles away are chosen greedily. */
function neededLengths(spreads: Spreads, reasons: Reasons, lengths: readonly number[]): number[] {
  const needed = lengths.map(() => FREE);
  const active = [...lengths.keys()].filter((input) => lengths[input] !== FREE);
  const left = reasons.triangles.slice();
  let end = left.length;
  // 1 if the input reaches the triangle at `at` later than its length by more than the number beside it, or else 0.
  const keepsAway = (input: number, at: number): number =>
    (lengths[input] + left[at + 1] - spreads.earliest(input, left[at])) >>> 31;
  const take = (input: number): void => {
    needed[input] = lengths[input];
    let kept = 0;
    for (let at = 0; at < end; at += 2) {
      if (keepsAway(input, at)) continue;
      left[kept++] = left[at];
      left[kept++] = left[at + 1];
    }
    end = kept;
  };
  for (const input of reasons.inputs) take(input);
  while (end > 0) {
    const counts = new Int32Array(lengths.length);
    for (let at = 0; at < end; at += 2) for (const input of active) counts[input] += keepsAway(input, at);
    const most = counts.reduce((a, b) => Math.max(a, b));
    if (most === 0) throw new Error('a refutation counts a triangle as late that no input keeps away');
    take(counts.indexOf(most));
  }
  return needed;
}
