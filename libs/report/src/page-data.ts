// What the report's file hands to its script. Both sides are built together, so this is no stored format.
import type { Core, PairBound } from './proof';

/** A moment at which the objective fell or the bound rose. */
export interface Step {
  readonly seconds: number;
  readonly objective?: number | null;
  readonly lower_bound?: number | null;
  readonly strategy?: string | null;
}

/** The JSON in the element `#summary`. */
export interface Summary {
  readonly uid: string;
  /** Scaled alike, so that the longer side of the points' box runs from 0 to 1. */
  readonly x: readonly number[];
  readonly y: readonly number[];
  readonly centerEdges: readonly number[];
  readonly lengths: readonly number[];
  /** The bound that the solution's `meta` states. */
  readonly lowerBound?: number;
  readonly history: readonly Step[];
  readonly proof?: ProofData;
  /** The name of the overview in the same folder. */
  readonly overview?: string;
}

/** A fact with its inputs in rising order. In place of a window it has that window's index in `windows`. */
export type PageFact<Kind = PairBound | Core> = Kind & { readonly windowIndex?: number };

export interface ProofData {
  readonly lowerBound: number;
  /** The highest bound of each pair that has one. */
  readonly pairs: readonly PageFact<PairBound>[];
  /** The cores that matter most, in order, out of `coreCount`. */
  readonly cores: readonly PageFact<Core>[];
  readonly coreCount: number;
  /** How many paths a fact keeps from getting shorter while no other gets longer. */
  readonly heldPaths: number;
  readonly windows: readonly (readonly number[])[];
}

/** The JSON in the element `#path-i`, which is parsed only when that path is chosen. */
export interface PathData {
  /** For each round, its flips as base64 of an `indexArray`. */
  readonly rounds: readonly string[];
  /** A longest chain of flips in which each needs a triangle that the one before makes. */
  readonly chain: readonly FlipPlace[];
}

export interface FlipPlace {
  readonly round: number;
  readonly flip: number;
}

/** A flip is its quadrilateral's four corners in order. It removes the edge 0–2 and adds the edge 1–3. */
export const CORNERS = 4;

export function indexArray(pointCount: number): Uint16ArrayConstructor | Uint32ArrayConstructor {
  return pointCount <= 2 ** 16 ? Uint16Array : Uint32Array;
}
