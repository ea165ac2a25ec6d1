import type { Oracle } from '@flipcenter/encoding';
import { solveSubset } from '@flipcenter/exact';
import { completed, conflictsOption, shortenPaths, shortestPaths, startingSolution } from '@flipcenter/paths';
import type { Instance } from '@flipcenter/problem';
import { Stopped } from '@flipcenter/reach';
import type { Search, Strategy } from '@flipcenter/strategy';
import { z } from 'zod';
import { Extender } from './extender';

const options = z.strictObject({
  firstSize: z
    .int()
    .min(1)
    .default(10)
    .describe('How many of the last inputs are solved exactly. It is at most half of them, rounded up.'),
  share: z
    .number()
    .min(0)
    .max(1)
    .default(0.7)
    .describe(
      'After this share of the budget, the inputs that are left get shortest paths to a fixed center.',
    ),
  conflicts: conflictsOption,
});
type Options = z.infer<typeof options>;

/**
 * Solves the last inputs exactly and adds the others one at a time, letting the center move each time.
 * It asks about a few vectors for each input, so it gives a good solution where the exact search has too many.
 */
export class SolutionExtension implements Strategy<Options> {
  readonly name = 'solution-extension';
  readonly options = options;

  constructor(private readonly oracle: Oracle) {}

  objection(instance: Instance): string | undefined {
    return this.oracle.objection(instance);
  }

  async run(search: Search, { firstSize, share, conflicts }: Options): Promise<void> {
    const { instance } = search;
    const order = [...instance.inputs.keys()].reverse();
    const first = order.slice(0, Math.min(firstSize, Math.ceil(order.length / 2)));
    startingSolution(search);
    const { solution, bound, evidence } = await solveSubset(search, first, this.oracle);
    search.prove(bound, evidence);
    if (!solution) return;

    let { paths } = solution;
    try {
      const extender = new Extender(search, this.oracle, conflicts, () => search.progress() > share);
      while (paths.length < order.length) {
        const longer = await extender.extend(order.slice(0, paths.length + 1), paths);
        if (!longer) break;
        paths = longer;
        search.offer(completed(instance, order, paths));
      }
    } catch (error) {
      if (!(error instanceof Stopped)) throw error;
    }
    await shortenPaths(
      search,
      completed(instance, order, paths),
      shortestPaths(search, this.oracle, conflicts),
    );
  }
}
