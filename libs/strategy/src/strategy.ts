import { machineMemory, type Instance, type Memory, type Random, type Solution } from '@flipcenter/problem';
import type { z } from 'zod';
import type { Evidence, Fact } from './facts';
import type { Team } from './team';

/** One way to find solutions or bounds. */
export interface Strategy<Options = unknown> {
  readonly name: string;
  /** Every option has a default and a description, so that `{}` is valid and the docs can list them. */
  readonly options: z.ZodType<Options>;
  /** Why this strategy cannot work on this instance or machine, if it cannot. It must answer quickly. */
  objection(instance: Instance): string | undefined;
  /** Returns when `search.stopped()` says so, or when it has nothing more to try. */
  run(search: Search, options: Options): Promise<void>;
}

/** What a running strategy sees of the race. */
export interface Search {
  readonly instance: Instance;
  readonly random: Random;
  /** Which of the running copies of this strategy this one is, from 0. */
  readonly copy: number;
  /** The threads that run this copy in lockstep: one, unless the profile asks for a team. */
  readonly team: Team;
  /**
   * The memory of the whole process, which all strategies and solvers share. A race and a `LocalSearch` always have
   * it. A `Search` of your own may leave it out, and `memoryOf` then gives that of the machine.
   */
  readonly memory?: Memory;

  /** The best solution of all strategies so far. */
  best(): Solution | undefined;
  /** Its objective, or Infinity. */
  upperBound(): number;
  lowerBound(): number;
  /** Keeps a solution that is better than the best, after verifying it. Throws when it is invalid. */
  offer(solution: Solution): void;
  /** States that no solution is below `bound`, which must follow from the evidence alone. */
  prove(bound: number, reason: Evidence): void;

  /** What all strategies have proved so far. The list only grows. */
  facts(): readonly Fact[];
  learn(fact: Fact): void;
  /** What all strategies have posted on a topic, oldest first. A note may come late, but after all facts that its sender had. */
  notes<Note>(topic: string): readonly Note[];
  /** Posts a value that survives `structuredClone`. Shared memory in it stays shared. */
  post(topic: string, note: unknown): void;
  /**
   * True for the first to ask for a key. It splits work, and says nothing on whether the work gets done.
   * The scope `cluster` takes in the other machines on a queue, at the cost of a round trip. They share solutions,
   * bounds and facts, but no notes.
   */
  claim(key: string, scope?: 'machine' | 'cluster'): boolean;

  /**
   * Whether time is up, the gap is closed, or the user interrupted. Ask every few milliseconds: the call is
   * cheap, it is where a strategy waits while another has its worker, and it is one step of a budget of steps.
   */
  stopped(): boolean;
  /** The share of this strategy's budget that is used, from 0 to 1. Plan by this, never by the clock. */
  progress(): number;

  /**
   * Adds a line to the log of `--verbose`, with the time and the name of the strategy. Without that flag it does
   * nothing. A race always has this method and the next; other searches may lack them, so write `search.log?.(…)`.
   */
  log?(message: string): void;
  /** Counts a call of a solver of the strategy's own, for that log. The run's SAT solver counts its calls itself. */
  countSolverCall?(): void;
}

export function memoryOf(search: Search): Memory {
  return search.memory ?? machineMemory();
}

/** The progress at which this share of the way from now to `end` is gone. It serves as the deadline of a stage. */
export function partWay(search: Pick<Search, 'progress'>, share: number, end = 1): number {
  const now = search.progress();
  return now + share * (end - now);
}
