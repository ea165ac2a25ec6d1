import {
  centerOf,
  counted,
  InputError,
  memoryLimit,
  meshChunks,
  meshFormatOf,
  readInstance,
  readSolution,
  verifyFile,
} from '@flipcenter/problem';
import type { Command } from 'commander';
import { EXIT, raiseExitStatus } from '../cli/exit-status';
import { tellHowItWasRead } from '../cli/reading-notice';
import { printable } from '../cli/text';
import { writeAtomically } from '../output/draft';
import { refuseToOverwrite } from '../output/same-file';
import { requireRoomForFiles } from '../reading/read';
import { memoryOption } from './flags';

interface Flags {
  readonly out: string;
  readonly memory?: number;
}

export function addCenter(program: Command): void {
  program
    .command('center')
    .description('write the center of a solution as a mesh')
    .argument('<instance>', 'an instance file')
    .argument('<solution>', 'a solution file')
    .requiredOption('--out <file>', 'the file to write; its ending, .json, .off or .obj, gives the format')
    .addOption(memoryOption())
    .action(writeCenter);
}

async function writeCenter(
  instancePath: string,
  solutionPath: string,
  { out, memory }: Flags,
): Promise<void> {
  const format = meshFormatOf(out);
  if (!format) throw new InputError(`--out: ${out} must end in .json, .off or .obj, which gives the format`);
  refuseToOverwrite(out, [instancePath, solutionPath]);
  await requireRoomForFiles([instancePath, solutionPath], memoryLimit(memory));
  const instance = readInstance(instancePath);
  tellHowItWasRead(instance, instancePath);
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
