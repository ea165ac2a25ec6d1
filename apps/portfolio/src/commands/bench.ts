import type { Command } from 'commander';
import type { BenchFlags } from '../bench/bench';
import { addBatchFlags, percentage } from './flags';

export function addBench(program: Command): void {
  addBatchFlags(
    program.command('bench').description('solve instances afresh and compare with reference values'),
  )
    .option('--out <dir>', 'keep the solutions in this folder; a run never starts from them')
    .option(
      '--reference <file.csv>',
      'the reference values (default: a reference.csv in or above the folder of the first input)',
    )
    .option('--csv <file>', 'write the results as CSV')
    .option(
      '--baseline <file.csv>',
      'an earlier --csv; fail if the objectives or the bounds are worse in total',
    )
    .option('--tolerance <percent>', 'how much worse than the baseline they may be (default: 0)', percentage)
    .action(async (inputs: string[], flags: BenchFlags) =>
      (await import('../bench/bench')).bench(inputs, flags),
    );
}
