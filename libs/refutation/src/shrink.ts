import type { Random } from '@flipcenter/problem';
import type { Fact, Root } from '@flipcenter/strategy';
import { FREE } from './rules/limits';
import { reasonsFor, type Reasons } from './rules/reasons';
import type { Spreads } from './spread/spreads';
import type { Tester } from './testers';

/** A root that a test has found stuck. */
export interface Failure {
  readonly lengths: readonly number[];
  readonly root: Root;
  readonly reasons: Reasons;
  /** Repeats the test for the lengths that the tester has just begun. The stuck node, or a negative number. */
  readonly retest: () => number;
}

/** Turns a failure into a fact that refutes many vectors: with few inputs, and as many rounds for each as still fail. */
export function shrink({ graph, limits }: Tester, failure: Failure, random: Random): Fact {
  const { spreads } = graph;
  const { root } = failure;
  let { reasons } = failure;
  let lengths = neededLengths(spreads, reasons, failure.lengths);
  const loosen = (input: number, length: number): boolean => {
    const tried = lengths.with(input, length);
    limits.begin(tried);
    const stuck = failure.retest();
    if (stuck < 0) return false;
    reasons = reasonsFor(limits, stuck);
    lengths = neededLengths(spreads, reasons, tried);
    return true;
  };
  const order = random.shuffle([...lengths.keys()]);
  for (const input of order) if (input !== root.input && lengths[input] !== FREE) loosen(input, FREE);
  for (const input of order) while (lengths[input] < spreads.horizon && loosen(input, lengths[input] + 1));

  const inputs = [...lengths.keys()].filter((input) => lengths[input] !== FREE);
  const corners = [...reasons.nodes].flatMap((node) => [0, 1, 2].map((k) => graph.corner(node, k)));
  const window = reasons.deep ? { window: [...new Set(corners)].sort((p, q) => p - q) } : {};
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

/** Frees every input that the reasons can do without. Those that keep its triangles away are chosen greedily. */
function neededLengths(spreads: Spreads, reasons: Reasons, lengths: readonly number[]): number[] {
  const needed = lengths.map(() => FREE);
  const active = [...lengths.keys()].filter((input) => lengths[input] !== FREE);
  const left = reasons.triangles.slice();
  let end = left.length;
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
