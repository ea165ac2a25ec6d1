import { Repair, Visits, type Ensemble, type HotPath } from '@flipcenter/annealing';
import { sum } from '@flipcenter/problem';
import type { Options } from './options';
import { Shortening } from './shortening';
import { Targets } from './targets';

/**
 * After an attempt, paths with about this many sinks together are measured again, in turn. More notice sooner
 * that a path has become shorter by the way, and make each attempt dearer.
 */
const SINKS_PER_SURVEY = 40_000;
/**
 * A shortening may take the objective so far above the least that it has been, and one further if it fails. With no
 * rise, the lengths soon have no move left. With more, they wander off and do not come back.
 */
const MOST_RISE = 1;
/** The turns that a donor waits. Fewer pass a round on before any other path has used the room that it makes. */
const DONOR_WAITS = 2;
/**
 * Small instances gain more from many quick attempts, so a chain gets one visit for each point at first. While no attempt
 * gains, that rises with each turn of all paths. A steeper rise mends harder chains, and tries fewer paths.
 */
const VISITS_PER_POINT = { risePerTurn: 2, most: 5 };

/**
 * The second stage of a run: it asks one path after another for a round less. Between attempts the ensemble is at its
 * checkpoint, where each path is within its entry of `lengths`.
 *
 * Most attempts are a `Shortening`, which keeps what it has mended, whatever its outcome. Where the board's facts forbid
 * that, several paths trade rounds at once:
 *
 * ```
 * repair to the traded lengths ─ fails ─► repair to the old lengths ─ fails ─► roll back
 * ```
 * The objective rises only from a solution that the board has, so no gain is lost.
 */
export class Squeezing {
  private readonly lengths: number[];
  private readonly repair: Repair;
  private readonly targets: Targets;
  private readonly visits: Visits;
  private readonly shortening: Shortening;
  private surveyed = 0;

  constructor(
    private readonly ensemble: Ensemble,
    private readonly options: Options,
  ) {
    const { paths, lockstep } = ensemble;
    this.visits = new Visits(ensemble, options);
    this.repair = new Repair(ensemble, this.visits);
    this.shortening = new Shortening(ensemble, this.visits);
    this.targets = new Targets(lockstep.search, options);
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
      const lowered = [...lengths.keys()].filter((input) => targets[input] < lengths[input]);
      if (targets.some((target, input) => target > lengths[input])) this.trade(targets, lowered);
      else this.shorten(lowered[0], this.effortAfter(failed), this.mostDonors(least));
      failed = sum(lengths) < least ? 0 : failed + 1;
      least = Math.min(least, sum(lengths));
      if (least < lockstep.upperBound && (least <= lockstep.search.lowerBound() || ensemble.offerIsDue()))
        ensemble.offer();
    }
    ensemble.offer();
  }

  private shorten(input: number, effort: number, mostDonors: number): void {
    const { isShorter, donors } = this.shortening.run(input, effort, mostDonors);
    if (isShorter) for (const donor of donors) this.targets.postpone(donor, DONOR_WAITS);
    else this.targets.postpone(input, 1);
    this.commit();
  }

  /** The visits that a late chain must resist. */
  private effortAfter(failed: number): number {
    const { points, inputs } = this.ensemble.lockstep.search.instance;
    const perPoint = Math.min(
      VISITS_PER_POINT.most,
      1 + (VISITS_PER_POINT.risePerTurn * failed) / inputs.length,
    );
    return Math.min(this.options.visits, perPoint * points.count);
  }

  /** As many as keep the rise in its limit once the path is shorter. None while a gain waits for its offer. */
  private mostDonors(least: number): number {
    const { upperBound, search } = this.ensemble.lockstep;
    if (least < upperBound || search.random.next() >= this.options.donations) return 0;
    return Math.max(0, least + MOST_RISE + 1 - sum(this.lengths));
  }

  /** Tries targets that give some paths more rounds than they have. */
  private trade(targets: readonly number[], lowered: readonly number[]): void {
    const { lengths } = this;
    if (this.meets(targets)) {
      for (const input of lengths.keys())
        if (targets[input] > lengths[input]) this.targets.postpone(input, 1);
      return this.commit();
    }
    for (const input of lowered) this.targets.postpone(input, 1);
    // Repairing to the old lengths moves on to a different solution.
    this.visits.fadePenalties(0);
    if (this.meets(lengths)) this.commit();
    else this.rollBack();
  }

  private meets(targets: readonly number[]): boolean {
    const { ensemble, repair, lengths, options } = this;
    return !ensemble.lockstep.stopped && repair.run(targets, sum(lengths), options.patience);
  }

  private commit(): void {
    const { paths, center } = this.ensemble;
    this.visits.fadePenalties(0);
    for (const path of paths) {
      const { weights, input } = path;
      if (weights.target !== this.lengths[input] || weights.lateSinks().length > 0) this.survey(path);
    }
    for (let i = 0; i < Math.min(paths.length, SINKS_PER_SURVEY / center.triangleCount); i++) {
      this.survey(paths[this.surveyed++ % paths.length]);
    }
    this.ensemble.checkpoint();
  }

  private rollBack(): void {
    this.visits.rollBack();
    this.ensemble.paths.forEach((path, i) => path.aimAt(this.lengths[i]));
  }

  private survey(path: HotPath): void {
    const length = path.weights.length();
    this.lengths[path.input] = length;
    path.aimAt(length);
    this.targets.crowding[path.input] = Math.log(path.scale * path.weights.total());
  }
}
