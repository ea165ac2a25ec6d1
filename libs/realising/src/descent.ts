import { Ensemble, Lockstep, repairDefaults } from '@flipcenter/annealing';
import { startingSolution } from '@flipcenter/paths';
import { objectiveOf, sum } from '@flipcenter/problem';
import type { Lookahead } from '@flipcenter/refutation';
import { soloTeam, type Search } from '@flipcenter/strategy';
import { Attempt } from './attempt';
import { ChainSolver } from './chain/chain-solver';
import { lateChains } from './late-chains';
import type { RealisingOptions } from './options';
import { Targets } from './targets';
import { WatchedVector } from './watched-vector';

/**
 * So many targets in a row may resist the annealer before the solver gets two levels, and each doubling of that gives it
 * one more. Fewer tries harder, and fewer targets.
 */
const FAILURES_PER_LEVEL = 8;
/** The deep test's work before the solver starts. It rises where targets turn out impossible, as they do near the bound. */
const DEEP_WORK = { least: 100_000, most: 1_500_000, rise: 2, fall: 0.7 };
/** After a gain, what has resisted before counts for this much. */
const FADE = 0.7;
/** An attempt has made progress when it leaves less than this share of the late chains. */
const PROGRESS = 0.7;
/** After the survivor has resisted, so many other targets get the solver before it does again. */
const TURNS_BETWEEN_SURVIVORS = 3;

interface TargetRecord {
  tries: number;
  /** The tries in which the solver made no progress. */
  stalls: number;
  /** The fewest late chains that a try has left. */
  fewestLate: number;
}

/**
 * Lowers the objective by targets that no test refutes, one in each step.
 *
 * A **survivor**, a vector at the bound that a deep test has not refuted, comes first: it is mostly possible, and closes the
 * gap. Otherwise, and while the survivor resists, the target is the nearest vector that is a round below the best
 * solution. The descent stays with a target for as long as each attempt leaves fewer chains late.
 *
 * It works on one thread. Copies and members share their gains and facts, and claim their targets.
 */
export class Descent {
  private ensemble: Ensemble | undefined;
  /** The objective of the best solution when the ensemble last had it. */
  private objective = Infinity;
  private readonly targets: Targets;
  private readonly solver: ChainSolver;
  private readonly records = new Map<string, TargetRecord>();
  /** The target of the last attempt, if that made progress. */
  private unfinished: WatchedVector | undefined;
  private turnsToSurvivor = 0;
  private failures = 0;
  private deepWork = DEEP_WORK.least;

  constructor(
    private readonly search: Search,
    private readonly lookahead: Lookahead,
    private readonly options: RealisingOptions,
  ) {
    this.targets = new Targets(search, lookahead);
    this.solver = new ChainSolver(search.random, lookahead.pace);
  }

  /** Refutes or tries one target. False when it finds none. */
  step(survivor?: WatchedVector): boolean {
    const { search, lookahead } = this;
    lookahead.pace();
    const ensemble = this.upToDate();
    const target = this.nextTarget(survivor);
    if (!target) return false;
    const { lengths } = target;
    const isSurvivor = lengths.join() === survivor?.lengths.join();
    const { refuter } = lookahead;
    const fact = isSurvivor ? undefined : (refuter.refuteShallow(lengths) ?? refuter.refuteAgain(lengths));
    if (fact) search.learn(fact);
    else this.tryTarget(ensemble, target, isSurvivor);
    return true;
  }

  /** Whether the solver has made no progress with a vector more than once. */
  hasStalled(vector: readonly number[]): boolean {
    return (this.records.get(vector.join())?.stalls ?? 0) > 1;
  }

  private upToDate(): Ensemble {
    const { search } = this;
    const best = startingSolution(search);
    this.lookahead.followBest();
    if (this.ensemble && this.objective === objectiveOf(best)) return this.ensemble;
    // The old one's memory is free for the new one.
    this.ensemble = undefined;
    this.ensemble = new Ensemble(new Lockstep(search, soloTeam), best, repairDefaults.growth);
    this.targets.survey(this.ensemble);
    this.noteGain(objectiveOf(best));
    return this.ensemble;
  }

