import {
  InputError,
  openInstance,
  readInstance,
  readSolution,
  readSolutionOrCenter,
  shareInstance,
  shareSolution,
  verifyFile,
  type SharedInstance,
  type Solution,
  type SolutionFile,
} from '@flipcenter/problem';
import { solutionAt } from './solution-at';

/** A solution file, with the reason why it does not solve the instance, if it does not. */
export interface CheckedSolution extends SolutionFile {
  readonly error?: string;
}

/** Reading that can happen on another thread: each task takes and gives plain data or shared memory. */
export const READ_TASKS = {
  instance: ({ path }: { path: string }): SharedInstance => shareInstance(readInstance(path)),

  solution({ path, instance }: { path: string; instance: SharedInstance }): CheckedSolution {
    const file = readSolution(path);
    const verdict = verifyFile(openInstance(instance), file);
    return verdict.valid
      ? { ...file, solution: shareSolution(file.solution) }
      : { ...file, error: verdict.error };
  },

  start({ path, instance: shared }: { path: string; instance: SharedInstance }): Solution {
    const instance = openInstance(shared);
    const read = readSolutionOrCenter(path, instance);
    const file = 'center' in read ? { uid: instance.uid, solution: solutionAt(read.center, instance) } : read;
    const verdict = verifyFile(instance, file);
    if (verdict.valid) return shareSolution(file.solution);
    throw new InputError(`${path}: --from needs a valid solution of the instance: ${verdict.error}`);
  },
};

export interface ReadRequest {
  readonly task: keyof typeof READ_TASKS;
  readonly input: unknown;
}
