import type { Encoded } from '@flipcenter/encoding';
import type { Memory, Path } from '@flipcenter/problem';
import {
  isPossible,
  sharedEdge,
  type Catalogue,
  type FlipTable,
  type Lane,
  type Narrowing,
  type Pace,
} from '@flipcenter/reach';
import { FALSE, Formula, TRUE, type Literal, type Model } from '@flipcenter/sat';

/** More look at the budget less often, and notice a stop later. */
const TRIANGLES_PER_PACE = 2048;

/** The literal of each triangle that can exist after some round. */
export type Layer = Map<number, Literal>;

/** The flips of one round, three numbers each: the literal and the two triangles consumed. */
type RoundFlips = number[];

/** A formula over the triangles and flips that a run of narrowing on a whole catalogue has left. Paths go by input. */
export function flipFormula({ catalogue, lanes, center }: Narrowing, pace: Pace, memory?: Memory): Encoded {
  const formula = Formula.within(memory);
  const last: Layer = new Map(Array.from(center, (t) => [t, formula.variable()]));
  const paths = lanes
    .toSorted((a, b) => a.input - b.input)
    .map((lane) => encodePath(formula, catalogue, lane, last, pace));
  return { formula, decode: (model) => paths.map((rounds) => decodePath(catalogue, rounds, model)) };
}

function encodePath(
  formula: Formula,
  catalogue: Catalogue,
  lane: Lane,
  last: Layer,
  pace: Pace,
): RoundFlips[] {
  const usable: number[] = [];
  for (let t = 0; t < catalogue.triangleCount; t++) {
    if (lane.forward[t] + lane.backward[t] <= lane.length) usable.push(t);
  }
  const layerAfter = (round: number): Layer =>
    new Map(usable.filter((t) => isPossible(lane, t, round)).map((t) => [t, formula.variable()]));

  let before: Layer = new Map(Array.from(catalogue.inputs[lane.input], (t) => [t, TRUE]));
  // A path of no rounds still has to end in the center.
  if (lane.length === 0) for (const t of before.keys()) formula.clause(last.get(t) ?? FALSE);
  return Array.from({ length: lane.length }, (_, round) => {
    const after = round + 1 === lane.length ? last : layerAfter(round + 1);
    const flips = encodeRound(formula, catalogue, before, after, pace);
    before = after;
    return flips;
  });
}

export function encodeRound(
  formula: Formula,
  { firstFlip, flips }: FlipTable,
  before: Layer,
  after: Layer,
  pace: Pace,
): RoundFlips {
  const consumers = new Map<number, Literal[]>();
  const producers = new Map<number, Literal[]>();
  /** The flip takes the triangle from one layer to the other, where it is missing. */
  const moves = (flip: Literal, t: number, has: Layer, lacks: Layer, lists: Map<number, Literal[]>): void => {
    formula.implies(flip, has.get(t) ?? FALSE);
    formula.implies(flip, -(lacks.get(t) ?? FALSE));
    if (!lists.get(t)?.push(flip)) lists.set(t, [flip]);
  };

  const roundFlips: RoundFlips = [];
  let count = 0;
  for (const t of before.keys()) {
    if (++count % TRIANGLES_PER_PACE === 0) pace();
    for (let at = firstFlip[t]; at < firstFlip[t + 1]; at += 3) {
      const partner = flips[at];
      if (partner < t || !before.has(partner) || !after.has(flips[at + 1]) || !after.has(flips[at + 2]))
        continue;
      const flip = formula.variable();
      roundFlips.push(flip, t, partner);
      moves(flip, t, before, after, consumers);
      moves(flip, partner, before, after, consumers);
      moves(flip, flips[at + 1], after, before, producers);
      moves(flip, flips[at + 2], after, before, producers);
    }
  }
  for (const [t, exists] of before)
    formula.atLeastOne([-exists, after.get(t) ?? FALSE, ...(consumers.get(t) ?? [])]);
  for (const [t, exists] of after)
    formula.atLeastOne([-exists, before.get(t) ?? FALSE, ...(producers.get(t) ?? [])]);
  for (const rivals of consumers.values()) formula.atMostOne(rivals);
  return roundFlips;
}

function decodePath(catalogue: Catalogue, rounds: readonly RoundFlips[], model: Model): Path {
  return rounds.map((flips) => {
    const edges: number[] = [];
    for (let at = 0; at < flips.length; at += 3) {
      if (model(flips[at])) edges.push(...sharedEdge(catalogue, flips[at + 1], flips[at + 2]));
    }
    return Int32Array.from(edges);
  });
}
