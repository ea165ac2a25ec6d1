import type { InstanceClass } from '@flipcenter/problem';

export interface Figures {
  readonly objective: number;
  readonly lower_bound: number;
}

/** A line of `regression.json`. */
export interface Case extends Figures {
  /** The uid of one of the challenge's instances, or how to generate one. */
  readonly instance: string | { class: InstanceClass; points: number; inputs: number; seed: number };
  readonly strategy: string;
  readonly steps: number;
}

export function nameOf({ instance }: Case): string {
  if (typeof instance === 'string') return instance;
  return `generated ${instance.class} ${instance.points} × ${instance.inputs}, seed ${instance.seed}`;
}

/** Each result beside its record. A case without a result has failed, or was filtered out. */
export function regressionTable(
  cases: readonly Case[],
  results: ReadonlyMap<Case, Figures | 'skipped'>,
): string {
  const rows = cases.map((recorded) => {
    const result = results.get(recorded) ?? 'no result';
    const [now, verdict] =
      typeof result === 'string' ? [undefined, result] : [result, verdictOf(result, recorded)];
    const figures = [now?.objective, recorded.objective, now?.lower_bound, recorded.lower_bound];
    return [nameOf(recorded), recorded.strategy, ...figures.map((figure) => String(figure ?? '-')), verdict];
  });
  const lines = [['instance', 'strategies', 'objective', 'record', 'bound', 'record', ''], ...rows];
  const padded = (cell: string, column: number): string => {
    const width = Math.max(...lines.map((line) => line[column].length));
    return column >= 2 && column <= 5 ? cell.padStart(width) : cell.padEnd(width);
  };
  return lines.map((line) => line.map(padded).join('  ').trimEnd()).join('\n');
}

function verdictOf(now: Figures, recorded: Figures): string {
  if (now.lower_bound > recorded.objective) return 'WRONG BOUND';
  if (now.objective > recorded.objective || now.lower_bound < recorded.lower_bound) return 'WORSE';
  return now.objective < recorded.objective || now.lower_bound > recorded.lower_bound ? 'better' : 'same';
}
