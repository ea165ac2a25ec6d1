export { IncrementalSolver, type Answer } from './incremental-solver';
export { FALSE, not, TRUE, variableOf, type Literal } from './literals';
