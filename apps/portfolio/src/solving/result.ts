import { lengthsOf } from '@flipcenter/problem';
import { gapPercent, now, type Standings } from '@flipcenter/race';
import { printable, sumOf, table } from '../cli/text';

/** What `solve --json` prints for an instance. */
export interface ResultLine {
  readonly instance_uid: string;
  readonly objective: number;
  readonly lower_bound: number;
  readonly optimal: boolean;
  readonly seconds: number;
  readonly strategy: string;
  /** The path of the solution file. Only `bench` runs without one. */
  readonly solution?: string;
  /** The objective less the bound, as a percentage of the objective. */
  readonly gap: number;
  /** The length of each path. */
  readonly lengths: readonly number[];
}

export function resultLine(standings: Standings, solution?: string): ResultLine {
  return {
    instance_uid: standings.instance.uid,
    objective: standings.upperBound,
    lower_bound: standings.lowerBound,
    optimal: standings.closed,
    seconds: Number((now() - standings.start).toFixed(3)),
    strategy: standings.finder ?? '',
    solution,
    gap: gapPercent(standings.upperBound, standings.lowerBound),
    lengths: standings.best ? lengthsOf(standings.best) : [],
  };
}

export function sentenceOf(line: Omit<ResultLine, 'gap'>): string {
  const bound = line.optimal ? 'optimal' : `lower bound ${line.lower_bound}`;
  const figures = `objective ${line.objective}, ${bound}, ${line.seconds.toFixed(1)} s, by ${line.strategy}`;
  return printable(`${line.instance_uid}: ${figures}${line.solution ? ` -> ${line.solution}` : ''}`);
}

export function summaryOf(lines: readonly ResultLine[]): string {
  return table(
    ['instance', 'objective', 'lower bound', 'optimal', 'seconds', 'strategy'],
    [
      ...lines.map((line) => [
        line.instance_uid,
        line.objective,
        line.lower_bound,
        line.optimal ? 'yes' : 'no',
        line.seconds.toFixed(1),
        line.strategy,
      ]),
      [
        `total of ${lines.length}`,
        sumOf(lines, (line) => line.objective),
        sumOf(lines, (line) => line.lower_bound),
        sumOf(lines, (line) => Number(line.optimal)),
        sumOf(lines, (line) => line.seconds).toFixed(1),
        '',
      ],
    ],
  );
}
