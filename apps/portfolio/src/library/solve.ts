import { checked, InputError, verify, type Instance, type Solution } from '@flipcenter/problem';
import { now, Standings } from '@flipcenter/race';
import { metaOf } from '../output/meta';
import { Portfolio } from '../solving/portfolio';
import { searchSettingsSchema, type SearchSettings } from '../solving/settings';

/** A better solution or a higher bound. */
export interface Gain {
  readonly seconds: number;
  /** Null while there is no solution. */
  readonly objective: number | null;
  readonly lowerBound: number;
  /** The strategy that made the gain. */
  readonly strategy: string;
}

/** @deprecated Use `Gain`. */
export type Progress = Gain;

export interface SolveOptions extends Omit<SearchSettings, 'memory'> {
  /** The most memory for the whole process and its solvers: bytes, or a size such as `'900M'` or `'4G'`. */
  readonly memory?: number | string;
  /** A solution to start from. */
  readonly from?: Solution;
  /** Ends the run early, with the best solution so far. With none yet, `solve` rejects with the signal's reason. */
  readonly signal?: AbortSignal;
  readonly onProgress?: (gain: Gain) => void;
  /** Hears of strategies that crash or cannot run, and of solvers that fail. */
  readonly onNotice?: (message: string) => void;
}

/** It is also a `SolutionFile`, so `writeSolution` takes it as it is. */
export interface Result {
  readonly uid: string;
  readonly solution: Solution;
  readonly objective: number;
  readonly lowerBound: number;
  readonly optimal: boolean;
  readonly seconds: number;
  /** The strategy that found the solution. */
  readonly strategy: string;
  /** The history of the run, as `flipcenter solve` stores it. */
  readonly meta: unknown;
}

/**
 * Races the strategies of a profile on worker threads, and gives the best verified solution with the bound that was
 * proved. It writes no solution file. Wrong options make it reject with an `InputError`.
 */
export async function solve(instance: Instance, options: SolveOptions = {}): Promise<Result> {
  const { from, signal, onProgress, onNotice, ...settings } = options;
  const standings = new Standings(instance);
  const portfolio = await Portfolio.load(checked(searchSettingsSchema, settings, 'the options of solve'));
  if (onProgress) standings.on('gain', onProgress);
  if (onNotice) standings.on('notice', onNotice);
  if (from) {
    const verdict = verify(instance, from);
    if (!verdict.valid) throw new InputError(`the solution to start from is invalid: ${verdict.error}`);
    standings.adopt(from, 'from');
  }
  await portfolio.run(standings, { signal });
  const {
    best: solution,
    upperBound: objective,
    lowerBound,
    closed: optimal,
    finder: strategy = '',
  } = standings;
  if (!solution) throw signal?.aborted ? signal.reason : new Error('no strategy found a solution');
  const seconds = now() - standings.start;
  return {
    uid: instance.uid,
    solution,
    objective,
    lowerBound,
    optimal,
    seconds,
    strategy,
    meta: metaOf(standings),
  };
}
