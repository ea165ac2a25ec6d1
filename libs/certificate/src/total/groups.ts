import type { Fact } from '@flipcenter/strategy';
import { strongest } from '../strongest';

/** Facts as plain arrays, about the inputs 0 to `inputCount` − 1. */
export interface Group {
  readonly inputCount: number;
  /** Each as its two inputs and their distance. No two have the same inputs. */
  readonly pairs: Int32Array;
  /** The entries of core c stand from coreStart[c] to coreStart[c + 1]. Each is an input and its length. */
  readonly coreStart: Int32Array;
  readonly cores: Int32Array;
}

/** Splits facts into groups that have no input in common, so that their least totals add up. The largest is last. */
export function groupsOf(facts: readonly Fact[]): Group[] {
  const leader: number[] = [];
  const leaderOf = (input: number): number => {
    while (leader[input] !== undefined) input = leader[input];
    return input;
  };
  for (const { inputs } of facts) {
    for (const input of inputs)
      if (leaderOf(input) !== leaderOf(inputs[0])) leader[leaderOf(input)] = leaderOf(inputs[0]);
  }
  const groups: Fact[][] = [];
  for (const fact of strongest(facts)) (groups[leaderOf(fact.inputs[0])] ??= []).push(fact);
  return Object.values(groups)
    .sort((a, b) => a.length - b.length)
    .map(groupOf);
}

function groupOf(facts: readonly Fact[]): Group {
  const places = new Map<number, number>();
  const placeOf = (input: number): number =>
    places.set(input, places.get(input) ?? places.size).get(input) as number;
  const pairs: number[] = [];
  const cores: number[] = [];
  const coreStart = [0];
  for (const fact of facts) {
    if (fact.kind === 'pair') pairs.push(...fact.inputs.map(placeOf), fact.distance);
    else {
      fact.inputs.forEach((input, k) => cores.push(placeOf(input), fact.lengths[k]));
      coreStart.push(cores.length);
    }
  }
  return {
    inputCount: places.size,
    pairs: Int32Array.from(pairs),
    coreStart: Int32Array.from(coreStart),
    cores: Int32Array.from(cores),
  };
}
