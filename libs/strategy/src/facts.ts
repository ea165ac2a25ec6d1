import { z } from 'zod';

/** How a fact was proved, which tells a checker how to prove it again. */
export type Method = 'narrowing' | 'two-sat' | 'sat';

/** A triangle of an input that cannot become part of a center in time. */
export interface Root {
  readonly input: number;
  /** Its three points, counterclockwise. */
  readonly triangle: readonly [number, number, number];
}

/** All but `method` are hints for a checker. A wrong one may cost time or a refusal, but never makes a fact pass. */
interface Proved {
  readonly method: Method;
  /** Where narrowing fails. */
  readonly root?: Root;
  /** Narrowing fails even if it knows the earliest rounds only up to this one. */
  readonly horizon?: number;
  /** Some points among which narrowing fails. Files of format 1 have it in place of a root. */
  readonly window?: readonly number[];
}

/** Two inputs are at least `distance` rounds apart, so their lengths add up to at least that. */
export interface PairBound extends Proved {
  readonly kind: 'pair';
  readonly inputs: readonly [number, number];
  readonly distance: number;
  /** A hint: narrowing fails when the first input gets this many rounds, and the second the rest of distance − 1. */
  readonly split?: number;
}

/** No center is within lengths[k] rounds of inputs[k] for every k. */
export interface Core extends Proved {
  readonly kind: 'core';
  readonly inputs: readonly number[];
  readonly lengths: readonly number[];
}

/** Something proved about an instance. Facts are plain JSON, so they can be stored and sent. */
export type Fact = PairBound | Core;

/** The proof of a bound: every distance vector with a smaller sum contradicts one of the facts. */
export interface Evidence {
  readonly facts: readonly Fact[];
}

/** Whether a fact rules out a distance vector. */
export function refutes(fact: Fact, vector: readonly number[]): boolean {
  if (fact.kind === 'pair') return vector[fact.inputs[0]] + vector[fact.inputs[1]] < fact.distance;
  return fact.inputs.every((input, k) => vector[input] <= fact.lengths[k]);
}

const natural = z.int().min(0);
const proved = {
  method: z.enum(['narrowing', 'two-sat', 'sat']),
  root: z.object({ input: natural, triangle: z.tuple([natural, natural, natural]) }).optional(),
  horizon: natural.optional(),
  window: z.array(natural).optional(),
};
const distinct = (inputs: readonly number[]): boolean => new Set(inputs).size === inputs.length;

/** The shape of a fact that comes from a file or another machine. Only a checker can tell whether it is true. */
export const factSchema: z.ZodType<Fact> = z
  .discriminatedUnion('kind', [
    z.object({
      kind: z.literal('pair'),
      inputs: z.tuple([natural, natural]),
      distance: natural,
      split: natural.optional(),
      ...proved,
    }),
    z.object({
      kind: z.literal('core'),
      inputs: z.array(natural).min(1),
      lengths: z.array(natural),
      ...proved,
    }),
  ])
  .refine(({ inputs }) => distinct(inputs), 'an input is named twice')
  .refine(
    (fact) => fact.kind === 'pair' || fact.lengths.length === fact.inputs.length,
    'a core needs one length for each of its inputs',
  );

/** The same for facts that say the same, however they were proved. */
export function factKey(fact: Fact): string {
  return JSON.stringify([fact.inputs, fact.kind === 'pair' ? fact.distance : fact.lengths]);
}
