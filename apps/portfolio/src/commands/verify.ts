import { checkCertificate } from '@flipcenter/certificate';
import { memoryBudget, memoryLimit, readInstance, readSolution, verifyFile } from '@flipcenter/problem';
import { defaultSolver } from '@flipcenter/sat';
import type { Command } from 'commander';
import { EXIT, raiseExitStatus } from '../cli/exit-status';
import { memoryOption } from './flags';
import { printable } from '../cli/text';
import { readCertificate } from '../output/certificate-file';
import { requireRoomForFiles } from '../reading/read';

interface Flags {
  readonly certificate?: string;
  readonly memory?: number;
  readonly json?: boolean;
}

export function addVerify(program: Command): void {
  program
    .command('verify')
    .description('check a solution by replaying every flip, and the proof of a lower bound')
    .argument('<instance>', 'an instance file')
    .argument('<solution>', 'a solution file')
    .option('--certificate <path>', 'a certificate that `solve --certificate` wrote')
    .addOption(memoryOption())
    .option('--json', 'print the verdict as JSON')
    .action(verifyFiles);
}

async function verifyFiles(instancePath: string, solutionPath: string, flags: Flags): Promise<void> {
  const refuse = (path: string, error: string): void => {
    if (flags.json) console.log(JSON.stringify({ valid: false, error }));
    else console.error(printable(`${path}: invalid: ${error}`));
    raiseExitStatus(EXIT.failed);
  };
  const limit = memoryLimit(flags.memory);
  const memory = memoryBudget(limit.bytes);
  await requireRoomForFiles([instancePath, solutionPath], limit);
  const instance = readInstance(instancePath);
  const verdict = verifyFile(instance, readSolution(solutionPath));
  if (!verdict.valid) return refuse(solutionPath, verdict.error);

  let bound: number | undefined;
  if (flags.certificate !== undefined) {
    const solver = defaultSolver(false, process.env, {
      memory,
      notice: (message) => console.error(printable(message)),
    });
    const proof = await checkCertificate(instance, readCertificate(flags.certificate), solver);
    if (!proof.valid) return refuse(flags.certificate, proof.error);
    bound = proof.lowerBound;
  }
  const proved =
    bound === undefined ? '' : `, lower bound ${bound}${bound === verdict.objective ? ', optimal' : ''}`;
  if (flags.json) console.log(JSON.stringify({ ...verdict, lower_bound: bound }));
  else console.log(`${solutionPath}: valid, objective ${verdict.objective}${proved}`);
}
