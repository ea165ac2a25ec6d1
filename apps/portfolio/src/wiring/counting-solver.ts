import type { Solver } from '@flipcenter/sat';

/** The same solver, which calls `onCall` for each formula that it is given. */
export function countingSolver(solver: Solver, onCall: () => void): Solver {
  return {
    get name() {
      return solver.name;
    },
    get takesXor() {
      return solver.takesXor;
    },
    objection: () => solver.objection(),
    prepare: async (stopped) => solver.prepare?.(stopped),
    solve(formula, settings) {
      onCall();
      return solver.solve(formula, settings);
    },
  };
}
