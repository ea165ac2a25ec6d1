export { greedy } from './greedy';
// These live in `@flipcenter/paths`, and stay here for those who import them by this name.
export {
  greedyPath,
  greedySolution,
  rankedCenters,
  refinedPath,
  solutionViaDelaunay,
  type Candidate,
  type Refinement,
} from '@flipcenter/paths';
