export { Exact } from './exact';
export { minimalPart } from './minimal-part';
export { solveSubset, type SubsetResult } from './subset';
