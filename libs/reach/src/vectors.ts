import { sum } from '@flipcenter/problem';
import type { Fact } from '@flipcenter/strategy';
import { unpaced, type Pace } from './pace';

/** The facts that are looked at between two calls of `pace`. */
const WORK_PER_PACE = 100_000;

/** A fact in the one shape that the search handles. */
interface Rule {
  readonly inputs: readonly number[];
  /** A core's lengths. */
  readonly lengths: readonly number[] | undefined;
  /** A pair's distance. */
  readonly distance: number;
}

/** A set of vectors: those that are nowhere below `least`, and equal to it where they are not `open`. */
interface Branch {
  readonly least: number[];
  readonly open: number[];
  /** Those of the first `ruleCount` rules that still refute `least`. */
  rules: Rule[];
  ruleCount: number;
}

/** The distance vectors that no fact refutes, by branch and bound. */
export class Vectors {
  nodes = 0;
  private readonly rules: Rule[] = [];
  private sincePace = 0;

  /** `prefersShort` decides at each branch whether an input's shortest length is tried first or last. */
  constructor(
    private readonly inputCount: number,
    private readonly pace: Pace = unpaced,
    private readonly prefersShort: (input: number, length: number) => boolean = () => true,
  ) {}

  /** Takes effect at once, also in a running enumeration. */
  add(fact: Fact): void {
    const { inputs } = fact;
    if (fact.kind === 'pair') this.rules.push({ inputs, lengths: undefined, distance: fact.distance });
    else this.rules.push({ inputs, lengths: fact.lengths, distance: 0 });
  }

  /** Each vector with this sum that no fact refutes when its turn comes. */
  withTotal(total: number): Generator<number[], void> {
    const filled = (value: number): number[] => Array.from({ length: this.inputCount }, () => value);
    const rules = this.rules.toSorted((a, b) => a.inputs.length - b.inputs.length || b.distance - a.distance);
    return this.explore({ least: filled(0), open: filled(1), rules, ruleCount: rules.length }, total);
  }

  private *explore(branch: Branch, total: number): Generator<number[], void> {
    const { least, open } = branch;
    while (this.propagate(branch)) {
      this.nodes++;
      const spare = total - sum(least);
      if (spare < 0 || stillNeeded(branch) > spare) return;
      if (spare === 0) return yield [...least];
      const input = busiestInput(branch);
      if (input < 0) return;
      const first = { ...branch, least: [...least], open: [...open] };
      const [fixed, longer] = this.prefersShort(input, least[input]) ? [first, branch] : [branch, first];
      fixed.open[input] = 0;
      longer.least[input]++;
      yield* this.explore(first, total);
    }
  }

  /** Lengthens each input that alone can satisfy a rule. False when some rule cannot be satisfied. */
  private propagate(branch: Branch): boolean {
    const { least, open } = branch;
    if (branch.ruleCount < this.rules.length) {
      branch.rules = branch.rules.concat(this.rules.slice(branch.ruleCount));
      branch.ruleCount = this.rules.length;
    }
    this.charge(branch.rules.length + this.inputCount);
    const undecided: Rule[] = [];
    for (const rule of branch.rules) {
      const need = needOf(rule, least, open);
      if (need <= 0) continue;
      let openCount = 0;
      let last = 0;
      for (const input of rule.inputs) {
        openCount += open[input];
        if (open[input]) last = input;
      }
      if (openCount === 0) return false;
      if (openCount === 1) least[last] += need;
      else undecided.push(rule);
    }
    branch.rules = undecided;
    return true;
  }

  private charge(work: number): void {
    this.sincePace += work;
    if (this.sincePace < WORK_PER_PACE) return;
    this.sincePace = 0;
    this.pace();
  }
}

/** The fewest rounds that the rule's open inputs must gain together. Not positive when the rule holds. */
function needOf(
  { inputs, lengths, distance }: Rule,
  vector: readonly number[],
  open: readonly number[],
): number {
  if (!lengths) return distance - vector[inputs[0]] - vector[inputs[1]];
  let need = 2 ** 20;
  for (let k = 0; k < inputs.length; k++) {
    const gap = lengths[k] + 1 - vector[inputs[k]];
    if (gap <= 0) return 0;
    if (open[inputs[k]] && gap < need) need = gap;
  }
  return need;
}

/**
 * A lower bound on the rounds that a branch must add. Each rule in turn pays for what it still needs, and all of its
 * open inputs get those rounds for free, so that no round is paid twice.
 */
function stillNeeded({ least, open, rules }: Branch): number {
  const granted = [...least];
  let paid = 0;
  for (const rule of rules) {
    const need = needOf(rule, granted, open);
    if (need <= 0) continue;
    paid += need;
    for (const input of rule.inputs) granted[input] += need * open[input];
  }
  return paid;
}

/** The open input that the most undecided rules wait for, small rules above all, or −1. */
function busiestInput({ least, open, rules }: Branch): number {
  const scores = open.map(() => 0.5);
  for (const rule of rules) {
    const need = needOf(rule, least, open);
    if (need <= 0) continue;
    let openCount = 0;
    for (const input of rule.inputs) openCount += open[input];
    const weight = (rule.lengths ? 1 / need : need) / (1 << openCount);
    for (const input of rule.inputs) scores[input] += weight;
  }
  let best = -1;
  for (let input = 0; input < open.length; input++) {
    if (open[input] && (best < 0 || scores[input] > scores[best])) best = input;
  }
  return best;
}
