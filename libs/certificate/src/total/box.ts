import type { Group } from './groups';

/** The vectors with low[i] ≤ length of input i ≤ high[i]. It is plain data, so it can go to another thread. */
export interface Box {
  readonly low: Int32Array;
  readonly high: Int32Array;
  /** The facts that may still refute some of them: the pairs by their place in the group, then the cores. */
  readonly open: Int32Array;
  /** A weight for each open fact, from which `Weighing` starts. */
  readonly weights: Float32Array;
  /** Its part of the whole search, to show progress. */
  readonly share: number;
}

/** A length that meets all facts about its input need not be passed, so this box holds a vector with the least total. */
export function wholeBox({ inputCount, pairs, coreStart, cores }: Group): Box {
  const factCount = pairs.length / 3 + coreStart.length - 1;
  const high = new Int32Array(inputCount);
  const allow = (input: number, length: number): number => (high[input] = Math.max(high[input], length));
  for (let at = 0; at < pairs.length; at += 3) for (const k of [0, 1]) allow(pairs[at + k], pairs[at + 2]);
  for (let at = 0; at < cores.length; at += 2) allow(cores[at], cores[at + 1] + 1);
  return {
    low: new Int32Array(inputCount),
    high,
    open: new Int32Array(factCount).map((_, fact) => fact),
    weights: new Float32Array(factCount),
    share: 1,
  };
}

/**
 * Raises `low` where a fact has only one way left to be met, and keeps open only the facts that refute `low`.
 * Returns undefined when the facts refute the whole box.
 */
export function tightened({ pairs, coreStart, cores }: Group, box: Box): Box | undefined {
  const [low, open, weights] = [box.low.slice(), box.open.slice(), box.weights.slice()];
  const { high } = box;
  const pairCount = pairs.length / 3;
  let count = open.length;
  for (let raised = true; raised;) {
    if (low.some((length, input) => length > high[input])) return undefined;
    raised = false;
    let kept = 0;
    for (let k = 0; k < count; k++) {
      const fact = open[k];
      if (fact < pairCount) {
        const i = pairs[3 * fact];
        const j = pairs[3 * fact + 1];
        const distance = pairs[3 * fact + 2];
        if (low[i] + low[j] >= distance) continue;
        raised ||= low[i] < distance - high[j] || low[j] < distance - high[i];
        low[i] = Math.max(low[i], distance - high[j]);
        low[j] = Math.max(low[j], distance - high[i]);
      } else {
        const end = coreStart[fact - pairCount + 1];
        let at = coreStart[fact - pairCount];
        let ways = 0;
        let way = 0;
        for (; at < end && low[cores[at]] <= cores[at + 1]; at += 2) {
          if (high[cores[at]] <= cores[at + 1]) continue;
          ways++;
          way = at;
        }
        if (at < end) continue;
        if (ways === 0) return undefined;
        if (ways === 1) {
          low[cores[way]] = cores[way + 1] + 1;
          raised = true;
        }
      }
      weights[kept] = weights[k];
      open[kept++] = fact;
    }
    count = kept;
  }
  return { ...box, low, open: open.subarray(0, count), weights: weights.subarray(0, count) };
}

/**
 * An input that keeps its low length leaves to the others all that its open pairs lack. Where that alone brings the sum
 * to `total`, this lengthens the input by one. Returns undefined when there is no such input. The box must be tightened.
 */
export function lengthened({ pairs }: Group, box: Box, total: number): Box | undefined {
  const { low, open } = box;
  const sums = new Float64Array(low.length).fill(sumOf(low));
  for (let k = 0; k < open.length && 3 * open[k] < pairs.length; k++) {
    const at = 3 * open[k];
    const lack = pairs[at + 2] - low[pairs[at]] - low[pairs[at + 1]];
    sums[pairs[at]] += lack;
    sums[pairs[at + 1]] += lack;
  }
  if (sums.every((sum) => sum < total)) return undefined;
  return { ...box, low: low.map((length, input) => length + Number(sums[input] >= total)) };
}

export function sumOf(lengths: Int32Array): number {
  return lengths.reduce((sum, length) => sum + length, 0);
}
