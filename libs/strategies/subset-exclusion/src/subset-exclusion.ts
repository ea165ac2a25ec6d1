import type { Oracle } from '@flipcenter/encoding';
import { solveSubset } from '@flipcenter/exact';
import { completed, conflictsOption, shortenPaths, shortestPaths, startingSolution } from '@flipcenter/paths';
import { lengthsOf, type Instance } from '@flipcenter/problem';
import type { Search, Strategy } from '@flipcenter/strategy';
import { z } from 'zod';

const options = z.strictObject({
  margin: z
    .number()
    .min(0)
    .default(1)
    .describe('An input is an outlier when its path is longer than the median by more than this.'),
  firstSize: z
    .int()
    .min(2)
    .default(6)
    .describe(
      'So many of the nearest inputs are solved first, and then twice as many, up to all but the outliers.',
    ),
  conflicts: conflictsOption,
});
type Options = z.infer<typeof options>;

/** The inputs that are no outliers, nearest first. Of three or more inputs, the farthest always is one. */
export function inliers(lengths: readonly number[], margin: number): number[] {
  const nearestFirst = [...lengths.keys()].sort((a, b) => lengths[a] - lengths[b]);
  const median = lengths[nearestFirst[lengths.length >> 1]];
  return nearestFirst.slice(0, Math.max(2, lengths.length - 1)).filter((i) => lengths[i] <= median + margin);
}

/**
 * Leaves out the inputs that lie far from the rest, solves the rest exactly, and leads the others to that center.
 * Long paths make the exact search slow, so it pays where a few inputs have them, as in the `woc` class.
 */
export class SubsetExclusion implements Strategy<Options> {
  readonly name = 'subset-exclusion';
  readonly options = options;

  constructor(private readonly oracle: Oracle) {}

  objection(instance: Instance): string | undefined {
    return this.oracle.objection(instance);
  }

  async run(search: Search, { margin, firstSize, conflicts }: Options): Promise<void> {
    const near = inliers(lengthsOf(startingSolution(search)), margin);
    for (let size = firstSize; !search.stopped(); size *= 2) {
      const subset = near.slice(0, size);
      const { solution, bound, evidence } = await solveSubset(search, subset, this.oracle);
      search.prove(bound, evidence);
      if (solution) {
        const whole = completed(search.instance, subset, solution.paths);
        await shortenPaths(search, whole, shortestPaths(search, this.oracle, conflicts), subset);
      }
      if (size >= near.length) return;
    }
  }
}
