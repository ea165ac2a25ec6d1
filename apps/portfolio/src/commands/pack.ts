import type { Command } from 'commander';
import type { PackFlags } from '../submission/pack';
import { memoryOption } from './flags';

export function addPack(program: Command): void {
  program
    .command('pack')
    .description("verify a folder of solutions and write the challenge's submission zip")
    .argument('<dir>', 'the folder of solutions')
    .requiredOption('--out <file.zip>', 'the zip to write')
    .option('--instances <input...>', 'the instances to verify against (default: those in the folder)')
    .addOption(memoryOption())
    .action(async (folder: string, flags: PackFlags) =>
      (await import('../submission/pack')).pack(folder, flags),
    );
}
