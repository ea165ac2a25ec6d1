export type { Instance, Unit } from './instance';
export { centerOf, compactPath, endOf, playRound, reversePath } from './paths';
export { counted } from './counted';
export { sum } from './sum';
export { Random } from './random';
export { lengthsOf, objectiveOf, type Path, type Round, type Solution } from './solution';
export { verify, type Verdict } from './verify';
export { generateInstance, INSTANCE_CLASSES, type InstanceClass } from './generate/generate';
export { InputError } from './files/input-error';
export { instanceChunks, parseInstance, readInstance } from './files/instance-file';
export {
  parseSolution,
  readSolution,
  solutionChunks,
  type SolutionFile,
  type VerbatimSolutionFile,
} from './files/solution-file';
export { openInstance, shareInstance, shareSolution, type SharedInstance } from './sharing';
export { LIMITS, sizeObjection } from './files/limits';
export {
  listInstances,
  listSolutions,
  type Entry,
  type FileEntry,
  type InstanceEntry,
} from './files/listing';
export { isCollection } from './files/sources';
export { readText } from './files/plain-text';
export { strictMeta } from './files/meta-text';
export { verifyFile } from './files/verify-file';
export { readingNotice } from './files/coordinates';
export { parseCenter, readCenter, readSolutionOrCenter } from './meshes/center-file';
export { importMeshes, type ImportedInstance } from './meshes/import-meshes';
export { meshChunks, meshFormatOf, type MeshFormat } from './meshes/write-mesh';
export { checked, placeIn } from './files/checked';
export { sizeOfFile, sizeOfStream, type FileSize } from './files/file-size';
export { childBytes, childTable, countChild, joinChildTable } from './machine/child-memory';
export { collectGarbage } from './machine/garbage';
export { availableCores, memoryLimit, type MemoryLimit } from './machine/limits';
export {
  hasRoom,
  machineMemory,
  memoryBudget,
  requireRoom,
  slackOf,
  TooLargeError,
  usedBytes,
  wouldNotFit,
  type Memory,
} from './machine/memory';
export { MEGABYTE, parseSize, sizeText } from './machine/size';
