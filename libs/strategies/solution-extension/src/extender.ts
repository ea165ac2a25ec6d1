import type { Oracle } from '@flipcenter/encoding';
import { endOf, MEGABYTE, type Path } from '@flipcenter/problem';
import {
  buildCatalogue,
  DEFAULT_MEGABYTES,
  LONGEST_HORIZON,
  Narrowing,
  paceOf,
  pairBound,
} from '@flipcenter/reach';
import type { SolveSettings } from '@flipcenter/sat';
import { memoryOf, type Search } from '@flipcenter/strategy';

/** The share of the free memory for the catalogue that bounds distances. The encoding builds another one. */
const CATALOGUE_SHARE = 0.4;

/** Adds one input to a solution of others. When time is up it gives up, or throws `Stopped`. */
export class Extender {
  private readonly settings: SolveSettings;
  private readonly narrowing: Narrowing;

  constructor(
    private readonly search: Search,
    private readonly oracle: Oracle,
    conflicts: number,
    isLate: () => boolean,
  ) {
    const stopped = (): boolean => search.stopped() || isLate();
    const pace = paceOf(stopped);
    this.settings = { conflicts, stopped };
    const megabytes = Math.min(DEFAULT_MEGABYTES, (CATALOGUE_SHARE * memoryOf(search).free()) / MEGABYTE);
    const catalogue = buildCatalogue(search.instance.inputs, LONGEST_HORIZON, { pace, megabytes });
    this.narrowing = new Narrowing(catalogue, pace);
  }

  /** Paths for the subset, given those of all but its last input. Undefined when the solver gives no answer. */
  async extend(subset: readonly number[], paths: readonly Path[]): Promise<Path[] | undefined> {
    const { oracle, settings } = this;
    const starts = subset.map((input) => this.search.instance.inputs[input]);
    const added = paths.length;
    const lengths = paths.map((path) => path.length);
    lengths.push(
      Math.max(0, ...lengths.map((length, k) => this.distance(subset[k], subset[added]) - length)),
    );

    // The center can often stay, which takes one small formula in place of a large one.
    const center = endOf(starts[0], paths[0]);
    const alone = await oracle.ask(
      { starts: [starts[added], center], lengths: [lengths[added], 0] },
      settings,
    );
    if (alone.status === 'yes') return [...paths, alone.paths[0]];

    while (!settings.stopped?.()) {
      const answer = await oracle.ask({ starts, lengths }, settings);
      if (answer.status !== 'no') return answer.status === 'yes' ? answer.paths : undefined;
      lengths[lengths.lastIndexOf(Math.min(...lengths))]++;
    }
    return undefined;
  }

  private distance(i: number, j: number): number {
    const fact = pairBound(this.narrowing, [Math.min(i, j), Math.max(i, j)]);
    if (fact.distance > 0) this.search.learn(fact);
    return fact.distance;
  }
}
