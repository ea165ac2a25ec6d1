/** What a file may hold. The challenge's largest instances have 12,500 points and 200 inputs, in about 100 MB. */
export const LIMITS = {
  points: 500_000,
  inputs: 10_000,
  pointsTimesInputs: 30_000_000,
  /** In one triangulation or round, repeated ones included. */
  edges: 6_000_000,
  /** The vertices of a mesh file, repeated ones included, and its faces. */
  meshItems: 3_000_000,
  /** In all paths of a solution together. */
  rounds: 2_000_000,
  /** Of one file, after unpacking. */
  bytes: 2 ** 30,
  zipEntries: 100_000,
  nesting: 64,
  /** Of a coordinate, and the size of its exponent: wide enough for every double. */
  digits: 400,
  /** Of a key or a uid. */
  textBytes: 2 ** 16,
  /** A larger `meta` is left unread. */
  metaBytes: 2 ** 24,
} as const;

/** The cause in an error about a limit. */
export function pastLimit(limit: number, what: string): string {
  return `more than ${String(limit).replace(/\B(?=(\d{3})+$)/g, ',')} ${what}, which is the limit`;
}

export const TOO_LARGE = `too large: it holds ${pastLimit(LIMITS.bytes / 2 ** 20, 'MiB')}`;

/** Why an instance of this size is refused, if it is. */
export function sizeObjection(points: number, inputs: number): string | undefined {
  if (points > LIMITS.points) return pastLimit(LIMITS.points, 'points');
  if (inputs > LIMITS.inputs) return pastLimit(LIMITS.inputs, 'inputs');
  if (points * inputs <= LIMITS.pointsTimesInputs) return undefined;
  return `${points} points times ${inputs} inputs is ${pastLimit(LIMITS.pointsTimesInputs, 'in all')}`;
}
