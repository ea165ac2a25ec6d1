import { machineMemory, TooLargeError, type Instance, type Memory } from '@flipcenter/problem';
import type { Solver } from '@flipcenter/sat';
import type { Fact } from '@flipcenter/strategy';
import { checkFacts } from './check-facts';
import { leastTotal } from './check-total';
import { LocalChecker, type Checker } from './checker';
import { objectionTo } from './objection';
import { withoutIdleInputs } from './solution-lengths';
import { strongest } from './strongest';

export type BoundVerdict =
  { readonly valid: true; readonly lowerBound: number } | { readonly valid: false; readonly error: string };

export interface CheckProgress {
  /** The facts are proved first, and then the total that they force. */
  readonly stage: 'facts' | 'total';
  /** The part of the stage that is done, from 0 to 1. */
  readonly share: number;
}

export interface CheckSettings {
  /** The lengths of a verified solution. What they contradict is refused at once. */
  readonly lengths?: readonly number[];
  readonly memory?: Memory;
  /** Those that do the work, with their own solvers. The default is one on this thread. */
  readonly checkers?: readonly Checker[];
  readonly onProgress?: (progress: CheckProgress) => void;
}

/**
 * Checks that each fact is true, and that together they refute every distance vector with a sum below the bound.
 * The solver is asked only about facts that came from one, and only when narrowing does not prove them.
 */
export async function checkBound(
  instance: Instance,
  bound: number,
  facts: readonly Fact[],
  solver?: Solver,
  { lengths, memory = machineMemory(), checkers: given = [], onProgress }: CheckSettings = {},
): Promise<BoundVerdict> {
  const invalid = (error: string): BoundVerdict => ({ valid: false, error });
  const objection = objectionTo(instance, bound, facts, lengths);
  if (objection !== undefined) return invalid(objection);

  const checkers = given.length > 0 ? given : [new LocalChecker(instance, solver, memory)];
  const needed = strongest(lengths ? facts.map((fact) => withoutIdleInputs(fact, lengths)) : facts);
  try {
    const error = await checkFacts(needed, checkers, memory, (share) =>
      onProgress?.({ stage: 'facts', share }),
    );
    if (error !== undefined) return invalid(error);
  } catch (error) {
    if (error instanceof TooLargeError) return invalid(`the facts cannot be checked: ${error.message}`);
    throw error;
  }
  const proved = await leastTotal(needed, bound, checkers, (share) =>
    onProgress?.({ stage: 'total', share }),
  );
  if (proved < bound) return invalid(`the facts prove a lower bound of only ${proved}, not ${bound}`);
  return { valid: true, lowerBound: bound };
}
