import { lateChains, Mending, type Ensemble, type LateChain, type Visits } from '@flipcenter/annealing';
import { NONE } from '@flipcenter/geometry';

/** One donor seldom frees more than one last flip, with its two sinks. */
const LATE_SINKS_PER_DONOR = 2;
/** A path that got shorter is no donor for so many turns. Fewer let two paths pass a round back and forth. */
const TURNS_PROTECTED = 10;
/** Once there is a donor, the other chains get this share of the effort before the next one is sought. More spares donors. */
const EFFORT_BEFORE_NEXT_DONOR = 0.5;

export interface Shortened {
  readonly isShorter: boolean;
  /** The paths that got a round more. They keep it when the path has not become shorter, too. */
  readonly donors: readonly number[];
}

/**
 * Takes a round from one path. It mends the chains that are then late, and passes those that resist on to donors.
 *
 * A donor is not chosen, but found: it is the one path that is late when a try has mended the chain. It has few chains in its
 * new last round, so it is the next to pass the round on, until the round reaches a path that can do without it.
 */
export class Shortening {
  /** By input, the places of the chains that resisted last. They are tried first, so that a turn fails early. */
  private readonly hardPlaces: number[][] = [];
  /** By input, the last turn that made its path shorter. */
  private readonly shortenedIn: number[];
  private turn = 0;

  constructor(
    private readonly ensemble: Ensemble,
    private readonly visits: Visits,
  ) {
    this.shortenedIn = ensemble.paths.map(() => -Infinity);
  }

  /** No chain may be late before. `effort` is the visits that a late chain must resist. */
  run(input: number, effort: number, mostDonors: number): Shortened {
    const { ensemble } = this;
    const path = ensemble.paths[input];
    const mostLate = LATE_SINKS_PER_DONOR * Math.max(1, mostDonors);
    this.turn++;
    path.aimAt(path.weights.target - 1);
    const late = this.mendAlone(input, effort, mostLate);
    const donors = late <= mostLate ? this.mendByDonors(effort, mostDonors) : [];
    const isShorter = lateChains(ensemble).length === 0;
    if (isShorter) this.shortenedIn[input] = this.turn;
    return { isShorter, donors };
  }

  /** Goes on until all late chains have resisted, or more than `mostHard` have. Returns how many are late. */
  private mendAlone(input: number, effort: number, mostHard: number): number {
    const mending = new Mending(this.ensemble, this.visits, true);
    const hardBefore = this.hardPlaces[input] ?? [];
    for (;;) {
      const late = lateChains(this.ensemble);
      const hard = late.filter((chain) => mending.hasResisted(chain, effort));
      const open = late.filter((chain) => !hard.includes(chain));
      if (open.length === 0 || hard.length > mostHard) {
        this.hardPlaces[input] = hard.map(({ place }) => place);
        return late.length;
      }
      mending.mend(open.find(({ place }) => hardBefore.includes(place)) ?? this.anyOf(open), effort);
    }
  }

  /** Goes on until no chain is late, one has resisted, or no further donor is allowed. Returns the donors. */
  private mendByDonors(effort: number, mostDonors: number): number[] {
    const { ensemble, visits } = this;
    const donors: number[] = [];
    const mayGive = (input: number): boolean => this.turn - this.shortenedIn[input] > TURNS_PROTECTED;
    while (donors.length < mostDonors && lateChains(ensemble).length > 0) {
      const chain = this.anyOf(lateChains(ensemble));
      const donor = new Mending(ensemble, visits, true).mendByDonor(chain, effort, mayGive);
      if (donor === undefined) break;
      if (donor === NONE) continue;
      donors.push(donor);
      new Mending(ensemble, visits, true).mendAll(EFFORT_BEFORE_NEXT_DONOR * effort, 0);
    }
    return donors;
  }

  private anyOf(chains: readonly LateChain[]): LateChain {
    return chains[this.ensemble.lockstep.search.random.below(chains.length)];
  }
}
