import type { Command } from 'commander';
import { integer, memoryOption } from './flags';
import { interruptSignal } from '../cli/interrupt';
import { printable } from '../cli/text';
import { MAX_WORKERS } from '../solving/settings';
import { pool } from '../wiring/threads';

interface Flags {
  readonly queue: string;
  readonly workers?: number;
  readonly memory?: number;
  readonly lease: number;
}

export function addWorker(program: Command): void {
  program
    .command('worker')
    .description('take jobs from `solve --queue` until interrupted')
    .requiredOption('--queue <url>', 'the Redis server, as redis://[:PASSWORD@]HOST[:PORT][/DB]')
    .option('--workers <n>', 'the CPUs to use (default: all)', integer(1, MAX_WORKERS))
    .addOption(memoryOption())
    .option(
      '--lease <seconds>',
      'a job goes to another worker after this long without a sign of life',
      integer(1, 3600),
      20,
    )
    .action(work);
}

async function work({ queue, workers, memory, lease }: Flags): Promise<void> {
  pool.warmUp(1);
  const { serveQueue } = await import('@flipcenter/queue');
  const { admitInstance, prepareSearch } = await import('../cluster/job-search');
  await serveQueue({
    url: queue,
    leaseSeconds: lease,
    prepare: (search) => prepareSearch(search, { workers, memory }),
    admit: (file) => admitInstance(file, memory),
    print: (line) => console.error(printable(line)),
    signal: interruptSignal(),
  });
}
