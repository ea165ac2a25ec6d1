import type { Points, Triangulation } from '@flipcenter/geometry';

/** n points and m valid triangulations of them. Threads share the inputs: clone one before flipping it. */
export interface Instance {
  readonly uid: string;
  readonly points: Points;
  readonly inputs: readonly Triangulation[];
  /** Present where the file's coordinates had to be scaled to make integers of them. */
  readonly unit?: Unit;
}

/**
 * A coordinate of the file is that of `points` times base^exponent.
 * The base is 10 for decimals that were read as written, and 2 for those that were read as doubles.
 */
export interface Unit {
  readonly base: 2 | 10;
  readonly exponent: number;
}
