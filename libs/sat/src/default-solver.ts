import type { Formula } from './formula';
import type { Environment } from './locate';
import { ProcessSolver, type SolverContext } from './process-solver';
import { PROGRAMS, SOLVER_NAMES } from './programs';
import type { Outcome, Solver, SolveSettings } from './solver';

/** The fastest solver that is installed. When it fails on a formula, the next one is asked. With none, it objects. */
export function defaultSolver(
  needsXor = false,
  environment: Environment = process.env,
  context: SolverContext = {},
): Solver {
  const fitting = SOLVER_NAMES.map((name) => new ProcessSolver(name, environment, context)).filter(
    (solver) => solver.takesXor || !needsXor,
  );
  const usable = (): ProcessSolver[] => fitting.filter((solver) => solver.objection() === undefined);
  const first = (): ProcessSolver =>
    usable()[0] ?? fitting.find(({ location }) => location.path !== undefined) ?? fitting[0];
  const told = new Set<string>();
  const tell = (message: string): void => {
    if (told.size < told.add(message).size) context.notice?.(message);
  };

  /** Probes one after the other, up to the first that works. */
  async function prepare(stopped?: () => boolean): Promise<void> {
    let passedOver: string | undefined;
    for (const solver of fitting) {
      const { name, location } = solver;
      if (location.path === undefined) {
        // A solver that is just not installed is no news, unless the user has named its path.
        if (environment[PROGRAMS[name].variable]) tell(location.problem);
      } else if ((await solver.probe(stopped))?.fault) {
        passedOver ??= name;
      } else {
        if (passedOver) tell(`${name} is used instead of ${passedOver}`);
        return;
      }
    }
  }

  async function solve(formula: Formula, settings: SolveSettings = {}): Promise<Outcome> {
    await prepare(settings.stopped);
    const [solver = first(), ...others] = usable();
    let attempt = await solver.attempt(formula, settings);
    for (const other of others) {
      if (!attempt.failed) break;
      tell(`${other.name} takes the formulas on which ${solver.name} fails`);
      attempt = await other.attempt(formula, settings);
    }
    return attempt.outcome;
  }

  return {
    get name() {
      return first().name;
    },
    get takesXor() {
      return first().takesXor;
    },
    objection: () => first().objection(),
    prepare,
    solve,
  };
}
