// The library. Whatever is exported here has to keep working in every later release.
export type { BoundVerdict, Certificate } from '@flipcenter/certificate';
export type { Points, Triangulation } from '@flipcenter/geometry';
export { greedyPath } from '@flipcenter/greedy';
export {
  centerOf,
  endOf,
  InputError,
  lengthsOf,
  parseInstance,
  parseSolution,
  readCenter,
  readInstance,
  readSolution,
  verify,
  type Instance,
  type InstanceClass,
  type Memory,
  type Path,
  type Round,
  type Solution,
  type SolutionFile,
  type Verdict,
} from '@flipcenter/problem';
export type { Evidence, Fact, Search, Strategy } from '@flipcenter/strategy';
export {
  checkCertificate,
  makeCertificate,
  writeCertificate,
  type CheckOptions,
} from './library/certificate';
export { distance, type Distance } from './library/distance';
export { generate, type GenerateOptions } from './library/generate';
export {
  solve,
  type Gain,
  type Progress,
  type Result,
  type SolveOptions,
  type SolveResult,
} from './library/solve';
export { writeCenter, writeInstance, writeSolution } from './library/write';
export { readCertificate } from './output/certificate-file';
export type { ProfileObject } from './solving/settings';
export type { StrategyObject } from './wiring/strategy-object';
