import {
  centerOf,
  counted,
  InputError,
  meshChunks,
  meshFormatOf,
  readingNotice,
  readInstance,
  readSolution,
  verifyFile,
} from '@flipcenter/problem';
import type { Command } from 'commander';
import { EXIT, raiseExitStatus } from '../cli/exit-status';
import { printable } from '../cli/text';
import { writeAtomically } from '../output/draft';
import { refuseToOverwrite } from '../output/same-file';

interface Flags {
  readonly out: string;
}

export function addCenter(program: Command): void {
  program
    .command('center')
    .description('write the center of a solution as a mesh')
    .argument('<instance>', 'an instance file')
    .argument('<solution>', 'a solution file')
    .requiredOption('--out <file>', 'the file to write; its ending, .json, .off or .obj, gives the format')
    .action(writeCenter);
}

async function writeCenter(instancePath: string, solutionPath: string, { out }: Flags): Promise<void> {
  const format = meshFormatOf(out);
  if (!format) throw new InputError(`--out: ${out} must end in .json, .off or .obj, which gives the format`);
  refuseToOverwrite(out, [instancePath, solutionPath]);
  const instance = readInstance(instancePath);
  const notice = readingNotice(instance);
  if (notice) console.error(printable(`${instancePath}: ${notice}`));
  const file = readSolution(solutionPath);
  const verdict = verifyFile(instance, file);
  if (!verdict.valid) {
    console.error(printable(`${solutionPath}: invalid: ${verdict.error}`));
    return raiseExitStatus(EXIT.failed);
  }
  const center = centerOf(instance, file.solution);
  await writeAtomically(out, meshChunks(instance, center, format));
  const size = `${counted(instance.points.count, 'point')}, ${counted(center.triangleCount, 'triangle')}`;
  console.error(printable(`${out}: ${size}`));
}
