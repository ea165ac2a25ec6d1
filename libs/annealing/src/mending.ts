import type { Ensemble } from './ensemble';
import { lateChains, overrunOf, presentObjective, type LateChain } from './late-chains';
import { nodeAt } from './path/flip-graph';
import type { Visits } from './visits';

/** The visits of a chain's first try. Each further try has as many as all before it. Fewer find the easy chains sooner. */
const FIRST_TRY = 80;
/** A try ends after so many visits at most. By then its late chains have spread, and a new start does better. */
const LONGEST_TRY = 2500;

/**
 * Mends late chains one at a time, and never loses ground.
 *
 * Visits to a hard chain make others late, and those others in turn. When all late chains are visited together, some
 * place is always in such disorder, and the count of late chains soon rises. So a **try** visits only one chain and those
 * that become late meanwhile. It is kept once the **overrun**, the sum of the rounds by which chains are late, has
 * fallen, and rolled back otherwise.
 *
 * It pays when many chains are late in different places. It uses the ensemble's checkpoint, and leaves no penalties.
 */
export class Mending {
  /** For each path, about the passes of failed tries in which its chains were the late ones. */
  readonly blame: number[];
  /** By chain, the visits of its failed tries. */
  private readonly spent = new Map<number, number>();

  /** The paths must be aimed at their targets. When it `isStrict`, a try may leave no other chain newly late, and no path longer. */
  constructor(
    private readonly ensemble: Ensemble,
    private readonly visits: Visits,
    private readonly isStrict: boolean,
  ) {
    this.blame = ensemble.paths.map(() => 0);
  }

  /** Goes on until every late chain has resisted so many visits, or the lengths add up to less than `toBeat`. */
  mendAll(effort: number, toBeat: number): void {
    const { ensemble } = this;
    while (presentObjective(ensemble) >= toBeat && !ensemble.lockstep.stopped) {
      const late = lateChains(ensemble);
      if (late.length === 0) return;
      const chain = late.reduce((least, other) =>
        this.spentOn(other) < this.spentOn(least) ? other : least,
      );
      if (this.spentOn(chain) >= effort) return;
      this.tryOnce(chain, late);
    }
  }

  /** Whether the overrun has fallen before the chain has resisted so many visits. */
  mend(chain: LateChain, effort: number): boolean {
    while (!this.hasResisted(chain, effort)) if (this.tryOnce(chain, lateChains(this.ensemble))) return true;
    return false;
  }

  /** Whether a chain has had so many visits in vain, or can have no more since the search has stopped. */
  hasResisted(chain: LateChain, effort: number): boolean {
    return this.spentOn(chain) >= effort || this.ensemble.lockstep.stopped;
  }

  private tryOnce(chain: LateChain, before: readonly LateChain[]): boolean {
    const { ensemble, visits } = this;
    // The last flip of a chain mostly makes two sinks late.
    const isOwn = (other: LateChain): boolean =>
      other.input === chain.input && this.lastFlipOf(other) === this.lastFlipOf(chain);
    const own = before.filter(isOwn);
    const resting = new Set(before.filter((other) => !isOwn(other)).map((other) => this.keyOf(other)));
    const overrun = this.overrunOf(before);
    const objective = presentObjective(ensemble);
    const budget = Math.min(LONGEST_TRY, Math.max(FIRST_TRY, this.spentOn(chain)));
    const blame = this.blame.map(() => 0);
    ensemble.checkpoint();
    for (let active = own, left = budget; left > 0 && active.length > 0 && visits.pass(active);) {
      left -= active.length;
      const late = lateChains(ensemble);
      active = late.filter((other) => !resting.has(this.keyOf(other)));
      for (const { input } of active) blame[input] += 1 / active.length;
      if (this.overrunOf(late) >= overrun) continue;
      if (this.isStrict && (active.length > 0 || presentObjective(ensemble) > objective)) continue;
      visits.fadePenalties(0);
      return true;
    }
    visits.rollBack();
    blame.forEach((passes, input) => (this.blame[input] += passes));
    const spent = this.spentOn(chain) + budget;
    for (const other of own) this.spent.set(this.keyOf(other), spent);
    return false;
  }

  private overrunOf(chains: readonly LateChain[]): number {
    return chains.reduce((overrun, chain) => overrun + overrunOf(this.ensemble, chain), 0);
  }

  private lastFlipOf({ input, place }: LateChain): number {
    const { graph } = this.ensemble.paths[input];
    return nodeAt(graph.input(graph.sink(place), 0));
  }

  private spentOn(chain: LateChain): number {
    return this.spent.get(this.keyOf(chain)) ?? 0;
  }

  private keyOf({ input, place }: LateChain): number {
    return place * this.ensemble.paths.length + input;
  }
}
