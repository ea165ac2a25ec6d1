// The library. Whatever is exported here has to keep working in every later release.
export type { Points, Triangulation } from '@flipcenter/geometry';
export { greedyPath } from '@flipcenter/greedy';
export {
  endOf,
  InputError,
  parseInstance,
  parseSolution,
  readInstance,
  readSolution,
  verify,
  type Instance,
  type Memory,
  type Path,
  type Round,
  type Solution,
  type SolutionFile,
  type Verdict,
} from '@flipcenter/problem';
export type { Evidence, Fact, Search, Strategy } from '@flipcenter/strategy';
export { solve, type Gain, type Progress, type Result, type SolveOptions } from './library/solve';
export { writeInstance, writeSolution } from './library/write';
