import { Ensemble, Lockstep, repairDefaults } from '@flipcenter/annealing';
import { startingSolution } from '@flipcenter/paths';
import { objectiveOf } from '@flipcenter/problem';
import type { Lookahead } from '@flipcenter/refutation';
import { soloTeam, type Search } from '@flipcenter/strategy';
import { Attempt, sum } from './attempt';
import { ChainSolver } from './chain/chain-solver';
import type { RealisingOptions } from './options';
import { Targets } from './targets';

/**
 * So many targets in a row may resist the annealer before the solver gets two levels, and each doubling of that gives it
 * one more. Fewer tries harder, and fewer targets.
 */
const FAILURES_PER_LEVEL = 8;
/** The deep test's work before the solver starts. It rises where targets turn out impossible, as they do near the bound. */
const DEEP_WORK = { least: 100_000, most: 1_500_000, rise: 2, fall: 0.7 };
/** After a gain, what has resisted before counts for this much. */
const FADE = 0.7;

/**
 * Lowers the objective by targets that no test refutes. Each step tries one: the nearest vector that is a round below
 * the best solution, or the vector at the bound where that is cheaper for each round gained.
 *
 * It works on one thread. Copies and members share their gains and facts, and claim their targets.
 */
export class Descent {
  private ensemble: Ensemble | undefined;
  /** The objective of the best solution when the ensemble last had it. */
  private objective = Infinity;
  private readonly targets: Targets;
  private readonly solver: ChainSolver;
  private readonly tries = new Map<string, number>();
  private failures = 0;
  private deepWork = DEEP_WORK.least;

  constructor(
    private readonly search: Search,
    private readonly lookahead: Lookahead,
    private readonly options: RealisingOptions,
  ) {
    this.targets = new Targets(search, lookahead.pace);
    this.solver = new ChainSolver(search.random, lookahead.pace);
  }

  /** Refutes or tries one target. `survivor` is a vector at the bound. False when it finds no target. */
  step(survivor?: readonly number[]): boolean {
    const { search, lookahead } = this;
    lookahead.pace();
    const ensemble = this.upToDate();
    const target = this.nextTarget(survivor);
    if (!target) {
      this.targets.recall();
      return false;
    }
    const fact = lookahead.refuter.refuteShallow(target) ?? lookahead.refuter.refuteAgain(target);
    if (fact) search.learn(fact);
    else this.tryTarget(ensemble, target);
    return true;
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

  private nextTarget(survivor: readonly number[] | undefined): readonly number[] | undefined {
    const { targets, objective } = this;
    const candidates = [targets.nearest(objective - 1), survivor].flatMap((vector) =>
      vector && sum(vector) < objective && !targets.isPostponed(vector) ? [vector] : [],
    );
    const costs = candidates.map((vector) => targets.costOf(vector) / (objective - sum(vector)));
    return candidates[costs.indexOf(Math.min(...costs))];
  }

  private tryTarget(ensemble: Ensemble, target: readonly number[]): void {
    const { search, targets } = this;
    const key = target.join();
    const tries = this.tries.get(key) ?? 0;
    this.tries.set(key, tries + 1);
    if (!search.claim(`realise ${key} ${tries}`, 'cluster')) return targets.noteTaken(target);
    const effort = Math.max(
      tries > 0 ? 1 + (tries >> 1) : 0,
      Math.floor(Math.log2(1 + this.failures / FAILURES_PER_LEVEL)),
    );
    const attempt = new Attempt(search, this.lookahead, ensemble, this.solver, target, this.options);
    const cost = targets.costOf(target),
      p0 = performance.now();
    const outcome = attempt.run({
      levels: effort > 0 ? effort + 1 : 0,
      deepWork: this.deepWork,
      repeats: tries,
    });
    if (effort > 0) this.adaptDeepWork(outcome === 'refuted');
    if (process.env.V)
      search.log?.(
        `${search.team.rank} target ${sum(target)} cost ${cost.toFixed(1)} effort ${effort}: ${outcome} ${(performance.now() - p0) | 0}ms`,
      );
    if (outcome === 'gained') {
      const solution = ensemble.solution();
      search.offer(solution);
      this.noteGain(objectiveOf(solution));
    } else if (outcome === 'resisted') {
      this.failures++;
      if (effort > 0) targets.postpone(target);
      const amount = (effort > 0 ? 1 : 0.5) / Math.sqrt(attempt.resisting.length);
      for (const input of attempt.resisting) targets.noteResistance(input, target[input], amount);
    }
    targets.survey(ensemble);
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
