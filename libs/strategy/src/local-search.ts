import { machineMemory, Random, type Instance, type Memory, type Solution } from '@flipcenter/problem';
import type { Board } from './board';
import type { Budget } from './budget';
import type { Evidence, Fact } from './facts';
import type { Search } from './strategy';
import { soloTeam, type Team } from './team';

/** A search on one thread with a board of its own, for tests and for sub-problems. It ends with its budget. */
export class LocalSearch implements Search {
  readonly instance: Instance;
  readonly copy: number = 0;
  readonly team: Team = soloTeam;
  private readonly claimed = new Set<string>();

  constructor(
    readonly board: Board,
    private readonly budget: Budget,
    readonly random: Random = new Random(1),
    readonly memory: Memory = machineMemory(),
  ) {
    this.instance = board.instance;
  }

  best(): Solution | undefined {
    return this.board.best;
  }

  upperBound(): number {
    return this.board.upperBound;
  }

  lowerBound(): number {
    return this.board.lowerBound;
  }

  offer(solution: Solution): void {
    this.board.offer(solution);
  }

  prove(bound: number, reason: Evidence): void {
    this.board.prove(bound, reason);
  }

  facts(): readonly Fact[] {
    return this.board.facts;
  }

  learn(fact: Fact): void {
    this.board.learn(fact);
  }

  notes<Note>(topic: string): readonly Note[] {
    return this.board.notes(topic) as Note[];
  }

  post(topic: string, note: unknown): void {
    this.board.notes(topic).push(note);
  }

  claim(key: string): boolean {
    return this.claimed.size < this.claimed.add(key).size;
  }

  stopped(): boolean {
    this.budget.step();
    return this.board.closed || this.budget.used() >= 1;
  }

  progress(): number {
    return Math.min(1, this.budget.used());
  }
}
