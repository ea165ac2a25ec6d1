// The entry of a thread that reads one large file.
import { parentPort, workerData } from 'node:worker_threads';
import { InputError } from '@flipcenter/problem';
import { READ_TASKS, type ReadRequest } from './reading/read-tasks';

const { task, input } = workerData as ReadRequest;
try {
  parentPort?.postMessage({ output: READ_TASKS[task](input as never) });
} catch (error) {
  if (!(error instanceof InputError)) throw error;
  parentPort?.postMessage({ fault: error.message });
}
