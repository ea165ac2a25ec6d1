import type { Formula, Model } from './formula';

export type Outcome =
  | { readonly status: 'satisfiable'; readonly model: Model }
  | { readonly status: 'unsatisfiable' }
  /** The call was stopped or passed its limit, memory was short (`tooLarge`), or the solver failed. Nothing follows from it. */
  | { readonly status: 'unknown'; readonly reason: string; readonly tooLarge?: boolean };

export interface SolveSettings {
  /** Asked every few milliseconds. The solver rests during the call, so it may block for long. */
  readonly stopped?: () => boolean;
  /** Gives up after this many conflicts, which unlike a time limit is repeatable. */
  readonly conflicts?: number;
  /** Turns preprocessing on. It costs more than the whole search on a formula that is large and easy. */
  readonly hard?: boolean;
  /** For the solvers that have threads. */
  readonly threads?: number;
}

export interface Solver {
  readonly name: string;
  readonly takesXor: boolean;
  /** Why this solver cannot run on this machine, if it cannot. That may come to light only in its first call. */
  objection(): string | undefined;
  /** Finds out now whether it works, which the first call of `solve` does otherwise. */
  prepare?(stopped?: () => boolean): Promise<void>;
  /** Never throws for a fault of the solver, and checks each model against the formula. */
  solve(formula: Formula, settings?: SolveSettings): Promise<Outcome>;
}
