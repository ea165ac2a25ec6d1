import { IntList, NONE } from '@flipcenter/geometry';
import { sum, type Random } from '@flipcenter/problem';
import type { Fact } from '@flipcenter/strategy';

/** A length stays within so many rounds of where it starts. More reaches further, and makes more clauses. */
export const REACH = 3;
const UNITS = 2 * REACH;
/** The cost that a broken fact of weight 1 is worth. */
const COST_PER_WEIGHT = 1;

/**
 * A local search for a vector of a given total that no fact refutes.
 *
 * A **unit** says that an input has more than some length, and each fact becomes clauses of units. A step lengthens an
 * input so as to mend a broken clause, and shortens the input for which that breaks and costs least. Clauses that stay
 * broken gain weight, which leads out of dead ends. It may miss vectors, so nothing follows when it finds none.
 */
export class VectorWalk {
  readonly vector: number[];
  private readonly lowest: number[];
  private readonly clauses: number[][] = [];
  private readonly clausesOf: number[][];
  /** By clause: its weight, the number of its true units, their sum, and its place in `broken`. */
  private readonly weights: Int32Array;
  private readonly trueCounts: Int32Array;
  private readonly trueSums: Int32Array;
  private readonly places: Int32Array;
  private readonly broken = new IntList();
  /** By unit, the weight of the clauses that switching it would break, or mend. */
  private readonly scores: Int32Array;
  private readonly movedAt: Int32Array;
  private time = 0;

  /** `costOf` is what an input's length costs. */
  constructor(
    private readonly start: readonly number[],
    facts: readonly Fact[],
    private readonly costOf: (input: number, length: number) => number,
    private readonly random: Random,
  ) {
    this.lowest = start.map((length) => Math.max(0, length - REACH));
    this.clausesOf = Array.from({ length: UNITS * start.length }, () => []);
    for (const fact of facts) this.addFact(fact);
    this.vector = [...this.lowest];
    const byClause = (): Int32Array => new Int32Array(this.clauses.length);
    [this.weights, this.trueCounts, this.trueSums, this.places] = [
      byClause().fill(1),
      byClause(),
      byClause(),
      byClause(),
    ];
    this.scores = new Int32Array(this.clausesOf.length);
    this.movedAt = new Int32Array(start.length);
    this.clauses.forEach((_, clause) => this.setBroken(clause));
  }

  /** Walks from the start, with the weights of earlier walks. True when `vector` is one that it looks for. */
  walk(total: number, steps: number): boolean {
    const { vector, broken, start } = this;
    start.forEach((length, input) => this.moveTo(input, length));
    for (let step = 0; step <= steps; step++) {
      this.time++;
      for (let excess = sum(vector) - total; excess > 0; excess--) {
        const input = this.cheapestToShorten();
        if (input === NONE) return false;
        this.moveTo(input, vector[input] - 1);
        this.movedAt[input] = this.time;
      }
      if (broken.length === 0) return true;
      for (const clause of broken.view()) this.addWeight(clause);
      const unit = this.bestUnitOf(broken.at(this.random.below(broken.length)));
      if (unit === undefined) return false;
      this.moveTo(inputOf(unit), this.lengthWith(unit));
      this.movedAt[inputOf(unit)] = this.time + 1;
    }
    return false;
  }

  private cheapestToShorten(): number {
    const { vector, lowest, costOf } = this;
    let best = NONE;
    let least = Infinity;
    for (let input = 0; input < vector.length; input++) {
      const length = vector[input];
      if (length === lowest[input]) continue;
      const loss = COST_PER_WEIGHT * this.scores[this.unitOf(input, length - 1)];
      const cost = this.blurred(loss + costOf(input, length - 1) - costOf(input, length)) + this.taboo(input);
      if (cost < least) [best, least] = [input, cost];
    }
    return best;
  }

  private bestUnitOf(clause: number): number | undefined {
    const { vector, costOf } = this;
    let best: number | undefined;
    let most = -Infinity;
    for (const unit of this.clauses[clause]) {
      const input = inputOf(unit);
      const length = this.lengthWith(unit);
      const saved =
        COST_PER_WEIGHT * this.scores[unit] + costOf(input, vector[input]) - costOf(input, length);
      const gain = this.blurred(saved) / (length - vector[input]) ** 2 - this.taboo(input);
      if (gain > most) [best, most] = [unit, gain];
    }
    return best;
  }

  private blurred(value: number): number {
    return (value + 1) * (1 + this.random.next() / 2);
  }

  /** Keeps an input from moving straight back, unless no other can move. */
  private taboo(input: number): number {
    return this.movedAt[input] >= this.time ? 1e9 : 0;
  }

  private moveTo(input: number, length: number): void {
    const { vector, trueCounts, trueSums, scores, weights } = this;
    while (vector[input] < length) {
      const unit = this.unitOf(input, vector[input]++);
      for (const clause of this.clausesOf[unit]) {
        if (trueCounts[clause] === 0) this.setMended(clause, unit);
        else if (trueCounts[clause] === 1) scores[trueSums[clause]] -= weights[clause];
        trueCounts[clause]++;
        trueSums[clause] += unit;
      }
    }
    while (vector[input] > length) {
      const unit = this.unitOf(input, --vector[input]);
      for (const clause of this.clausesOf[unit]) {
        trueSums[clause] -= unit;
        if (--trueCounts[clause] === 1) scores[trueSums[clause]] += weights[clause];
        if (trueCounts[clause] > 0) continue;
        scores[unit] -= weights[clause];
        this.setBroken(clause);
      }
    }
  }

  private setBroken(clause: number): void {
    this.places[clause] = this.broken.length;
    this.broken.push(clause);
    for (const unit of this.clauses[clause]) this.scores[unit] += this.weights[clause];
  }

  private setMended(clause: number, by: number): void {
    const { broken, places } = this;
    places[broken.at(broken.length - 1)] = places[clause];
    broken.removeAt(places[clause]);
    for (const unit of this.clauses[clause]) if (unit !== by) this.scores[unit] -= this.weights[clause];
  }

  private addWeight(clause: number): void {
    this.weights[clause]++;
    for (const unit of this.clauses[clause]) this.scores[unit]++;
  }

  private addFact(fact: Fact): void {
    if (fact.kind === 'core') return this.addClause(fact.inputs, fact.lengths);
    const [i, j] = fact.inputs;
    for (let first = this.lowest[i]; first < fact.distance - this.lowest[j]; first++)
      this.addClause(fact.inputs, [first, fact.distance - 1 - first]);
  }

  /** Some input must have more than its length. */
  private addClause(inputs: readonly number[], lengths: readonly number[]): void {
    const { lowest, clauses } = this;
    if (inputs.some((input, k) => lengths[k] < lowest[input])) return;
    const units = inputs.flatMap((input, k) =>
      lengths[k] < lowest[input] + UNITS ? this.unitOf(input, lengths[k]) : [],
    );
    for (const unit of units) this.clausesOf[unit].push(clauses.length);
    clauses.push(units);
  }

  /** The unit that says that an input has more than this length. */
  private unitOf(input: number, length: number): number {
    return UNITS * input + length - this.lowest[input];
  }

  private lengthWith(unit: number): number {
    return this.lowest[inputOf(unit)] + (unit % UNITS) + 1;
  }
}

const inputOf = (unit: number): number => Math.floor(unit / UNITS);
