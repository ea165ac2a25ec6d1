import { isCollection, memoryLimit, readInstance, readSolution } from '@flipcenter/problem';
import type { Command } from 'commander';
import { isFolder, verifyMany } from '../certificates/verify-many';
import { jsonOf, verifyOne, type VerifyFlags } from '../certificates/verify-one';
import { EXIT, raiseExitStatus } from '../cli/exit-status';
import { integer, memoryOption } from './flags';
import { printable } from '../cli/text';
import { outputPath } from '../output/file-names';
import { requireRoomForFiles } from '../reading/read';
import { MAX_WORKERS } from '../solving/settings';

export function addVerify(program: Command): void {
  program
    .command('verify')
    .description('check solutions by replaying every flip, and the proofs of lower bounds')
    .argument('<instance>', 'an instance file, or a folder or a zip of them')
    .argument('<solution>', 'a solution file, or a folder or a zip of them')
    .option('--certificate <path>', 'a certificate that `solve --certificate` wrote, or the folder of them')
    .option('--workers <n>', 'the cores that check a certificate (default: all)', integer(1, MAX_WORKERS))
    .addOption(memoryOption())
    .option('--json', 'print each verdict as a line of JSON')
    .action((instance: string, solution: string, flags: VerifyFlags) =>
      ([instance, solution].some(isCollection) ? verifyMany : verifyFiles)(instance, solution, flags),
    );
}

async function verifyFiles(instancePath: string, solutionPath: string, flags: VerifyFlags): Promise<void> {
  await requireRoomForFiles([instancePath, solutionPath], memoryLimit(flags.memory));
  const instance = readInstance(instancePath);
  const given = flags.certificate;
  const certificate =
    given !== undefined && isFolder(given) ? outputPath(given, instance.uid, 'certificate') : given;
  const finding = await verifyOne(instance, readSolution(solutionPath), solutionPath, {
    ...flags,
    certificate,
  });
  if (!finding.valid) raiseExitStatus(EXIT.failed);
  if (flags.json) return console.log(JSON.stringify(jsonOf(finding)));
  if (!finding.valid) return console.error(printable(`${finding.culprit}: invalid: ${finding.error}`));
  const { objective, lowerBound } = finding;
  const proved =
    lowerBound === undefined
      ? ''
      : `, lower bound ${lowerBound}${lowerBound === objective ? ', optimal' : ''}`;
  console.log(`${solutionPath}: valid, objective ${objective}${proved}`);
}
