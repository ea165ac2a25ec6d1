import { IntList } from '@flipcenter/geometry';
import { InputError } from '../files/input-error';
import { flatten, type Vertex } from './flatten';
import type { Mesh } from './mesh';
import type { MeshText } from './mesh-text';

/** Reads the `v` and `f` lines of a Wavefront OBJ file. The others are about looks, and are ignored. */
export function parseObj(text: MeshText): Mesh {
  const { name } = text;
  const vertices: Vertex[] = [];
  const corners = new IntList();
  for (let line = text.next(); line; line = text.next()) {
    const [keyword, ...words] = line;
    if (keyword === 'v') {
      const [x, y, z = '0'] = words;
      text.checkCount(
        vertices.push([text.coordinate(x), text.coordinate(y), text.coordinate(z)]),
        'vertices',
      );
    } else if (keyword === 'f') {
      text.checkTriangle(words.length);
      for (const word of words) corners.push(vertexOf(word, vertices.length, text));
      text.checkCount(corners.length / 3, 'faces');
    }
  }
  if (corners.length === 0)
    throw new InputError(`${name}: there are no faces, which are lines such as "f 1 2 3"`);
  const indices = corners.view();
  return { name, coordinates: flatten(vertices, name, 1), corners: 3, indices, firstNumber: 1 };
}

/** A corner is `vertex/texture/normal`. A negative vertex counts back from the last one so far. */
function vertexOf(corner: string, count: number, text: MeshText): number {
  const [word] = corner.split('/', 1);
  const number = text.integer(word, 'the number of a vertex');
  return number < 0 && -number <= count ? count + number : text.vertex(word, 1, count);
}
