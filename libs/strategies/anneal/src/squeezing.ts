import { sum } from '@flipcenter/problem';
import { Repair, type Ensemble, type HotPath } from '@flipcenter/annealing';
import type { Options } from './options';
import { Targets } from './targets';

/**
 * After an attempt, paths with about this many sinks together are measured again, in turn. More notice sooner
 * that a path has become shorter by the way, and make each attempt dearer.
 */
const SINKS_PER_SURVEY = 40_000;
/** The turns that a path waits after it got a round more. Fewer soon undo the trade, and more keep a bad one. */
const DONOR_WAIT = 2;

/**
 * The second stage of a run: it asks for a distance vector one shorter and repairs the chains that are then late.
 * Between attempts the ensemble is at its checkpoint, where each path is within its entry of `lengths`.
 *
 * ```
 * one path a round shorter ─ fails ─► and another a round longer ─ fails ─► the old lengths ─ fails ─► roll back
 *            │                                    │                                │
 *            └────────────────────────────────────┴────────────────────────────────┴──► new checkpoint
 * ```
 * So the objective never rises, and most failures still lead to a different solution.
 */
export class Squeezing {
  private readonly lengths: number[];
  private readonly repair: Repair;
  private readonly targets: Targets;
  private readonly savedCenter: Int32Array;
  private surveyed = 0;

  constructor(
    private readonly ensemble: Ensemble,
    private readonly options: Options,
  ) {
    const { paths, center, lockstep } = ensemble;
    this.repair = new Repair(ensemble, options);
    this.targets = new Targets(lockstep.search, options);
    this.savedCenter = center.data.slice();
    this.lengths = paths.map(() => Infinity);
    this.commit();
  }

  /** Attempts until so many in a row have gained nothing, or `enough` says so after one that has not. */
  run(failures: number, enough: (failed: number, objective: number) => boolean): void {
    const { ensemble, lengths } = this;
    const { lockstep } = ensemble;
    let least = sum(lengths);
    for (let failed = 0; failed < failures && !enough(failed, least) && lockstep.step();) {
      const targets = this.targets.next(lengths);
      if (!targets) break;
      this.attempt(targets);
      failed = sum(lengths) < least ? 0 : failed + 1;
      least = Math.min(least, sum(lengths));
      if (least < lockstep.upperBound && (least <= lockstep.search.lowerBound() || ensemble.offerIsDue()))
        ensemble.offer();
    }
    ensemble.offer();
  }

  private attempt(targets: number[]): void {
    const { repair, lengths, options } = this;
    const { lockstep } = this.ensemble;
    const meets = (vector: readonly number[]): boolean =>
      !lockstep.stopped && repair.run(vector, sum(lengths), options.patience);
    const raised = (vector: readonly number[]): number[] =>
      [...lengths.keys()].filter((i) => vector[i] > lengths[i]);

    let met = meets(targets);
    if (!met && sum(targets) < sum(lengths) && lockstep.search.random.next() < options.donations) {
      const donor = this.pickDonor(targets);
      if (donor >= 0) {
        targets[donor]++;
        met = meets(targets);
      }
    }
    if (met) {
      for (const input of raised(targets)) this.targets.postpone(input, DONOR_WAIT);
      return this.commit();
    }
    for (const input of lengths.keys()) if (targets[input] < lengths[input]) this.targets.postpone(input, 1);
    // Repairing to the old lengths keeps the chains that were shortened, and moves on to a different solution.
    repair.fadePenalties(0);
    if (meets(lengths)) this.commit();
    else this.rollBack();
  }

  /** A path that was often late, other than those that were asked for less; −1 if there is none. */
  private pickDonor(targets: readonly number[]): number {
    const chances = this.repair.blame.map((blame, i) => (targets[i] < this.lengths[i] ? 0 : blame ** 3));
    let rest = this.ensemble.lockstep.search.random.next() * sum(chances);
    return chances.findIndex((chance) => (rest -= chance) < 0);
  }

  private commit(): void {
    const { paths, center } = this.ensemble;
    this.repair.fadePenalties(0);
    for (const path of paths) {
      const { weights, input } = path;
      if (weights.target !== this.lengths[input] || weights.lateSinks().length > 0) this.survey(path);
    }
    for (let i = 0; i < Math.min(paths.length, SINKS_PER_SURVEY / center.triangleCount); i++) {
      this.survey(paths[this.surveyed++ % paths.length]);
    }
    for (const path of paths) path.graph.checkpoint();
    this.savedCenter.set(center.data);
  }

  private rollBack(): void {
    for (const path of this.ensemble.paths) path.graph.rollBack();
    this.ensemble.center.data.set(this.savedCenter);
    this.repair.forgetPenalties();
    this.ensemble.paths.forEach((path, i) => path.aimAt(this.lengths[i]));
  }

  private survey(path: HotPath): void {
    const length = path.weights.length();
    this.lengths[path.input] = length;
    path.aimAt(length);
    this.targets.crowding[path.input] = Math.log(path.scale * path.weights.total());
  }
}
