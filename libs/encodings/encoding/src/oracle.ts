import { compactPath, type Instance, type Path } from '@flipcenter/problem';
import { TooLargeError, type Solver, type SolveSettings } from '@flipcenter/sat';
import type { Method } from '@flipcenter/strategy';
import type { Encoding, Question } from './encoding';

export type Answer =
  | { readonly status: 'yes'; readonly paths: Path[] }
  | { readonly status: 'no'; readonly method: Method }
  | { readonly status: 'unknown'; readonly reason: string; readonly tooLarge?: boolean };

/** Answers questions with an encoding and a solver. */
export class Oracle {
  constructor(
    readonly encoding: Encoding,
    readonly solver: Solver,
    /** Hears of each formula that is too large, since most callers just go on to another question. */
    private readonly notice: (message: string) => void = () => undefined,
  ) {}

  objection(instance: Instance): string | undefined {
    const { encoding, solver } = this;
    if (encoding.needsXor && !solver.takesXor) {
      return `the ${encoding.name} encoding needs XOR clauses, which ${solver.name} does not take`;
    }
    return solver.objection() ?? encoding.objection(instance);
  }

  /** The paths of a yes have no empty round, so they may be shorter than was asked. */
  async ask(question: Question, settings: SolveSettings = {}): Promise<Answer> {
    // The user hears of a broken solver at once, and not only when narrowing leaves a question open.
    await this.solver.prepare?.(settings.stopped);
    try {
      const encoded = this.encoding.encode(question, settings.stopped ?? (() => false));
      if (!encoded) return { status: 'unknown', reason: 'the encoding was stopped' };
      if (encoded.refutedByNarrowing) return { status: 'no', method: 'narrowing' };
      const outcome = await this.solver.solve(encoded.formula, settings);
      if (outcome.status === 'unknown') return outcome;
      if (outcome.status === 'unsatisfiable') return { status: 'no', method: 'sat' };
      const paths = encoded.decode(outcome.model).map((path, k) => compactPath(question.starts[k], path));
      return { status: 'yes', paths };
    } catch (error) {
      if (!(error instanceof TooLargeError)) throw error;
      this.notice(error.message);
      return { status: 'unknown', reason: error.message, tooLarge: true };
    }
  }
}
