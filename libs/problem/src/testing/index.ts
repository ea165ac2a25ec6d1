export { BruteForce } from './brute-force';
export { FAMILIES, familyInstance, type Family } from './families';
export { smallInstance, tinyInstances, type Shape } from './small-instances';
export { statisticsOf, type Statistics } from './statistics';
