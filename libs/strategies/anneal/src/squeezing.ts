import { Mending, lateChains, Repair, Visits, type Ensemble, type HotPath } from '@flipcenter/annealing';
import { NONE } from '@flipcenter/geometry';
import { sum } from '@flipcenter/problem';
import type { Options } from './options';
import { Targets } from './targets';

/**
 * After an attempt, paths with about this many sinks together are measured again, in turn. More notice sooner
 * that a path has become shorter by the way, and make each attempt dearer.
 */
const SINKS_PER_SURVEY = 40_000;
/** With more late chains left, no path gets a round more. One donor seldom frees more than one last flip, with its two sinks. */
const MOST_LATE_FOR_DONATION = 2;
/**
 * While no attempt gains, the effort rises by this many times the first for each turn of all paths, up to the most. A
 * steeper rise mends harder chains, and tries fewer donors.
 */
const EFFORT = { risePerTurn: 2, most: 5 };

/**
 * The second stage of a run: it asks a path for a round less, and mends the chains that are then late. Between attempts
 * the ensemble is at its checkpoint, where each path is within its entry of `lengths`.
 *
 * ```
 * one path a round shorter ─ fails ─► and another a round longer ─ fails ─► the old lengths ─ fails ─► roll back
 *            │                                    │                                │
 *            └────────────────────────────────────┴────────────────────────────────┴──► new checkpoint
 * ```
 * So the objective never rises, and what was mended before a chain resisted stays mended.
 */
export class Squeezing {
  private readonly lengths: number[];
  private readonly repair: Repair;
  private readonly targets: Targets;
  private readonly visits: Visits;
  /** By input, the places of the chains that resisted last. They are tried first, so that an attempt fails early. */
  private readonly hardPlaces: number[][] = [];
  private surveyed = 0;

  constructor(
    private readonly ensemble: Ensemble,
    private readonly options: Options,
  ) {
    const { paths, lockstep } = ensemble;
    this.visits = new Visits(ensemble, options);
    this.repair = new Repair(ensemble, this.visits);
    this.targets = new Targets(lockstep.search, options);
    this.lengths = paths.map(() => Infinity);
    this.commit();
  }

  /** Attempts until so many in a row have gained nothing, or `enough` says so after one that has not. */
  run(failures: number, enough: (failed: number, objective: number) => boolean): void {
    const { ensemble, lengths } = this;
    const { lockstep } = ensemble;
    // Small instances gain more from many quick attempts.
    const effort = Math.min(this.options.visits, lockstep.search.instance.points.count);
    let least = sum(lengths);
    for (let failed = 0; failed < failures && !enough(failed, least) && lockstep.step();) {
      const targets = this.targets.next(lengths);
      if (!targets) break;
      this.attempt(
        targets,
        effort * Math.min(EFFORT.most, 1 + (EFFORT.risePerTurn * failed) / lengths.length),
      );
      failed = sum(lengths) < least ? 0 : failed + 1;
      least = Math.min(least, sum(lengths));
      if (least < lockstep.upperBound && (least <= lockstep.search.lowerBound() || ensemble.offerIsDue()))
        ensemble.offer();
    }
    ensemble.offer();
  }

  /** `effort` is the visits that a late chain must resist. */
  private attempt(targets: number[], effort: number): void {
    const { lengths } = this;
    const lowered = [...lengths.keys()].filter((input) => targets[input] < lengths[input]);
    const isTrade = targets.some((target, input) => target > lengths[input]);
    if (isTrade) return this.trade(targets, lowered);
    const [input] = lowered;
    const path = this.ensemble.paths[input];
    const mending = new Mending(this.ensemble, this.visits, true);
    path.aimAt(targets[input]);
    const late = this.shorten(input, mending, effort);
    if (late === 0) return this.commit();
    const donor = late <= MOST_LATE_FOR_DONATION ? this.pickDonor(mending.blame.with(input, 0)) : NONE;
    if (donor !== NONE) {
      this.ensemble.checkpoint();
      return this.trade(targets.with(donor, targets[donor] + 1), lowered);
    }
    this.targets.postpone(input, 1);
    this.commit();
  }

  /** Mends the late chains of a path until too many have resisted for a donor to help. Returns how many are left. */
  private shorten(input: number, mending: Mending, effort: number): number {
    const { ensemble } = this;
    const hardBefore = this.hardPlaces[input] ?? [];
    for (;;) {
      const late = lateChains(ensemble);
      const hard = late.filter((chain) => mending.hasResisted(chain, effort));
      const open = late.filter((chain) => !hard.includes(chain));
      if (open.length === 0 || hard.length > MOST_LATE_FOR_DONATION) {
        this.hardPlaces[input] = hard.map(({ place }) => place);
        return late.length;
      }
      const known = open.find(({ place }) => hardBefore.includes(place));
      mending.mend(known ?? open[ensemble.lockstep.search.random.below(open.length)], effort);
    }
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

  /** A path that was often in the way, or NONE. */
  private pickDonor(blame: readonly number[]): number {
    const { random } = this.ensemble.lockstep.search;
    if (random.next() >= this.options.donations) return NONE;
    const chances = blame.map((passes) => passes ** 2);
    let rest = random.next() * sum(chances);
    return chances.findIndex((chance) => (rest -= chance) < 0);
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
