import { readModel } from './dimacs';
import type { Formula } from './formula';
import type { ProgramOutcome } from './guarded-process';
import type { Outcome } from './solver';

const SATISFIABLE = 10;
const UNSATISFIABLE = 20;
const COMPLAINT_LENGTH = 300;

/** What a solver's process has said about a formula. The reason of an `unknown` is the solver's own message, if any. */
export function answerOf({ status, output, complaint }: ProgramOutcome, formula: Formula): Outcome {
  if (status === UNSATISFIABLE && /^s UNSATISFIABLE$/m.test(output.toString('latin1'))) {
    return { status: 'unsatisfiable' };
  }
  if (status === SATISFIABLE) {
    const model = readModel(output, formula.variableCount);
    if (formula.isSatisfiedBy(model)) return { status: 'satisfiable', model };
    return { status: 'unknown', reason: 'its model does not satisfy the formula' };
  }
  // CryptoMiniSat complains on standard output.
  const said =
    complaint ||
    output
      .subarray(-COMPLAINT_LENGTH)
      .toString()
      .replace(/^[csv]( .*)?$/gm, '');
  return { status: 'unknown', reason: said.trim().replace(/\s+/g, ' ') || `it ended with status ${status}` };
}
