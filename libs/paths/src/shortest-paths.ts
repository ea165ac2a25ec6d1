import { exactDistance, type Oracle } from '@flipcenter/encoding';
import type { Search } from '@flipcenter/strategy';
import { z } from 'zod';
import type { Shortener } from './shorten-paths';

/** The option of every strategy that can do without an answer. */
export const conflictsOption = z
  .int()
  .min(1)
  .max(2 ** 31 - 1)
  .default(100_000)
  .describe('The conflicts after which the SAT solver gives up on a question.');

/** Replaces a path by a shortest one, unless the solver gives up. */
export function shortestPaths(search: Search, oracle: Oracle, conflicts: number): Shortener {
  const settings = { conflicts, stopped: () => search.stopped() };
  return async (ends, path) => (await exactDistance(oracle, ends, { path, lowerBound: 0 }, settings)).path;
}
