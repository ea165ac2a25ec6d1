export { Exact } from './exact';
/** @deprecated Nothing here needs it, since cores now shrink by their reasons. */
export { minimalPart } from './minimal-part';
export { solveSubset, type SubsetResult } from './subset';
