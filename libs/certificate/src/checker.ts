import { hasRoom, machineMemory, TooLargeError, type Instance, type Memory } from '@flipcenter/problem';
import type { Solver } from '@flipcenter/sat';
import type { Fact } from '@flipcenter/strategy';
import { FactChecker } from './facts/check-fact';
import { WantsSpread } from './facts/earliest';
import { firstSpread, nextSpread, type Spread } from './facts/spread';
import { searchOn, type Search } from './total/least-total';

export interface FactTask {
  readonly fact: Fact;
  /** For each input of the fact: a spread, and the work beyond it after which the task asks for a longer one. */
  readonly spreads: readonly Spread[];
  readonly allowances: readonly number[];
}

export type FactOutcome =
  | { readonly kind: 'proved' }
  | { readonly kind: 'doubted'; readonly doubt: string }
  | { readonly kind: 'wants spread'; readonly input: number }
  | { readonly kind: 'too large'; readonly message: string };

export interface SpreadTask {
  readonly input: number;
  readonly from: Spread | undefined;
  readonly horizon: number;
}

/** The three kinds of work of a check. Tasks and results are plain data, so a checker may run on another thread. */
export interface Checker {
  /** `work` is what each input of the fact has used of its allowance. */
  checkFact(task: FactTask): Promise<FactOutcome & { readonly work: readonly number[] }>;
  /** Grows a spread to the horizon, or as far as the memory allows. Undefined when not even the first one fits. */
  grow(task: SpreadTask): Promise<Spread | undefined>;
  search(task: Search): Promise<Omit<Search, 'group'>>;
  /** Gives up what it keeps only to save time. */
  forget(): Promise<void>;
}

/** A checker on this thread. */
export class LocalChecker implements Checker {
  private facts: FactChecker | undefined;

  constructor(
    private readonly instance: Instance,
    private readonly solver: Solver | undefined,
    private readonly memory: Memory = machineMemory(),
  ) {}

  async checkFact({ fact, spreads, allowances }: FactTask): Promise<FactOutcome & { work: number[] }> {
    const facts = (this.facts ??= new FactChecker(this.instance, this.solver, this.memory));
    const inputs = fact.inputs.map((input) => facts.earliestOf(input));
    inputs.forEach((earliest, k) =>
      Object.assign(earliest, { spread: spreads[k], allowance: allowances[k], work: 0 }),
    );
    const outcome = await facts.doubt(fact).then(outcomeOf, interruption);
    for (const earliest of inputs) earliest.spread = undefined;
    return { ...outcome, work: inputs.map(({ work }) => work) };
  }

  async grow({ input, from, horizon }: SpreadTask): Promise<Spread | undefined> {
    const { instance, memory } = this;
    let spread = from;
    try {
      spread ??= firstSpread(instance.inputs[input], memory);
      while (spread.horizon < horizon) spread = nextSpread(spread, instance.points, memory);
    } catch (error) {
      if (!(error instanceof TooLargeError)) throw error;
    }
    return spread;
  }

  async search(task: Search): Promise<Omit<Search, 'group'>> {
    return searchOn(task);
  }

  async forget(): Promise<void> {
    this.facts = undefined;
    hasRoom(this.memory, this.memory.total);
  }
}

function outcomeOf(doubt: string | undefined): FactOutcome {
  return doubt === undefined ? { kind: 'proved' } : { kind: 'doubted', doubt };
}

function interruption(error: unknown): FactOutcome {
  if (error instanceof WantsSpread) return { kind: 'wants spread', input: error.input };
  if (error instanceof TooLargeError) return { kind: 'too large', message: error.message };
  throw error;
}
