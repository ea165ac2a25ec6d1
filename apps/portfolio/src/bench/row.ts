import { verify, type InstanceClass } from '@flipcenter/problem';
import type { Standings } from '@flipcenter/race';
import { classOf } from '../profiles/classify';
import type { ResultLine } from '../solving/result';
import type { Reference } from './reference';

/** One result beside its reference values. */
export interface Row extends Omit<ResultLine, 'gap'> {
  readonly class: InstanceClass;
  readonly points: number;
  readonly inputs: number;
  readonly best?: number;
  /** The objective less `best`. */
  readonly gap?: number;
  readonly competitors: Reference['competitors'];
  /** Why the result cannot be right. */
  readonly failure?: string;
}

export function rowOf(
  line: ResultLine,
  standings: Standings,
  reference: Reference = { proved: false, competitors: {} },
): Row {
  const { instance } = standings;
  const { best, competitors } = reference;
  return {
    ...line,
    class: classOf(instance),
    points: instance.points.count,
    inputs: instance.inputs.length,
    best,
    gap: best === undefined ? undefined : line.objective - best,
    competitors,
    failure: failureOf(standings, reference),
  };
}

/** What `--json` and `--csv` show: each competitor is a key of its own. */
export function recordOf({ competitors, failure, ...own }: Row): Record<string, unknown> {
  return { ...own, ...competitors, failure };
}

function failureOf(standings: Standings, { best, proved }: Reference): string | undefined {
  const { instance, upperBound, lowerBound, trusted } = standings;
  const verdict = verify(instance, standings.best ?? { paths: [] });
  if (!verdict.valid) return `the solution is invalid: ${verdict.error}`;
  if (!trusted) return 'a solution contradicted a proof';
  if (best === undefined) return undefined;
  if (lowerBound > best) return `the lower bound ${lowerBound} is above the best known objective ${best}`;
  if (proved && upperBound < best)
    return `the objective ${upperBound} is below ${best}, which is listed as optimal`;
  return undefined;
}
