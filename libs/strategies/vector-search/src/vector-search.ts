import type { Oracle } from '@flipcenter/encoding';
import { TooLargeError, type Instance } from '@flipcenter/problem';
import type { Search, Strategy } from '@flipcenter/strategy';
import { options, type Options } from './options';
import { provePairDistances } from './pair-distances';
import { SuffixSearch } from './suffix-search';

/** The pair distances settle a suffix with fewer inputs than this. */
const SHORTEST_SUFFIX = 3;

/**
 * The exact search of Battini and Milenković: for each total in rising order, ask about every distance vector that
 * the pair distances allow. Each no rules out one vector, where a core of `exact` rules out thousands, so it pays
 * only with few inputs. It is the way to compare encodings and solvers.
 */
export class VectorSearch implements Strategy<Options> {
  readonly name = 'vector-search';
  readonly options = options;

  constructor(private readonly oracle: Oracle) {}

  objection(instance: Instance): string | undefined {
    return this.oracle.objection(instance);
  }

  async run(search: Search, options: Options): Promise<void> {
    await provePairDistances(search, this.oracle);
    try {
      await this.searchSuffixes(search, options);
    } catch (error) {
      // The oracle has told the user. What was proved stays, and another strategy gets the core.
      if (!(error instanceof TooLargeError)) throw error;
    }
  }

  private async searchSuffixes(search: Search, options: Options): Promise<void> {
    const suffixBounds: number[] = [];
    for (
      let first = search.instance.inputs.length - SHORTEST_SUFFIX;
      first >= options.suffixesFrom;
      first--
    ) {
      suffixBounds[first] = await new SuffixSearch(search, this.oracle, options, first, suffixBounds).run();
    }
    await new SuffixSearch(search, this.oracle, options, 0, suffixBounds).run();
  }
}
