export { TooLargeError } from '@flipcenter/problem';
export { dimacsChunks } from './dimacs';
export { FALSE, Formula, TRUE, type Literal, type Model } from './formula';
export { defaultSolver } from './default-solver';
export { ProcessSolver, type SolverContext } from './process-solver';
export { PROGRAMS, SOLVER_NAMES, type SolverName } from './programs';
export type { Outcome, Solver, SolveSettings } from './solver';
