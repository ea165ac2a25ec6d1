import { counted } from '../counted';
import { flatten, type Vertex } from './flatten';
import type { Mesh } from './mesh';
import type { MeshText } from './mesh-text';

/** The prefixes announce texture coordinates, colors and normals. Some programs write the counts right behind it. */
const KEYWORD = /^(?:ST)?C?N?(n?)OFF(\d*)$/;

/** Reads Geomview's Object File Format. What follows the coordinates of a vertex or the corners of a face is ignored. */
export function parseOff(text: MeshText): Mesh {
  const { vertexCount, faceCount } = readHeader(text);
  const vertices: Vertex[] = [];
  while (vertices.length < vertexCount) {
    const [x, y, z = '0'] = text.expect(`vertex ${vertices.length} of ${vertexCount}`);
    vertices.push([text.coordinate(x), text.coordinate(y), text.coordinate(z)]);
  }
  const indices = new Int32Array(3 * faceCount);
  for (let face = 0; face < faceCount; face++) {
    const [corners, ...words] = text.expect(`face ${face} of ${faceCount}`);
    text.checkTriangle(text.integer(corners, 'the number of corners of a face'));
    for (let k = 0; k < 3; k++) indices[3 * face + k] = text.vertex(words[k], 0, vertexCount);
  }
  text.expectEnd(counted(faceCount, 'face'));
  const { name } = text;
  return { name, coordinates: flatten(vertices, name, 0), corners: 3, indices, firstNumber: 0 };
}

function readHeader(text: MeshText): { vertexCount: number; faceCount: number } {
  let words = text.expect('"OFF"');
  const keyword = KEYWORD.exec(words[0]);
  if (keyword) {
    const [, statesDimension, joinedCount] = keyword;
    if (words[1] === 'BINARY') text.fail('this OFF file is binary; save it as text');
    words = joinedCount ? [joinedCount, ...words.slice(1)] : words.slice(1);
    if (statesDimension) {
      if (words.length === 0) words = text.expect('the dimension');
      const dimension = text.integer(words.shift(), 'the dimension');
      if (dimension !== 2 && dimension !== 3)
        text.fail(`the mesh is not flat: its dimension is ${dimension}`);
    }
    if (words.length === 0) words = text.expect('the numbers of vertices and faces');
  } else {
    // The format lets the keyword be left out.
    text.integer(words[0], '"OFF"');
  }
  return { vertexCount: text.count(words[0], 'vertices'), faceCount: text.count(words[1], 'faces') };
}
