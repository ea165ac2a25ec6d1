export type { BoundChecker } from './unchecked-standings';
export type { JobSearch } from './run-job';
export { serveQueue } from './serve';
export { Submitter } from './submitter';
