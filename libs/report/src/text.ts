// Figures and facts as text, for the report's script, the overview and the errors.
import type { Fact } from './proof';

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

/** Such as "3, 7 and 12". */
export function listOf(numbers: readonly number[]): string {
  return numbers.length < 2 ? numbers.join() : `${numbers.slice(0, -1).join(', ')} and ${numbers.at(-1)}`;
}

/** What a fact claims, as a clause such as "inputs 3, 7 and 12 cannot meet within 9, 9 and 10 rounds". */
export function claimOf(fact: Fact): string {
  const inputs = `inputs ${listOf(fact.inputs)}`;
  if (fact.kind === 'pair') return `${inputs} are at least ${plural(fact.distance, 'round')} apart`;
  if (fact.inputs.length > 1) return `${inputs} cannot meet within ${listOf(fact.lengths)} rounds`;
  return `input ${fact.inputs[0]} reaches no center within ${plural(fact.lengths[0], 'round')}`;
}

export function capitalized(text: string): string {
  return text.charAt(0).toUpperCase() + text.slice(1);
}
