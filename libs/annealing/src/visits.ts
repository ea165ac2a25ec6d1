import { NONE, triangleOf } from '@flipcenter/geometry';
import type { Random } from '@flipcenter/problem';
import type { Ensemble } from './ensemble';
import type { LateChain } from './late-chains';
import { Patch } from './patch';
import type { HotPath } from './path/hot-path';
import { Metropolis, toleratedPrice } from './path/metropolis';
import { priceCenterFlip } from './path/path-end';
import { Penalties } from './penalties';
import type { RepairOptions } from './repair-options';

// Weights are scaled so that a chain exactly as long as its path's target weighs 1.

/** Rewrites ignore weights far below this. More lets the chains with time to spare wander, and get in the way later. */
const FLOOR = 0.07;
/** On the blocking path a flip of this weight is always tried. Less frees more of that path, at a higher cost a visit. */
const HEAVY_FLIP = 5;
/** A center flip that costs the late path more than this is not priced for the others. More finds few gains more. */
const NEARLY_FREE = 3;
/** What the other paths could gain from a center flip, at a guess. Less ends its pricing sooner, and misses gains. */
const HOPELESS = 3;

/**
 * Each visit draws its stiffness from these multiples of the option. A soft visit leaves a local optimum and makes
 * other chains late, a stiff one only tidies up, and no one value suits all chains.
 */
const STIFFNESS_FACTORS = [0.42, 0.53, 0.69, 0.88, 1.13, 1.45, 1.87];
/**
 * A visit turns to the path and then to the center so many times, with so many sweeps and tries. More mend a chain in
 * fewer visits, and go on annealing it after it is mended.
 */
const TURNS_PER_VISIT = 2;
const PATH_SWEEPS = 3;
const CENTER_TRIES_PER_TRIANGLE = 3;
/** How often a visit takes in the neighbors of its triangle. That makes room for a flip, at four times the tries. */
const WIDE_VISITS = 0.7;
/** Fading updates every penalized chain, so it is done in lumps. Larger ones are cheaper, and make penalties jump. */
const PASSES_PER_FADE = 8;
/** The visits in one step of the budget. More cost fewer looks at the search, and notice a stop later. */
const VISITS_PER_STEP = 32;

/**
 * Annealing where a chain is late, at a cost that does not depend on the size of the instance. It needs an ensemble that
 * holds all paths, each aimed at its target.
 *
 * A **visit** anneals the chain's flips and the center at its end, and makes its ends heavier. So a chain that stays
 * late comes to outweigh the chains of other paths, until a move that makes those late pays, and they are often easier
 * to mend. The ensemble is a valid solution throughout.
 */
export class Visits {
  private readonly penalties: Penalties[];
  private readonly rules: Metropolis[];
  private readonly patch: Patch;
  private readonly random: Random;
  /** The path that ruled out the last center flip, which is likely to rule out the next one too. */
  private blocker = 0;
  private visits = 0;
  private passes = 0;

  constructor(
    private readonly ensemble: Ensemble,
    private readonly options: RepairOptions,
  ) {
    this.random = ensemble.lockstep.search.random;
    this.penalties = ensemble.paths.map((path) => new Penalties(path.weights));
    this.patch = new Patch(ensemble.center);
    this.rules = STIFFNESS_FACTORS.map(
      (factor) => new Metropolis(factor * options.stiffness, options.flipCost, FLOOR, this.random),
    );
  }

  /** Visits each chain once. False when the search has stopped. */
  pass(chains: readonly LateChain[]): boolean {
    const { paths, lockstep } = this.ensemble;
    for (const { input, place } of chains) {
      this.anneal(paths[input], paths[input].graph.sink(place));
      if (++this.visits % VISITS_PER_STEP === 0 && !lockstep.step()) return false;
    }
    if (++this.passes % PASSES_PER_FADE === 0)
      this.fadePenalties(this.options.penaltyFade ** PASSES_PER_FADE);
    return true;
  }

  /** A factor of 0 lifts them. */
  fadePenalties(factor: number): void {
    for (const penalties of this.penalties) penalties.fade(factor);
  }

  /** Returns the ensemble to its checkpoint, which must have no penalties. */
  rollBack(): void {
    this.ensemble.rollBack();
    for (const penalties of this.penalties) penalties.forget();
  }

  /** Anneals one late chain and the center at its end. */
  private anneal(path: HotPath, sink: number): void {
    const { options, random, patch } = this;
    if (!path.weights.isLate(sink)) return;
    const source = path.focusOnChain(sink);
    const penalties = this.penalties[path.input];
    penalties.raise(sink, options.penaltyRise, options.mostPenalty);
    if (random.next() < options.sourcePenalties)
      penalties.raise(source, options.penaltyRise, options.mostPenalty);

    patch.surround(sink - path.graph.sink(0), Number(random.next() < WIDE_VISITS));
    const rule = this.rules[random.below(this.rules.length)];
    for (let i = 0; i < TURNS_PER_VISIT; i++) {
      for (let j = 0; j < PATH_SWEEPS; j++) path.sweep(rule);
      for (let j = CENTER_TRIES_PER_TRIANGLE * patch.triangles.length; j > 0; j--) {
        this.tryCenterFlip(
          3 * patch.triangles.at(random.below(patch.triangles.length)) + random.below(3),
          path,
        );
      }
    }
    if (!path.weights.isLate(sink) || random.next() >= options.loosening) return;
    const blocker = this.ensemble.paths[this.blocker];
    blocker.focus(patch.triangles, HEAVY_FLIP);
    for (let j = 0; j < PATH_SWEEPS; j++) blocker.sweep(rule);
  }

  private tryCenterFlip(corner: number, latePath: HotPath): void {
    const { center, paths } = this.ensemble;
    if (center.across[corner] === NONE) return;
    const t = triangleOf(corner);
    const u = triangleOf(center.across[corner]);
    let price = latePath.scale * priceCenterFlip(latePath, t, u);
    if (price > NEARLY_FREE || !center.canFlip(corner)) return;
    for (let i = 0; i < paths.length; i++) {
      const path = paths[(this.blocker + i) % paths.length];
      if (path !== latePath) price += path.scale * priceCenterFlip(path, t, u);
      if (price < HOPELESS) continue;
      this.blocker = path.input;
      return;
    }
    if (price < toleratedPrice(this.options.visitHeat, this.random)) this.ensemble.flipCenter(corner);
  }
}
