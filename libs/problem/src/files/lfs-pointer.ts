import { InputError } from './input-error';

/** The first line of a pointer, in the present version of Git LFS and in its early ones. */
const POINTER = /^version https?:\/\/(git-lfs\.github\.com|hawser\.github\.com|git-media\.io)\//;
const START_LENGTH = 64;

/** @throws InputError for the stand-in that Git leaves where a large file was not downloaded. */
export function refuseLfsPointer(content: Uint8Array, name: string): void {
  const start = Buffer.from(content.subarray(0, START_LENGTH)).toString();
  if (POINTER.test(start)) {
    throw new InputError(
      `${name}: this is a Git LFS pointer, not the file itself; fetch that with \`git lfs pull\``,
    );
  }
}
