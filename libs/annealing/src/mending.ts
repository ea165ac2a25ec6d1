import { NONE } from '@flipcenter/geometry';
import type { Ensemble } from './ensemble';
import { lateChains, overrunOf, presentObjective, type LateChain } from './late-chains';
import { nodeAt } from './path/flip-graph';
import type { Visits } from './visits';

/** The visits of a chain's first try. Each further try has as many as all before it. Fewer find the easy chains sooner. */
const FIRST_TRY = 80;
/** A try ends after so many visits at most. By then its late chains have spread, and a new start does better. */
const LONGEST_TRY = 2500;
/** A strict try may end in a draw after this share of its visits. Less gives more draws, which each move less. */
const DRAW_AFTER = 0.1;

/** The ensemble after a pass, compared with the start of the try. */
interface Change {
  /** The late chains that the try works on: its own, and those that have become late since. */
  readonly active: readonly LateChain[];
  readonly overrunRise: number;
  readonly objectiveRise: number;
}

/** Whether a try has reached what it is for. */
type Goal = (change: Change) => boolean;

/**
 * Mends late chains one at a time, and never loses ground.
 *
 * Visits to a hard chain make others late, and those others in turn. When all late chains are visited together, some
 * place is always in such disorder, and the count of late chains soon rises. So a **try** visits only one chain and those
 * that become late meanwhile. It is kept once the **overrun**, the sum of the rounds by which chains are late, has
 * fallen, and rolled back otherwise.
 *
 * Tries that all start from one state tend to fail alike. So a strict try is also kept after a **draw**: a state with the
 * old overrun, in which only the chain's own path is late. The chain may then end in another place.
 *
 * It pays when many chains are late in different places. It uses the ensemble's checkpoint, and leaves no penalties.
 */
export class Mending {
  /** By chain, the visits of its failed tries. */
  private readonly spent = new Map<number, number>();

  /** The paths must be aimed at their targets. When it `isStrict`, a try may leave no other chain newly late, and no path longer. */
  constructor(
    private readonly ensemble: Ensemble,
    private readonly visits: Visits,
    private readonly isStrict: boolean,
  ) {}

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
      this.tryOnce(chain, (change) => this.gains(change));
    }
  }

  /** Whether the overrun has fallen before the chain has resisted so many visits. */
  mend(chain: LateChain, effort: number): boolean {
    return this.tryUntil(chain, effort, (change) => this.gains(change));
  }

  /**
   * Like `mend`, but one other path may be late by a round instead. That path is the **donor**, and its target rises.
   * Returns it, or NONE when the chain has needed none, or undefined when the chain has resisted.
   */
  mendByDonor(chain: LateChain, effort: number, mayGive: (input: number) => boolean): number | undefined {
    let donor = NONE;
    const isMended = this.tryUntil(chain, effort, (change) => {
      const input = this.onlyPathLate(change.active);
      if (input !== NONE && input !== chain.input && change.objectiveRise <= 1 && mayGive(input))
        donor = input;
      return donor !== NONE || this.gains(change);
    });
    if (donor !== NONE) this.ensemble.paths[donor].aimAt(this.ensemble.paths[donor].weights.target + 1);
    return isMended ? donor : undefined;
  }

  /** Whether a chain has had so many visits in vain, or can have no more since the search has stopped. */
  hasResisted(chain: LateChain, effort: number): boolean {
    return this.spentOn(chain) >= effort || this.ensemble.lockstep.stopped;
  }

  private tryUntil(chain: LateChain, effort: number, goal: Goal): boolean {
    let left: LateChain | undefined = chain;
    while (left && !this.hasResisted(left, effort)) left = this.tryOnce(left, goal);
    return !left;
  }

  /** Returns the chain as the try leaves it, or nothing when the goal is reached. */
  private tryOnce(chain: LateChain, goal: Goal): LateChain | undefined {
    const { ensemble, visits } = this;
    const before = lateChains(ensemble);
    // The last flip of a chain mostly makes two sinks late.
    const isOwn = (other: LateChain): boolean =>
      other.input === chain.input && this.lastFlipOf(other) === this.lastFlipOf(chain);
    const own = before.filter(isOwn);
    const changeSinceStart = this.watch(before.filter((other) => !isOwn(other)));
    const spentBefore = this.spentOn(chain);
    const budget = Math.min(LONGEST_TRY, Math.max(FIRST_TRY, spentBefore));
    ensemble.checkpoint();
    for (
      let active: readonly LateChain[] = own, used = 0;
      used < budget && active.length > 0 && visits.pass(active);
    ) {
      used += active.length;
      const change = changeSinceStart();
      ({ active } = change);
      const isReached = goal(change);
      if (!isReached && !(used > DRAW_AFTER * budget && this.isDraw(change, chain))) continue;
      visits.fadePenalties(0);
      if (isReached) return undefined;
      this.noteSpent([...own, ...active], spentBefore + used);
      return active.find(({ place }) => place === chain.place) ?? active[0];
    }
    visits.rollBack();
    this.noteSpent(own, spentBefore + budget);
    return chain;
  }

  /** Makes a function that compares the ensemble with how it is now. The `resting` chains are never active. */
  private watch(resting: readonly LateChain[]): () => Change {
    const { ensemble } = this;
    const restingKeys = new Set(resting.map((chain) => this.keyOf(chain)));
    const overrun = this.overrunOf(lateChains(ensemble));
    const objective = presentObjective(ensemble);
    return () => {
      const late = lateChains(ensemble);
      return {
        active: late.filter((chain) => !restingKeys.has(this.keyOf(chain))),
        overrunRise: this.overrunOf(late) - overrun,
        objectiveRise: presentObjective(ensemble) - objective,
      };
    };
  }

  private gains({ active, overrunRise, objectiveRise }: Change): boolean {
    return overrunRise < 0 && (!this.isStrict || (active.length === 0 && objectiveRise <= 0));
  }

  private isDraw({ active, overrunRise, objectiveRise }: Change, { input }: LateChain): boolean {
    return this.isStrict && overrunRise === 0 && objectiveRise <= 0 && this.onlyPathLate(active) === input;
  }

  /** The path that has all of these chains, each late by one round, or NONE. */
  private onlyPathLate(chains: readonly LateChain[]): number {
    const input = chains.at(0)?.input ?? NONE;
    return chains.every((chain) => chain.input === input && overrunOf(this.ensemble, chain) === 1)
      ? input
      : NONE;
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

  private noteSpent(chains: readonly LateChain[], visits: number): void {
    for (const chain of chains) this.spent.set(this.keyOf(chain), visits);
  }

  private keyOf({ input, place }: LateChain): number {
    return place * this.ensemble.paths.length + input;
  }
}