  private nextTarget(survivor: WatchedVector | undefined): WatchedVector | undefined {
    const { targets, objective, unfinished } = this;
    this.unfinished = undefined;
    const stands = (vector: WatchedVector | undefined): boolean =>
      vector !== undefined && sum(vector.lengths) < objective && vector.stands();
    if (stands(unfinished)) return unfinished;
    if (stands(survivor) && this.turnsToSurvivor <= 0) return survivor;
    const nearest = targets.nearest(objective - 1);
    if (nearest) return new WatchedVector(this.search, nearest);
    targets.recall();
    return stands(survivor) ? survivor : undefined;
  }

  private tryTarget(ensemble: Ensemble, target: WatchedVector, isSurvivor: boolean): void {
    const { search, targets } = this;
    const key = target.lengths.join();
    const record = this.records.get(key) ?? { tries: 0, stalls: 0, fewestLate: Infinity };
    this.records.set(key, record);
    // Threads race for the survivor, each from its own paths.
    if (!isSurvivor && !search.claim(`realise ${key} ${record.tries++}`, 'cluster'))
      return targets.noteTaken(target.lengths);
    const levels = this.levelsFor(isSurvivor || record.tries > 1, record.stalls);
    const attempt = new Attempt(search, this.lookahead, ensemble, this.solver, target, this.options);
    const outcome = attempt.run({ levels, deepWork: this.deepWork, stalls: record.stalls });
    const late = lateChains(ensemble).length;
    if (levels > 0) {
      this.adaptDeepWork(outcome === 'refuted');
      this.turnsToSurvivor--;
    }
    if (outcome === 'gained') {
      const solution = ensemble.solution();
      search.offer(solution);
      this.noteGain(objectiveOf(solution));
      this.unfinished = target;
    } else if (outcome === 'resisted') {
      if (levels > 0 && late < PROGRESS * Math.min(record.fewestLate, attempt.lateAtFirst)) {
        record.fewestLate = late;
        this.unfinished = target;
      } else {
        this.noteFailure(target.lengths, attempt.resisting, levels > 0 ? record : undefined);
        if (isSurvivor) this.turnsToSurvivor = TURNS_BETWEEN_SURVIVORS;
      }
    }
    targets.survey(ensemble);
  }

  /** Makes the lengths of the resisting inputs dearer. `stalled` is the target's record if the solver has tried too. */
  private noteFailure(target: readonly number[], resisting: readonly number[], stalled?: TargetRecord): void {
    const { targets } = this;
    this.failures++;
    const amount = (stalled ? 1 : 0.5) / Math.sqrt(resisting.length);
    for (const input of resisting) targets.noteResistance(input, target[input], amount);
    if (!stalled) return;
    stalled.stalls++;
    targets.postpone(target);
  }

  /** The solver gets two levels or none at first, and more as the target, or all targets, keep resisting. */
  private levelsFor(needsSolver: boolean, stalls: number): number {
    const ofTarget = needsSolver ? 1 + ((stalls + 1) >> 1) : 0;
    const effort = Math.max(ofTarget, Math.floor(Math.log2(1 + this.failures / FAILURES_PER_LEVEL)));
    return effort > 0 ? effort + 1 : 0;
  }

  private adaptDeepWork(wasRefuted: boolean): void {
    const wanted = this.deepWork * (wasRefuted ? DEEP_WORK.rise : DEEP_WORK.fall);
    this.deepWork = Math.max(DEEP_WORK.least, Math.min(DEEP_WORK.most, wanted));
  }

  private noteGain(objective: number): void {
    this.objective = objective;
    this.failures >>= 1;
    this.targets.fade(FADE);
    this.targets.recall();
  }
}
