import { InputError } from './input-error';
import { CLOSE_LIST, OPEN_LIST, type JsonReader } from './json-reader';
import { LIMITS, pastLimit } from './limits';

// A list of edges is `[[u, v], …]` in a file, and u₀, v₀, u₁, v₁, … in memory. Triangles are kept in the same way.

/** A list of edges or of triangles. */
export interface EdgesOrTriangles {
  readonly corners: 2 | 3;
  readonly indices: Int32Array;
}

const SHAPES = { 2: 'an edge is two point indices', 3: 'a triangle is three point indices' };

let scratch = new Int32Array(1024);

/** `place` names the list in errors. */
export function readEdges(json: JsonReader, place: string): Int32Array {
  return readEdgesOrTriangles(json, place, 2).indices;
}

/** Unless `corners` is given, the first item says whether these are edges or triangles. */
export function readEdgesOrTriangles(json: JsonReader, place: string, corners?: 2 | 3): EdgesOrTriangles {
  let size = 0;
  for (let more = json.open(OPEN_LIST, CLOSE_LIST); more; more = json.goesOn(CLOSE_LIST)) {
    if (size === 2 * LIMITS.edges) {
      json.fail(
        `${place}: ${corners === 3 ? pastLimit(size / 3, 'triangles') : pastLimit(size / 2, 'edges')}`,
      );
    }
    if (size + 3 > scratch.length) {
      const full = scratch;
      scratch = new Int32Array(2 * size);
      scratch.set(full);
    }
    if (size === 0 && json.atNumber()) {
      json.fail(`${place}: this is a flat list of numbers; give each edge or triangle a list of its own`);
    }
    let count = 0;
    for (let inItem = json.open(OPEN_LIST, CLOSE_LIST); inItem; inItem = json.goesOn(CLOSE_LIST)) {
      const index = json.number();
      if (!Number.isInteger(index)) json.fail(`${place}: point index ${index} is no integer`);
      if ((index | 0) !== index) json.fail(`${place}: point index ${index} is out of range`);
      if (count < 3) scratch[size + count] = index;
      count++;
    }
    if (corners === undefined && (count === 2 || count === 3)) corners = count;
    if (count !== corners) {
      json.fail(
        `${place}: ${corners ? SHAPES[corners] : `${SHAPES[2]}, a triangle three`}, and this one has ${count}`,
      );
    }
    size += count;
  }
  return { corners: corners ?? 2, indices: scratch.slice(0, size) };
}

/** @throws InputError when the indices fit only if they are counted from 1. */
export function refuseCountingFromOne({ indices }: EdgesOrTriangles, pointCount: number, name: string): void {
  if (indices.includes(pointCount) && indices.every((index) => index >= 1 && index <= pointCount)) {
    throw new InputError(
      `${name}: the point indices run from 1 to ${pointCount}, so they seem to start at 1; indices start at 0`,
    );
  }
}

const [COMMA, ZERO] = Array.from(',0', (character) => character.charCodeAt(0));

/** The JSON of a list of edges with indices from 0 up. */
export function edgeBytes(edges: Int32Array): Uint8Array {
  let largest = 0;
  for (let i = 0; i < edges.length; i++) largest = Math.max(largest, edges[i]);
  const bytes = Buffer.allocUnsafe(2 + edges.length * (digitCount(largest) + 2));
  let at = 0;
  bytes[at++] = OPEN_LIST;
  for (let i = 0; i < edges.length; i += 2) {
    if (i > 0) bytes[at++] = COMMA;
    bytes[at++] = OPEN_LIST;
    at = writeDigits(bytes, at, edges[i]);
    bytes[at++] = COMMA;
    at = writeDigits(bytes, at, edges[i + 1]);
    bytes[at++] = CLOSE_LIST;
  }
  bytes[at++] = CLOSE_LIST;
  return bytes.subarray(0, at);
}

function digitCount(value: number): number {
  let count = 1;
  for (let power = 10; power <= value; power *= 10) count++;
  return count;
}

function writeDigits(bytes: Uint8Array, start: number, value: number): number {
  const end = start + digitCount(value);
  for (let at = end - 1, rest = value; at >= start; at--, rest = (rest / 10) | 0)
    bytes[at] = ZERO + (rest % 10);
  return end;
}
