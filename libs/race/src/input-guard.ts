import { crc32 } from 'node:zlib';
import type { SharedInstance } from '@flipcenter/problem';

/**
 * Makes a check that throws once the inputs have changed. All threads verify against the same memory, so a strategy
 * that flips an input instead of its clone would make wrong solutions and bounds look right.
 */
export function guardInputs({ inputs }: Pick<SharedInstance, 'inputs'>): () => void {
  const checksum = (): number => inputs.reduce((sum, data) => crc32(data, sum), 0);
  const original = checksum();
  return () => {
    if (checksum() !== original)
      throw new Error('a strategy changed an input of the instance: clone it before flipping');
  };
}
