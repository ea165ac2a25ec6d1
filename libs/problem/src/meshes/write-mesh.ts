import type { Triangulation } from '@flipcenter/geometry';
import { coordinatesOf } from '../files/coordinates';
import { decimalText } from '../files/decimals';
import { edgeBytes } from '../files/edge-list';
import type { Instance } from '../instance';

export type MeshFormat = 'json' | 'off' | 'obj';

/** The format that the ending of a path asks for, if it is one that can be written. */
export function meshFormatOf(path: string): MeshFormat | undefined {
  return (['json', 'off', 'obj'] as const).find((format) => path.toLowerCase().endsWith(`.${format}`));
}

/** A triangulation as a file, in pieces. The points have the order and the coordinates of the instance's file. */
export function* meshChunks(
  instance: Instance,
  triangulation: Triangulation,
  format: MeshFormat,
): Generator<Uint8Array> {
  const { x, y } = coordinatesOf(instance);
  const points = x.map((_, point) => [decimalText(x[point]), decimalText(y[point])]);
  const { vertex, triangleCount } = triangulation;
  const triangles = Array.from({ length: triangleCount }, (_, t) => vertex.subarray(3 * t, 3 * t + 3));
  if (format === 'json') {
    const list = (items: readonly { join(): string }[]): string =>
      `[${items.map((item) => `[${item.join()}]`).join()}]`;
    yield Buffer.from(`{"instance_uid":${JSON.stringify(instance.uid)},"points":${list(points)},`);
    yield Buffer.from(`"triangles":${list(triangles)},"edges":`);
    yield edgeBytes(triangulation.edges());
    yield Buffer.from('}\n');
  } else if (format === 'off') {
    yield Buffer.from(`OFF\n${points.length} ${triangleCount} 0\n`);
    yield lines(points, (point) => `${point.join(' ')} 0`);
    yield lines(triangles, (triangle) => `3 ${triangle.join(' ')}`);
  } else {
    yield lines(points, (point) => `v ${point.join(' ')} 0`);
    yield lines(triangles, (triangle) => `f ${triangle.map((index) => index + 1).join(' ')}`);
  }
}

function lines<Item>(items: readonly Item[], lineOf: (item: Item) => string): Uint8Array {
  return Buffer.from(items.map((item) => `${lineOf(item)}\n`).join(''));
}
