export { FixedCenter } from './fixed-center';
// These live in `@flipcenter/paths`, and stay here for those who import them by this name.
export {
  completed,
  conflictsOption,
  shortenBest,
  shortenPaths,
  shortestPaths,
  startingSolution,
} from '@flipcenter/paths';
