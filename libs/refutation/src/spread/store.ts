/** Point indices take two bytes wherever they fit. */
export type PointArray = Uint16Array | Int32Array;

/** The most rounds that a spread can look ahead, since rounds are stored in bytes. */
export const LONGEST_HORIZON = 250;

/** A stored round is this less the true one, so that untouched memory says "not reached". */
export const UNREACHED = 255;

/**
 * The arrays of the spreads, in shared memory. They are allocated once, for as many triangles as the budget allows.
 * The system backs only the pages that get written, so the memory in use follows the triangles that were found.
 */
export interface TriangleStore {
  readonly capacity: number;
  /** The bytes of one triangle in `rounds`: one for each input, filled up to a multiple of 4. */
  readonly stride: number;
  /** The points of triangle t stand at 3t, counterclockwise from the smallest. */
  readonly corners: PointArray;
  readonly rounds: Uint8Array;
  /** For each triangle, a bit for each input that had it before the present round: see `masks.ts`. */
  readonly masks: Int32Array;
  readonly masksPerTriangle: number;
  /** The arcs of a point's star stand from starStart[point] to starStart[point + 1], sorted by `arcFrom`. */
  readonly starStart: Int32Array;
  readonly arcFrom: PointArray;
  readonly arcTo: PointArray;
  readonly arcTriangle: Int32Array;
  /** The hash table of the triangles that the present round has found. */
  readonly buckets: Int32Array;
  /** What the threads count up together: see NEXT_ID and NEXT_STAR. */
  readonly counters: Int32Array;
}

export const NEXT_ID = 0;
/** On another cache line than NEXT_ID. */
export const NEXT_STAR = 16;

const SHORT_INDICES = 2 ** 16;
/** No index into an array may pass 31 bits. */
const LONGEST_ARRAY = 2 ** 31 - 1;

export function bytesPerTriangle(pointCount: number, inputCount: number): number {
  const pointBytes = pointCount <= SHORT_INDICES ? 2 : 4;
  return 9 * pointBytes + strideOf(inputCount) + 4 * (3 + Math.ceil(inputCount / 32)) + 1;
}

export function allocateStore(pointCount: number, inputCount: number, triangles: number): TriangleStore {
  const stride = strideOf(inputCount);
  const capacity = Math.floor(Math.min(triangles, LONGEST_ARRAY / Math.max(3, stride)));
  const masksPerTriangle = Math.ceil(inputCount / 32);
  const ints = (length: number): Int32Array => new Int32Array(new SharedArrayBuffer(4 * length));
  const points = (length: number): PointArray =>
    pointCount <= SHORT_INDICES ? new Uint16Array(new SharedArrayBuffer(2 * length)) : ints(length);
  return {
    capacity,
    stride,
    corners: points(3 * capacity),
    rounds: new Uint8Array(new SharedArrayBuffer(stride * capacity)),
    masks: ints(masksPerTriangle * capacity),
    masksPerTriangle,
    starStart: ints(pointCount + 1),
    arcFrom: points(3 * capacity),
    arcTo: points(3 * capacity),
    arcTriangle: ints(3 * capacity),
    buckets: ints(1 + (capacity >> 2)),
    counters: ints(2 * NEXT_STAR),
  };
}

function strideOf(inputCount: number): number {
  return 4 * Math.ceil(inputCount / 4);
}
