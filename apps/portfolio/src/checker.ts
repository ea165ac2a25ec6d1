// The entry of a thread that does its part of the check of a lower bound.
import { parentPort, workerData } from 'node:worker_threads';
import { LocalChecker } from '@flipcenter/certificate';
import { memoryBudget, openInstance } from '@flipcenter/problem';
import { defaultSolver } from '@flipcenter/sat';
import type { Call, Reply, ThreadData } from './certificates/thread-checker';

const { instance, bytes } = workerData as ThreadData;
const reply = (message: Reply): void => parentPort?.postMessage(message);
const memory = memoryBudget(bytes);
const solver = defaultSolver(false, process.env, { memory, notice: (notice) => reply({ notice }) });
const checker = new LocalChecker(openInstance(instance), solver, memory);

parentPort?.on('message', async ({ id, method, task }: Call) =>
  reply({ id, result: await checker[method](task as never) }),
);
