export { RadiusOne } from './radius-one';
// These live in `@flipcenter/paths`, and stay here for those who import them by this name.
export { proveByMatching, radiusOneCenter } from '@flipcenter/paths';
