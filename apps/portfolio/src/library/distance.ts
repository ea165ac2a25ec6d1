import { reversePath, type Instance, type Path } from '@flipcenter/problem';
import { distanceStrategies, pairOf } from '../solving/distance';
import { solve, type SolveOptions } from './solve';

export interface Distance {
  /** The length of `path`. It is the distance when `optimal` holds, and otherwise an upper bound. */
  readonly distance: number;
  readonly lowerBound: number;
  readonly optimal: boolean;
  /** The rounds that lead from input i to input j. */
  readonly path: Path;
}

/** Finds the fewest rounds between two inputs of an instance, which are counted from 0. */
export async function distance(
  instance: Instance,
  i: number,
  j: number,
  options: Omit<SolveOptions, 'from'> = {},
): Promise<Distance> {
  const pair = pairOf(instance, i, j, instance.uid);
  const strategy = options.strategy ?? distanceStrategies(options);
  const { solution, objective, lowerBound, optimal } = await solve(pair, { ...options, strategy });
  const [there, back] = solution.paths;
  return { distance: objective, lowerBound, optimal, path: [...there, ...reversePath(pair.inputs[1], back)] };
}
