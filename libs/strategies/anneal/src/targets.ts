import { sum, type Random } from '@flipcenter/problem';
import { refutes, type Fact, type Search } from '@flipcenter/strategy';
import type { Options } from './options';

/** The walks of one trade, and their steps. More find a way round more facts, to vectors that are harder to reach. */
const WALKS = 6;
const WALK_STEPS = 8;
/** The share of its failures that a path is forgiven while each path has one turn. More retry a hard path sooner. */
const FORGIVEN = 0.5;

/** Chooses the distance vectors that squeezing tries. It skips those that the board's facts rule out. */
export class Targets {
  /** For each path, the logarithm of about how many chains are as long as the path. */
  readonly crowding: number[];
  private readonly failures: number[];
  private readonly factsOn: Fact[][];
  private factsRead = 0;
  private readonly random: Random;

  constructor(
    private readonly search: Search,
    private readonly options: Options,
  ) {
    const { inputs } = search.instance;
    this.random = search.random;
    this.crowding = inputs.map(() => 0);
    this.failures = inputs.map(() => 0);
    this.factsOn = inputs.map(() => []);
  }

  /**
   * A vector near `lengths` that is shorter for at least one path and no longer in sum. Mostly it asks the path that
   * looks easiest for a round less. Where a fact forbids that, other paths trade rounds until none does.
   */
  next(lengths: readonly number[]): number[] | undefined {
    this.readFacts();
    this.failures.forEach((count, i) => (this.failures[i] = count * (1 - FORGIVEN / lengths.length)));
    const costs = lengths.map(
      (_, i) => this.crowding[i] + this.options.failureCost * this.failures[i] + this.random.next(),
    );
    const easiestFirst = [...lengths.keys()]
      .filter((i) => lengths[i] > 0)
      .sort((a, b) => costs[a] - costs[b]);
    for (const input of easiestFirst) {
      const lowered = lengths.with(input, lengths[input] - 1);
      if (this.objections(lowered, input).length === 0) return lowered;
      const traded = this.random.next() < this.options.trades && this.trade(lowered, input, easiestFirst);
      if (traded) return traded;
      this.failures[input]++;
    }
    return easiestFirst.length > 0 ? lengths.with(easiestFirst[0], lengths[easiestFirst[0]] - 1) : undefined;
  }

  /** Makes a path wait longer for its next turn. */
  postpone(input: number, turns: number): void {
    this.failures[input] += turns;
  }

  /** The best of a few random walks over vectors, which raise a length where a fact objects and else lower one. */
  private trade(
    start: readonly number[],
    lowered: number,
    easiestFirst: readonly number[],
  ): number[] | undefined {
    let even: number[] | undefined;
    for (let walk = 0; walk < WALKS; walk++) {
      const vector = [...start];
      const moved = new Set([lowered]);
      let last = lowered;
      for (let step = 0; step < WALK_STEPS; step++) {
        const objections = this.objections(vector, last);
        const surplus = sum(vector) - sum(start);
        if (objections.length === 0 && surplus === 0) return vector;
        if (objections.length === 0 && surplus === 1) even ??= [...vector];
        const input =
          objections.length > 0
            ? this.pick(this.pick(objections).inputs.filter((i) => !moved.has(i) || vector[i] > start[i]))
            : this.freestInput(
                vector,
                easiestFirst.filter((i) => !moved.has(i)),
              );
        if (input === undefined) break;
        moved.add(input);
        vector[input] += objections.length > 0 ? 1 : -1;
        if (objections.length === 0) last = input;
      }
    }
    return even;
  }

  /** The first of the inputs whose lowering meets the fewest objections. */
  private freestInput(vector: readonly number[], inputs: readonly number[]): number | undefined {
    const counts = inputs.map(
      (i) => Math.min(3, this.objections(vector.with(i, vector[i] - 1), i).length) * (1 + this.random.next()),
    );
    return inputs[counts.indexOf(Math.min(...counts))];
  }

  private objections(vector: readonly number[], input: number): Fact[] {
    return this.factsOn[input].filter((fact) => refutes(fact, vector));
  }

  private pick<Item>(items: readonly Item[]): Item {
    return items[this.random.below(items.length)];
  }

  private readFacts(): void {
    const facts = this.options.guided ? this.search.facts() : [];
    for (const fact of facts.slice(this.factsRead))
      for (const input of fact.inputs) this.factsOn[input].push(fact);
    this.factsRead = facts.length;
  }
}
