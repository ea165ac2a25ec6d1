import { bytesPerTriangle } from '@flipcenter/refutation';
import { expect, it } from 'vitest';
import { batchWidth } from './batches';

const searchOf = (inputs: number, size: number) => ({
  instance: { points: { count: 1000 }, inputs: new Array(inputs) },
  team: { size },
});
const bytesFor = (width: number) => width * 100_000 * bytesPerTriangle(1000, width);

it.each([
  [11, 1, 11, 11],
  [200, 1, 11, 10],
  [200, 2, 11, 8],
  [200, 8, 11, 11],
  [200, 2, 99, 32],
  [200, 2, 1, 2],
])('of %i inputs, a team of %i with room for %i takes %i at a time', (inputs, size, room, width) => {
  expect(batchWidth(searchOf(inputs, size), bytesFor(room))).toBe(width);
});
