import { counted } from '../counted';
import type { Decimal } from '../files/decimals';
import type { Mesh } from './mesh';
import type { MeshText } from './mesh-text';

/** Reads the `.ele` and `.node` files of Shewchuk's Triangle. Attributes and boundary markers are ignored. */
export function parseTriangleFiles(elements: MeshText, nodes: MeshText): Mesh {
  const { coordinates, firstNumber } = readNodes(nodes);
  const [first, corners = '3'] = elements.expect('the number of triangles');
  const count = elements.count(first, 'triangles');
  if (elements.integer(corners, 'the number of nodes of a triangle') !== 3) {
    elements.fail(`only triangles of 3 nodes can be read, and these elements have ${corners}`);
  }
  const indices = new Int32Array(3 * count);
  for (let triangle = 0; triangle < count; triangle++) {
    const [, ...words] = elements.expect(`triangle ${triangle + firstNumber} of ${count}`);
    for (let k = 0; k < 3; k++)
      indices[3 * triangle + k] = elements.vertex(words[k], firstNumber, coordinates.x.length);
  }
  elements.expectEnd(counted(count, 'triangle'));
  return { name: elements.name, coordinates, corners: 3, indices, firstNumber };
}

/** As in Triangle, the first vertex decides whether both files count from 0 or from 1. */
function readNodes(nodes: MeshText): Pick<Mesh, 'coordinates' | 'firstNumber'> {
  const [first, dimension = '2'] = nodes.expect('the number of vertices');
  const count = nodes.count(first, 'vertices');
  if (nodes.integer(dimension, 'the dimension') !== 2)
    nodes.fail(`the mesh is not flat: its dimension is ${dimension}`);
  const x: Decimal[] = [];
  const y: Decimal[] = [];
  let firstNumber = 0;
  for (let i = 0; i < count; i++) {
    const words = nodes.expect(`vertex ${i + firstNumber} of ${count}`);
    const number = nodes.integer(words[0], 'the number of a vertex');
    if (i === 0 && number === 1) firstNumber = 1;
    if (number !== i + firstNumber) {
      nodes.fail(
        `expected vertex ${i + firstNumber}, but found ${number}; vertices are numbered in order, from 0 or 1`,
      );
    }
    x.push(nodes.coordinate(words[1]));
    y.push(nodes.coordinate(words[2]));
  }
  nodes.expectEnd(counted(count, 'vertex', 'vertices'));
  return { coordinates: { x, y }, firstNumber };
}
