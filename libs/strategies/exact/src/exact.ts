import type { Oracle } from '@flipcenter/encoding';
import { Stopped } from '@flipcenter/reach';
import { Lookahead, spreadBytes } from '@flipcenter/refutation';
import type { Search, Strategy } from '@flipcenter/strategy';
import { batchWidth, boundInBatches } from './batches';
import { exactOptions, type ExactOptions } from './options';
import { Prover } from './prover';

/**
 * The search by cores. It refutes the distance vectors of each total in rising order by narrowing, and realises the
 * first vector that stands. It takes any instance, and gives the bound that time and memory allow.
 */
export class Exact implements Strategy<ExactOptions> {
  readonly name = 'exact';
  readonly options = exactOptions;
  readonly objection: Strategy['objection'] = () => undefined;

  constructor(private readonly oracle: Oracle) {}

  async run(search: Search, options: ExactOptions): Promise<void> {
    try {
      const bytes = spreadBytes(search, options.megabytes);
      const width = batchWidth(search, bytes);
      const count = search.instance.inputs.length;
      // Batches are the same for every copy, and only a team can share them.
      if (width < count && search.copy > 0) return;
      const lookahead = new Lookahead(search, width, bytes);
      if (width === count) await new Prover(search, lookahead, options, this.oracle).run();
      if (lookahead.isFull || width < count) boundInBatches(search, lookahead, width);
    } catch (error) {
      if (!(error instanceof Stopped)) throw error;
    }
  }
}
