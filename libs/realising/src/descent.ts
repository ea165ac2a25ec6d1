import { Ensemble, lateChains, Lockstep, repairDefaults } from '@flipcenter/annealing';
import { startingSolution } from '@flipcenter/paths';
import { objectiveOf, sum } from '@flipcenter/problem';
import type { Lookahead } from '@flipcenter/refutation';
import { soloTeam, type Search } from '@flipcenter/strategy';
import { Attempt } from './attempt';
import { ChainSolver } from './chain/chain-solver';
import type { RealisingOptions } from './options';
import { Targets } from './targets';
import { WatchedVector } from './watched-vector';

/**
 * So many targets in a row may resist the annealer before the solver gets two levels, and each doubling of that gives it
 * one more. Fewer tries harder, and fewer targets.
 */
const FAILURES_PER_LEVEL = 8;
/** The same at the bound, where the solver has two levels from the start, and few targets are left to try instead. */
const FAILURES_PER_LEVEL_AT_BOUND = 2;
/** After a gain, what has resisted before counts for this much. */
const FADE = 0.7;
/** An attempt has made progress when it leaves less than this share of the late chains. */
const PROGRESS = 0.7;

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
 * The target is the nearest vector of some total that no fact refutes. While the climb waits at a **survivor**, a vector
 * that a deep test has not refuted, that total is the bound: a solution there closes the gap, and a refutation is one
 * that the proof needs. Otherwise it is a round below the best solution. The descent stays with a target for as long as
 * each attempt leaves fewer chains late.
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
  private failures = 0;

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
    const atBound = survivor && this.isOpen(survivor) ? survivor : undefined;
    const target = this.nextTarget(atBound);
    if (!target) return false;
    const { refuter } = lookahead;
    const fact = refuter.refuteShallow(target.lengths) ?? refuter.refuteAgain(target.lengths);
    if (fact) search.learn(fact);
    else this.tryTarget(ensemble, target, atBound);
    return true;
  }

  /** Whether the solver has made no progress with a vector more than once, or with several others since the last gain. */
  hasStalled(vector: readonly number[]): boolean {
    return (this.records.get(vector.join())?.stalls ?? 0) > 1 || this.failures > FAILURES_PER_LEVEL;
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

  private isOpen(vector: WatchedVector): boolean {
    return sum(vector.lengths) < this.objective && vector.stands();
  }

  private nextTarget(survivor: WatchedVector | undefined): WatchedVector | undefined {
    const { targets, unfinished } = this;
    this.unfinished = undefined;
    if (unfinished && this.isOpen(unfinished)) return unfinished;
    const nearest = targets.nearest(survivor ? sum(survivor.lengths) : this.objective - 1);
    if (nearest) return new WatchedVector(this.search, nearest);
    targets.recall();
    return survivor;
  }

  private tryTarget(ensemble: Ensemble, target: WatchedVector, survivor: WatchedVector | undefined): void {
    const { search, targets } = this;
    const key = target.lengths.join();
    const record = this.records.get(key) ?? { tries: 0, stalls: 0, fewestLate: Infinity };
    this.records.set(key, record);
    // When no other target is left, threads race for the survivor, each from its own paths.
    if (target !== survivor && !search.claim(`realise ${key} ${record.tries++}`, 'cluster'))
      return targets.noteTaken(target.lengths);
    const levels = this.levelsFor(record, survivor !== undefined);
    const attempt = new Attempt(search, this.lookahead, ensemble, this.solver, target, this.options);
    const outcome = attempt.run(levels);
    const late = lateChains(ensemble).length;
    if (outcome === 'gained') {
      const solution = ensemble.solution();
      search.offer(solution);
      this.noteGain(objectiveOf(solution));
      this.unfinished = target;
    } else if (outcome === 'resisted') {
      if (levels > 0 && late < PROGRESS * Math.min(record.fewestLate, attempt.leftByAnnealer)) {
        record.fewestLate = late;
        this.unfinished = target;
      } else this.noteFailure(target.lengths, attempt.resisting, levels > 0 ? record : undefined);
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
  private levelsFor({ tries, stalls }: TargetRecord, isAtBound: boolean): number {
    const ofTarget = isAtBound || tries > 1 ? 1 + ((stalls + 1) >> 1) : 0;
    const ofAll = isAtBound
      ? 1 + Math.log2(1 + this.failures / FAILURES_PER_LEVEL_AT_BOUND)
      : Math.log2(1 + this.failures / FAILURES_PER_LEVEL);
    const effort = Math.max(ofTarget, Math.floor(ofAll));
    return effort > 0 ? effort + 1 : 0;
  }

  private noteGain(objective: number): void {
    this.objective = objective;
    this.failures >>= 1;
    this.targets.fade(FADE);
    this.targets.recall();
  }
}
