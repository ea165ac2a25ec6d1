import { Points, Triangulation, type PointData } from '@flipcenter/geometry';
import type { Instance, Unit } from './instance';
import type { Solution } from './solution';

/** An instance as plain data in shared memory, which a thread gets without a copy. */
export interface SharedInstance {
  readonly uid: string;
  readonly points: PointData;
  readonly inputs: readonly Int32Array[];
  readonly unit?: Unit;
}

export function shareInstance({ uid, points, inputs, unit }: Instance): SharedInstance {
  const { x, y, exact } = points;
  return { uid, points: { x, y, exact }, inputs: inSharedMemory(inputs.map((input) => input.data)), unit };
}

export function openInstance(shared: SharedInstance): Instance {
  const points = new Points(shared.points);
  const inputs = shared.inputs.map((data) => new Triangulation(points, data));
  return { uid: shared.uid, points, inputs, unit: shared.unit };
}

/** The same solution in shared memory, which a thread gets without a copy. */
export function shareSolution({ paths }: Solution): Solution {
  const rounds = inSharedMemory(paths.flat());
  let next = 0;
  return { paths: paths.map((path) => path.map(() => rounds[next++])) };
}

function inSharedMemory(arrays: readonly Int32Array[]): readonly Int32Array[] {
  if (arrays.every((array) => array.buffer instanceof SharedArrayBuffer)) return arrays;
  const length = arrays.reduce((sum, array) => sum + array.length, 0);
  const all = new Int32Array(new SharedArrayBuffer(length * Int32Array.BYTES_PER_ELEMENT));
  let end = 0;
  return arrays.map((array) => {
    all.set(array, end);
    return all.subarray(end, (end += array.length));
  });
}
