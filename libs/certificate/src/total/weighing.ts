import { IntList } from '@flipcenter/geometry';
import { sumOf, type Box } from './box';
import type { Group } from './groups';

/** Far above the rounding error of a bound, since no weight passes MOST_WEIGHT. */
const MARGIN = 1e-3;
const MOST_WEIGHT = 16;

/** `improve` aims so far above the limit, and takes this share of the way there. More is faster and overshoots more. */
const AIM = 0.3;
const RATE = { first: 0.3, afterGain: 1.1, afterLoss: 0.93 };
/** What the newest lengths count for in the running mean. Less is steadier and slower. */
const NEWEST_SHARE = 0.15;

/**
 * A lower bound on the total in a box, by weights on the facts (Lagrangian relaxation).
 *
 * A **step** makes one input a round longer, from its low length upwards. An open fact needs a number of the steps in
 * its row: a core one of them, and a pair what its low lengths lack. Give each fact a weight w ≥ 0, and let a step cost
 * 1 less the weights of the rows that hold it. The total of a vector that meets all facts is then at least
 *
 *     the sum of `low`  +  the sum of w · need over the facts  +  the costs of the steps that it takes,
 *
 * and the last part is at least that of each input's cheapest length. This holds for any weights. `improve` only looks
 * for good ones, so a fault in it costs time and nothing else.
 */
export class Weighing {
  /** The steps of input i stand from firstStep[i] to firstStep[i + 1]. */
  private readonly firstStep: Int32Array;
  private readonly rowStart: Int32Array;
  private readonly needs: Int32Array;
  private readonly rows: Int32Array;
  private readonly costs: Float64Array;
  /** By step: 1 if the cheapest lengths take it, and the running mean of that. */
  private readonly taken: Uint8Array;
  private readonly leaning: Float64Array;
  private readonly weights: Float32Array;

  /** The box must be tightened. Its weights are changed in place. */
  constructor(
    { inputCount, pairs, coreStart, cores }: Group,
    private readonly box: Box,
    scratch: IntList,
  ) {
    const { low, high, open } = box;
    const pairCount = pairs.length / 3;
    const firstStep = new Int32Array(inputCount + 1);
    for (let i = 0; i < inputCount; i++) firstStep[i + 1] = firstStep[i] + high[i] - low[i];
    this.rowStart = new Int32Array(open.length + 1);
    this.needs = new Int32Array(open.length).fill(1);
    scratch.clear();
    const addStep = (input: number, from: number): void => {
      if (from < high[input]) scratch.push(firstStep[input] + from - low[input]);
    };
    for (let row = 0; row < open.length; row++) {
      const fact = open[row];
      if (fact < pairCount) {
        const i = pairs[3 * fact];
        const j = pairs[3 * fact + 1];
        this.needs[row] = pairs[3 * fact + 2] - low[i] - low[j];
        for (let k = 0; k < this.needs[row]; k++) {
          addStep(i, low[i] + k);
          addStep(j, low[j] + k);
        }
      } else {
        for (let at = coreStart[fact - pairCount]; at < coreStart[fact - pairCount + 1]; at += 2)
          addStep(cores[at], cores[at + 1]);
      }
      this.rowStart[row + 1] = scratch.length;
    }
    this.firstStep = firstStep;
    this.rows = scratch.view();
    this.weights = box.weights;
    this.costs = new Float64Array(firstStep[inputCount]);
    this.taken = new Uint8Array(firstStep[inputCount]);
    this.leaning = new Float64Array(firstStep[inputCount]);
  }

  /** The part of the box in which a vector that meets the facts can have a total of at most `limit`, if there is one. */
  within(limit: number, tries: number): Box | undefined {
    const { box, firstStep, costs } = this;
    this.improve(limit, tries);
    const spare = limit + MARGIN - this.bound();
    if (spare < 0) return undefined;
    const [low, high] = [box.low.slice(), box.high.slice()];
    for (let input = 0; input < low.length; input++) {
      const most = this.cheapest(input) + spare;
      let first = -1;
      for (let step = firstStep[input], cost = 0; step <= firstStep[input + 1]; cost += costs[step++]) {
        if (cost > most) continue;
        high[input] = box.low[input] + step - firstStep[input];
        if (first < 0) first = low[input] = high[input];
      }
    }
    return { ...box, low, high };
  }

