// Figures as text, for both the report's script and the overview.

export function plural(count: number, noun: string): string {
  return `${count.toLocaleString('en')} ${noun}${count === 1 ? '' : 's'}`;
}

/** The gap between an objective and its bound, as a percentage of the objective. */
export function gapPercent(objective: number, lowerBound: number): number {
  return objective === 0 ? 0 : (100 * (objective - lowerBound)) / objective;
}

/** Only a closed gap reads as 0%. */
export function percentText(percent: number): string {
  if (percent === 0) return '0%';
  return percent < 0.1 ? '<0.1%' : `${percent.toFixed(1)}%`;
}
