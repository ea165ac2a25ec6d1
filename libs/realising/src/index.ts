export { Descent } from './descent';
export { realisingOptions, type RealisingOptions } from './options';
export { WatchedVector } from './watched-vector';
