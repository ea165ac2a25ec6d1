import { hasRoom, machineMemory, wouldNotFit, type Memory } from '@flipcenter/problem';
import { dimacsChunks, readModel } from './dimacs';
import type { Formula } from './formula';
import { runGuarded, type Ending } from './guarded-process';
import { locate, type Environment, type Location } from './locate';
import { MemoryGrant } from './memory-grant';
import { PROGRAMS, SOLVER_NAMES, type SolverName } from './programs';
import type { Outcome, Solver, SolveSettings } from './solver';

const SATISFIABLE = 10;
const UNSATISFIABLE = 20;

/** The run that a solver works for. */
export interface SolverContext {
  /** That of the machine by default. */
  readonly memory?: Memory;
  /** Hears what the user should read, such as why a call got no answer. The same message may come many times. */
  readonly notice?: (message: string) => void;
}

/** An installed solver, run as a child process for each formula. */
export class ProcessSolver implements Solver {
  readonly takesXor: boolean;
  readonly location: Location;

  constructor(
    readonly name: SolverName,
    environment: Environment = process.env,
    private readonly context: SolverContext = {},
  ) {
    this.takesXor = PROGRAMS[name].takesXor;
    this.location = locate(PROGRAMS[name], environment);
  }

  objection(): string | undefined {
    if (this.location.path !== undefined) return undefined;
    return `${this.location.problem}; \`flipcenter doctor\` says how to get a SAT solver`;
  }

  async solve(formula: Formula, settings: SolveSettings = {}): Promise<Outcome> {
    if (formula.contradictory) return { status: 'unsatisfiable' };
    if (this.location.path === undefined) return this.unknown(this.location.problem);
    if (formula.xors.count > 0 && !this.takesXor) return this.unknown('it takes no XOR clauses');
    const command = [this.location.path, ...PROGRAMS[this.name].flags(settings)];
    const { memory = machineMemory() } = this.context;
    const grant = new MemoryGrant(memory, PROGRAMS[this.name], formula, settings.threads);
    if (!hasRoom(memory, grant.bytes)) return this.tooLarge(memory);
    const stopped = (): boolean => grant.exceeded || (settings.stopped?.() ?? false);
    const ending = await runGuarded(command, dimacsChunks(formula), stopped, (pid) => grant.update(pid));
    return grant.exceeded ? this.tooLarge(memory) : this.outcomeOf(ending, formula);
  }

  private tooLarge(memory: Memory): Outcome {
    const reason = wouldNotFit(memory, `${this.name} with its formula`);
    this.context.notice?.(reason);
    return { status: 'unknown', reason, tooLarge: true };
  }

  private outcomeOf({ status, output, complaint }: Ending, formula: Formula): Outcome {
    if (status === UNSATISFIABLE && /^s UNSATISFIABLE$/m.test(output.toString('latin1'))) {
      return { status: 'unsatisfiable' };
    }
    if (status === SATISFIABLE) {
      const model = readModel(output, formula.variableCount);
      if (formula.isSatisfiedBy(model)) return { status: 'satisfiable', model };
      return this.unknown('its model does not satisfy the formula');
    }
    return this.unknown(complaint || `it ended with status ${status}`);
  }

  private unknown(cause: string): Outcome {
    return { status: 'unknown', reason: `${this.name} gave no answer: ${cause}` };
  }
}

/** The fastest solver that is installed. When there is none, the result objects. */
export function defaultSolver(
  needsXor = false,
  environment: Environment = process.env,
  context: SolverContext = {},
): Solver {
  const fitting = SOLVER_NAMES.map((name) => new ProcessSolver(name, environment, context)).filter(
    (solver) => solver.takesXor || !needsXor,
  );
  return fitting.find((solver) => solver.objection() === undefined) ?? fitting[0];
}
