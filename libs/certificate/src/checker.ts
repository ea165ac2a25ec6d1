import {
  collectGarbage,
  MEGABYTE,
  machineMemory,
  TooLargeError,
  type Instance,
  type Memory,
} from '@flipcenter/problem';
import type { Solver } from '@flipcenter/sat';
import type { Fact } from '@flipcenter/strategy';
import { FactChecker } from './facts/check-fact';
import { WantsSpread } from './facts/earliest';
import { firstSpread, nextSpread, type Spread } from './facts/spread';
import { searchOn, type BoxSearch } from './total/least-total';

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
}

/** The three kinds of work of a check. Tasks and results are plain data, so a checker may run on another thread. */
export interface Checker {
  /** `work` is what each input of the fact has used of its allowance. */
  checkFact(task: FactTask): Promise<FactOutcome & { readonly work: readonly number[] }>;
  /** The next spread of an input, or undefined when it does not fit in memory. */
  grow(task: SpreadTask): Promise<Spread | undefined>;
  search(task: BoxSearch): Promise<Omit<BoxSearch, 'group'>>;
  /** Gives up what it keeps only to save time. */
  forget(): Promise<void>;
}

/** Facts with other roots need other triangles, so keeping more of them between two facts gains little. */
const MOST_KEPT_BYTES = 250 * MEGABYTE;

/** A checker on this thread. */
export class LocalChecker implements Checker {
  private facts: FactChecker | undefined;

  constructor(
    private readonly instance: Instance,
    private readonly solver: Solver | undefined,
    private readonly memory: Memory = machineMemory(),
  ) {}

  async checkFact({ fact, spreads, allowances }: FactTask): Promise<FactOutcome & { work: number[] }> {
    if (this.facts && this.facts.room.bytes > MOST_KEPT_BYTES) await this.forget();
    const facts = (this.facts ??= new FactChecker(this.instance, this.solver, this.memory));
    const inputs = fact.inputs.map((input) => facts.earliestOf(input));
    inputs.forEach((earliest, k) =>
      Object.assign(earliest, { spread: spreads[k], allowance: allowances[k], work: 0 }),
    );
    const outcome = await facts.doubt(fact).then(outcomeOf, interruption);
    for (const earliest of inputs) earliest.spread = undefined;
    return { ...outcome, work: inputs.map(({ work }) => work) };
  }

  async grow({ input, from }: SpreadTask): Promise<Spread | undefined> {
    const { instance, memory } = this;
    try {
      return from ? nextSpread(from, instance.points, memory) : firstSpread(instance.inputs[input], memory);
    } catch (error) {
      if (error instanceof TooLargeError) return undefined;
      throw error;
    }
  }

  async search(task: BoxSearch): Promise<Omit<BoxSearch, 'group'>> {
    return searchOn(task);
  }

  async forget(): Promise<void> {
    this.facts = undefined;
    collectAll();
  }
}

/** V8 frees dead arrays in the background, and the second collection waits for that. */
export function collectAll(): void {
  collectGarbage();
  collectGarbage();
}

function outcomeOf(doubt: string | undefined): FactOutcome {
  return doubt === undefined ? { kind: 'proved' } : { kind: 'doubted', doubt };
}

function interruption(error: unknown): FactOutcome {
  if (error instanceof WantsSpread) return { kind: 'wants spread', input: error.input };
  if (error instanceof TooLargeError) return { kind: 'too large', message: error.message };
  throw error;
}
