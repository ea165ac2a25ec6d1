import { objectiveOf, type Memory, type Random, type Solution } from '@flipcenter/problem';
import { Board, factSchema, LocalSearch, type Budget, type Evidence, type Fact } from '@flipcenter/strategy';
import type { Standings } from './standings';

export interface CallerSearchSettings {
  readonly strategy: string;
  readonly budget: Budget;
  readonly random: Random;
  readonly memory: Memory;
  /** Called at each step. It says whether the run is over, whatever the budget. */
  readonly isOver: () => boolean;
  /** Throws once the inputs have changed, since nothing that is verified against them counts from then on. */
  readonly checkInputs: () => void;
}

/** The search of a strategy on the thread that holds the standings. Its notes and claims are its own. */
export class CallerSearch extends LocalSearch {
  constructor(
    private readonly standings: Standings,
    private readonly settings: CallerSearchSettings,
  ) {
    super(new Board(standings.instance), settings.budget, settings.random, settings.memory);
  }

  override best(): Solution | undefined {
    return this.standings.best;
  }

  override upperBound(): number {
    return this.standings.upperBound;
  }

  override lowerBound(): number {
    return this.standings.lowerBound;
  }

  override offer(solution: Solution): void {
    if (objectiveOf(solution) >= this.upperBound()) return;
    this.settings.checkInputs();
    this.standings.offer(solution, this.settings.strategy);
  }

  override prove(bound: number, reason: Evidence): void {
    if (!Number.isInteger(bound)) throw new Error(`the lower bound ${bound} is no integer`);
    if (bound <= this.lowerBound()) return;
    this.settings.checkInputs();
    this.standings.proofsMayBeKept = false;
    this.standings.prove(bound, { facts: reason.facts.map(wellFormed) }, this.settings.strategy);
  }

  override facts(): readonly Fact[] {
    return this.standings.facts;
  }

  override learn(fact: Fact): void {
    this.standings.proofsMayBeKept = false;
    this.standings.learn(wellFormed(fact), this.settings.strategy);
  }

  override stopped(): boolean {
    return this.settings.isOver() || super.stopped();
  }

  log(message: string): void {
    this.standings.emit('log', String(message), this.settings.strategy);
  }
}

/** A copy, so that the strategy cannot change it afterwards. */
function wellFormed(fact: Fact): Fact {
  const copy = factSchema.safeParse(fact).data;
  if (!copy) throw new Error(`${JSON.stringify(fact)} is no fact`);
  return copy;
}
