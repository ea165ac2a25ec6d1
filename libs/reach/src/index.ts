export { CompleteCatalogue } from './complete-catalogue';
export { Candidates } from './candidates';
export { LONGEST_HORIZON, sharedEdge, type Catalogue, type FlipTable } from './catalogue';
export { Discovery } from './discovery';
export { buildCatalogue, flipTable, Growth } from './growth';
export { convexMegabytes, DEFAULT_MEGABYTES, wholeMegabytes } from './memory';
export { isPossible, type Lane } from './lane';
export { Narrowing, type NarrowingSettings } from './narrowing';
export { paceOf, Stopped, type Pace } from './pace';
export { pairBound } from './pair-bound';
export { NEVER, Spread } from './spread';

/** @deprecated It is called `CompleteCatalogue`. */
export { CompleteCatalogue as Atlas } from './complete-catalogue';
/** @deprecated `BranchAndBound` of `@flipcenter/refutation` is much faster. */
export { Vectors } from './vectors';
/** @deprecated `Refuter` of `@flipcenter/refutation` finds its own windows, and needs no catalogue. */
export { pointsAround, windowOf } from './window';
