import { parentPort } from 'node:worker_threads';
import { joinChildTable, memoryBudget, openInstance, TooLargeError, type Memory } from '@flipcenter/problem';
import { soloTeam, type Strategy } from '@flipcenter/strategy';
import { crashReason } from '../crash-reason';
import type { Ending, Job, Notice } from '../protocol';
import { noteSharedBytes } from '../shared-garbage';
import { Signals } from '../signals';
import { BrokenTeamError } from './barrier';
import { ThreadSearch } from './thread-search';
import { ThreadTeam } from './thread-team';

/** What the services of a strategy get from the race. */
export interface ThreadContext {
  readonly memory: Memory;
  /** Tells the user something, once however often it is called. */
  readonly notice: (message: string) => void;
  /** Counts a call of a SAT solver towards the strategy's effort. */
  readonly countSolverCall?: () => void;
}

/** Builds a strategy from its name and the `setup` of the race's settings. */
export type StrategyLoader<Setup> = (name: string, setup: Setup, context: ThreadContext) => Promise<Strategy>;

/** The whole life of a thread of a `ThreadPool`: it runs the strategies that races give it, one after the other. */
export function serveRaces<Setup>(load: StrategyLoader<Setup>): void {
  parentPort?.on('message', async (job: Job) => {
    job.port.postMessage(await run(job, load));
    noteSharedBytes(job.claims.byteLength);
  });
}

async function run<Setup>(job: Job, load: StrategyLoader<Setup>): Promise<Ending> {
  const team = job.team && new ThreadTeam(job.team);
  joinChildTable(job.memory.children);
  const memory = memoryBudget(job.memory.total, job.memory.bytesToSave);
  const notice = (message: string): void =>
    job.port.postMessage({ kind: 'notice', message } satisfies Notice);
  const signals = new Signals(job.signals);
  const countSolverCall = (): void => signals.countSolverCall();
  try {
    const strategy = await load(job.strategy, job.setup as Setup, { memory, notice, countSolverCall });
    const instance = openInstance(job.instance);
    const reason = strategy.objection(instance);
    if (reason !== undefined) return { kind: 'objected', reason };
    await strategy.run(
      new ThreadSearch(job, instance, team ?? soloTeam, memory),
      strategy.options.parse(job.options),
    );
    return { kind: 'returned' };
  } catch (error) {
    // The member that broke the team reports why.
    if (error instanceof BrokenTeamError) return { kind: 'returned' };
    if (error instanceof TooLargeError) {
      notice(`${job.strategy} gives up: ${error.message}`);
      return { kind: 'returned' };
    }
    return { kind: 'crashed', reason: crashReason(error) };
  } finally {
    team?.close();
  }
}
