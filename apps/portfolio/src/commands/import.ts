import { basename } from 'node:path';
import { counted, importMeshes, InputError } from '@flipcenter/problem';
import type { Command } from 'commander';
import { tellHowItWasRead } from '../cli/reading-notice';
import { printable } from '../cli/text';
import { writeAtomically } from '../output/draft';
import { refuseToOverwrite } from '../output/same-file';

interface Flags {
  readonly out: string;
  readonly uid?: string;
}

export function addImport(program: Command): void {
  program
    .command('import')
    .description('make an instance of meshes that triangulate the same points')
    .argument('<mesh...>', "OFF, OBJ, JSON or Triangle's .ele files, one for each input")
    .requiredOption('--out <file.json>', 'the instance to write')
    .option('--uid <text>', 'its instance_uid (default: the name of that file, without .json)')
    .action(importFiles);
}

async function importFiles(paths: string[], { out, uid = basename(out, '.json') }: Flags): Promise<void> {
  if (uid === '') throw new InputError('--uid: it is empty');
  if (/\.(off|obj|ele|node)$/i.test(out)) {
    throw new InputError(`--out: ${out} has the name of a mesh, but an instance is a .json file`);
  }
  refuseToOverwrite(out, paths);
  const { instance, chunks } = importMeshes(paths, uid);
  await writeAtomically(out, chunks());
  tellHowItWasRead(instance, out);
  const size = `${counted(instance.points.count, 'point')}, ${counted(instance.inputs.length, 'input')}`;
  console.error(printable(`${out}: ${size}`));
}
