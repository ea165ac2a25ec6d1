export { CenterPool, rankedCenters, type Candidate } from './greedy/centers';
export { fingerprint } from './greedy/fingerprint';
export { greedySolution, solutionViaDelaunay } from './greedy/first-solution';
export { greedyPath, refinedPath, type Refinement } from './greedy/paths';
export { proveByMatching } from './matching-bound';
export { completed, shortenBest, shortenPaths, startingSolution, type Shortener } from './shorten-paths';
export { conflictsOption, shortestPaths } from './shortest-paths';
export { radiusOneCenter } from './two-sat/radius-one-center';
