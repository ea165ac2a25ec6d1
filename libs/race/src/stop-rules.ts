/** When a result is good enough, so that a run ends before its time. One rule that holds suffices. */
export interface StopRules {
  /** Ends the run once the gap is at most this percentage of the objective. */
  readonly gap?: number;
  /** Ends the run once the objective is at most this. */
  readonly target?: number;
}

/** The objective less the lower bound, as a percentage of the objective. */
export function gapPercent(objective: number, lowerBound: number): number {
  return objective === lowerBound ? 0 : (100 * (objective - lowerBound)) / objective;
}

/** Why no more search is needed, if none is. `objective` is Infinity while there is no solution. */
export function reasonToStop(
  objective: number,
  lowerBound: number,
  { gap, target }: StopRules,
): string | undefined {
  if (objective === Infinity) return undefined;
  if (objective === lowerBound) return 'the solution is optimal';
  if (target !== undefined && objective <= target) return `the objective is at most the target of ${target}`;
  if (gap !== undefined && gapPercent(objective, lowerBound) <= gap) return `the gap is at most ${gap}%`;
  return undefined;
}
