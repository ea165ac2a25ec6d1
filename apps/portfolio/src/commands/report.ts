import type { Command } from 'commander';
import type { ReportFlags } from '../reports/write-report';

export function addReport(program: Command): void {
  program
    .command('report')
    .description('write one HTML file that shows the center and plays each path')
    .argument('<instance>', 'an instance file')
    .argument('<solution>', 'a solution file')
    .requiredOption('--out <file>', 'the HTML file to write')
    .option('--certificate <file>', 'show the facts of this certificate too, without checking them')
    .action(async (instance: string, solution: string, flags: ReportFlags) =>
      (await import('../reports/write-report')).writeReport(instance, solution, flags),
    );
}
