// Versions of a solver differ in their flags: Kissat up to 3.1.1 has no `--lucky`, and ends at once when it gets that.
// A probe finds out by trying, since a version number says nothing of a fork or a wrapper.
import { answerOf } from './answer';
import { dimacsChunks } from './dimacs';
import { Formula } from './formula';
import { runGuarded } from './guarded-process';
import type { Program } from './programs';
import type { SolveSettings } from './solver';

export interface Probe {
  /** Why the program does not work, even with none of our flags. */
  readonly fault?: string;
  /** The flags that it does not take, without their values. */
  readonly refused: readonly string[];
}

/** With these a solver gets every flag that any search gives it. */
const FULLEST: SolveSettings = { conflicts: 1000, threads: 1 };

/**
 * Counted in the polls of a running process, 50 a second, so that the time in which a strategy is parked does not
 * count. A solver answers within the first few. Not asking `stopped` until then keeps a budget of steps repeatable.
 */
const POLLS = { unasked: 10, most: 250 };

/** Tries a program on two tiny formulas. It gives nothing when `stopped` said so. */
export async function probe(
  path: string,
  program: Program,
  stopped: () => boolean,
): Promise<Probe | undefined> {
  let wasStopped = false;
  let hangs = false;
  const faultWith = (flags: readonly string[]): Promise<string | undefined> => {
    let polls = 0;
    return faultOf([path, ...flags], () => {
      hangs ||= ++polls > POLLS.most;
      return hangs || (wasStopped ||= polls > POLLS.unasked && stopped());
    });
  };
  const flags = program.flags(FULLEST);
  if ((await faultWith(flags)) === undefined) return { refused: [] };
  if (hangs) return { fault: 'it gives no answer on a tiny formula', refused: [] };

  const refused: string[] = [];
  const fault = wasStopped ? undefined : await faultWith([]);
  // Each flag is tried on top of those that passed, so that the whole rest is known to work.
  const taken: string[] = [];
  for (const flag of fault === undefined ? withValues(flags) : []) {
    if (wasStopped) break;
    if ((await faultWith([...taken, ...flag])) === undefined) taken.push(...flag);
    else refused.push(nameOf(flag));
  }
  return wasStopped ? undefined : { fault, refused };
}

export function withoutFlags(flags: readonly string[], refused: readonly string[]): string[] {
  return withValues(flags)
    .filter((flag) => !refused.includes(nameOf(flag)))
    .flat();
}

/** Keeps a flag and its value together, as in `-c 1000`. */
function withValues(words: readonly string[]): string[][] {
  const flags: string[][] = [];
  for (const word of words) {
    if (word.startsWith('-')) flags.push([word]);
    else flags[flags.length - 1].push(word);
  }
  return flags;
}

function nameOf([word]: readonly string[]): string {
  return word.split('=')[0];
}

/** Asks about one formula of each kind. */
async function faultOf(command: readonly string[], stopped: () => boolean): Promise<string | undefined> {
  const formula = new Formula();
  const variable = formula.variable();
  for (const [literal, expected] of [
    [variable, 'satisfiable'],
    [-variable, 'unsatisfiable'],
  ] as const) {
    formula.clause(literal);
    const answer = answerOf(await runGuarded(command, dimacsChunks(formula), stopped), formula);
    if (answer.status !== expected)
      return answer.status === 'unknown' ? answer.reason : 'it gives a wrong answer';
  }
  return undefined;
}
