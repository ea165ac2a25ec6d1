import type { Oracle } from '@flipcenter/encoding';
import { conflictsOption, shortenBest, shortestPaths } from '@flipcenter/paths';
import type { Instance } from '@flipcenter/problem';
import type { Search, Strategy } from '@flipcenter/strategy';
import { z } from 'zod';

const options = z.strictObject({ conflicts: conflictsOption });
type Options = z.infer<typeof options>;

/**
 * Keeps the best solution's center and finds each input's exact distance to it, one input at a time.
 * It pays on greedy solutions. The annealer's paths are mostly shortest ones already.
 */
export class FixedCenter implements Strategy<Options> {
  readonly name = 'fixed-center';
  readonly options = options;

  constructor(private readonly oracle: Oracle) {}

  objection(instance: Instance): string | undefined {
    return this.oracle.objection({ ...instance, inputs: instance.inputs.slice(0, 2) });
  }

  run(search: Search, { conflicts }: Options): Promise<void> {
    return shortenBest(search, shortestPaths(search, this.oracle, conflicts));
  }
}
