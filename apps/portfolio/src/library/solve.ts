import type { Triangulation } from '@flipcenter/geometry';
import { centerOf, checked, InputError, lengthsOf, type Instance, type Solution } from '@flipcenter/problem';
import { gapPercent, now, Standings } from '@flipcenter/race';
import type { Evidence } from '@flipcenter/strategy';
import { metaOf } from '../output/meta';
import { Portfolio } from '../solving/portfolio';
import { searchSettingsSchema, type SearchSettings } from '../solving/settings';
import { completeStrategy, type StrategyObject } from '../wiring/strategy-object';
import { startOf } from './start';

const OPTIONS = 'the options of solve';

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

export interface SolveOptions extends Omit<SearchSettings, 'time' | 'memory' | 'strategy'> {
  /** Wall time: seconds, or a text such as `'10m'`; 60 seconds by default. */
  readonly time?: number | string;
  /** The most memory for the whole process and its solvers: bytes, or a size such as `'900M'` or `'4G'`. */
  readonly memory?: number | string;
  /** Runs only these strategies. A name runs on worker threads, and an object on the calling thread. */
  readonly strategy?: readonly (string | StrategyObject)[];
  /** Strategies that run on the calling thread, beside the others. */
  readonly plugins?: readonly StrategyObject[];
  /** A solution or a bare center to start from. */
  readonly from?: Solution | Triangulation;
  /** Ends the run early, with the best solution so far. With none yet, `solve` rejects with the signal's reason. */
  readonly signal?: AbortSignal;
  readonly onProgress?: (gain: Gain) => void;
  /** Hears of strategies that crash or cannot run, and of solvers that fail. */
  readonly onNotice?: (message: string) => void;
  /** Hears what the strategies log, and without a `strategy` what the run says of its profile and its end. */
  readonly onLog?: (message: string, strategy?: string) => void;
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

/** What `solve` gives. */
export interface SolveResult extends Result {
  /** The triangulation in which all paths end. */
  readonly center: Triangulation;
  /** The length of each path. */
  readonly lengths: readonly number[];
  /** The objective less the bound, as a percentage of the objective. */
  readonly gap: number;
  /** The facts behind the bound. */
  readonly evidence: Evidence;
}

/**
 * Races the strategies of a profile on worker threads, and gives the best verified solution with the bound that was
 * proved. It writes no solution file. Wrong options make it reject with an `InputError`.
 */
export async function solve(instance: Instance, options: SolveOptions = {}): Promise<SolveResult> {
  const { from, signal, onProgress, onNotice, onLog, ...rest } = options;
  const standings = new Standings(instance);
  const portfolio = await portfolioFor(rest);
  if (onProgress) standings.on('gain', onProgress);
  if (onNotice) standings.on('notice', onNotice);
  if (onLog) standings.on('log', onLog);
  if (from) standings.adopt(startOf(from, instance), 'from');
  await portfolio.run(standings, { signal });
  const { best: solution, upperBound: objective, lowerBound, evidence } = standings;
  if (!solution) throw signal?.aborted ? signal.reason : new Error('no strategy found a solution');
  return {
    uid: instance.uid,
    solution,
    objective,
    lowerBound,
    optimal: standings.closed,
    seconds: now() - standings.start,
    strategy: standings.finder ?? '',
    meta: metaOf(standings),
    center: centerOf(instance, solution),
    lengths: lengthsOf(solution),
    gap: gapPercent(objective, lowerBound),
    evidence,
  };
}

/** Checks the options, and parts the strategies that are objects from the settings, which are plain data. */
function portfolioFor({ plugins = [], ...options }: SolveOptions): Promise<Portfolio> {
  if (!Array.isArray(plugins)) throw new InputError(`${OPTIONS}: plugins: expected an array of strategies`);
  const listed = Array.isArray(options.strategy) ? options.strategy : [];
  const objects = [
    ...listed.flatMap((item, i) =>
      typeof item === 'string' ? [] : completeStrategy(item, `${OPTIONS}: strategy[${i}]`),
    ),
    ...plugins.map((item, i) => completeStrategy(item, `${OPTIONS}: plugins[${i}]`)),
  ];
  const strategy =
    listed.length > 0
      ? listed.map((item) => (typeof item === 'string' ? item : item.name))
      : options.strategy;
  return Portfolio.load(checked(searchSettingsSchema, { ...options, strategy }, OPTIONS), objects);
}