  /** Where to cut a part of the box in two: an input, and the greatest length of the first half. Any cut is sound. */
  cut({ low, high }: Box): { input: number; length: number } | undefined {
    const { firstStep, rowStart, rows, needs, leaning, box } = this;
    const urgency = new Float64Array(leaning.length);
    for (let row = 0; row < needs.length; row++) {
      const size = (rowStart[row + 1] - rowStart[row]) / needs[row];
      for (let at = rowStart[row]; at < rowStart[row + 1]; at++)
        urgency[rows[at]] += 1 / (1 << Math.min(size, 30));
    }
    let best: { input: number; length: number } | undefined;
    let bestScore = -1;
    for (let input = 0; input < low.length; input++) {
      for (let length = low[input]; length < high[input]; length++) {
        const step = firstStep[input] + length - box.low[input];
        const score = urgency[step] * (0.01 + leaning[step] * (1 - leaning[step]));
        if (score <= bestScore) continue;
        best = { input, length };
        bestScore = score;
      }
    }
    return best;
  }

  /** The bound of the present weights. It sets `costs` and `taken`. */
  private bound(): number {
    const { rowStart, rows, needs, weights, costs, box } = this;
    let bound = sumOf(box.low);
    costs.fill(1);
    for (let row = 0; row < needs.length; row++) {
      const weight = weights[row];
      if (!(weight > 0 && weight <= MOST_WEIGHT)) continue;
      bound += weight * needs[row];
      for (let at = rowStart[row]; at < rowStart[row + 1]; at++) costs[rows[at]] -= weight;
    }
    for (let input = 0; input < box.low.length; input++) bound += this.cheapest(input);
    return bound;
  }

  /** The least cost of an input's first steps. It marks those in `taken`. */
  private cheapest(input: number): number {
    const { firstStep, costs, taken } = this;
    let least = 0;
    let end = firstStep[input];
    for (let step = end, cost = 0; step < firstStep[input + 1]; step++) {
      cost += costs[step];
      if (cost >= least) continue;
      least = cost;
      end = step + 1;
    }
    for (let step = firstStep[input]; step < firstStep[input + 1]; step++) taken[step] = Number(step < end);
    return least;
  }

  /** Moves weight to the facts that the cheapest lengths have lately missed (the volume algorithm). */
  private improve(limit: number, tries: number): void {
    const { rowStart, rows, needs, weights, taken, leaning } = this;
    const best = weights.slice();
    const lack = new Float32Array(needs.length);
    let bestBound = -Infinity;
    let rate = RATE.first;
    for (let tried = 0; tried < tries; tried++) {
      const bound = this.bound();
      if (bound > limit + MARGIN) return;
      if (bound > bestBound) {
        bestBound = bound;
        best.set(weights);
        rate *= RATE.afterGain;
      } else rate *= RATE.afterLoss;
      const share = Math.max(NEWEST_SHARE, 1 / (tried + 1));
      for (let step = 0; step < taken.length; step++) leaning[step] += share * (taken[step] - leaning[step]);
      let norm = 1e-9;
      for (let row = 0; row < needs.length; row++) {
        let lacking = needs[row];
        for (let at = rowStart[row]; at < rowStart[row + 1]; at++) lacking -= leaning[rows[at]];
        lack[row] = lacking;
        if (lacking > 0 || best[row] > 0) norm += lacking * lacking;
      }
      const stride = (rate * Math.min(limit + AIM - bestBound, 10)) / norm;
      for (let row = 0; row < needs.length; row++)
        weights[row] = Math.max(0, Math.min(MOST_WEIGHT, best[row] + stride * lack[row]));
    }
    weights.set(best);
  }
}
