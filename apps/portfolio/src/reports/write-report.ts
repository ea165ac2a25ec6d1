import { existsSync, realpathSync } from 'node:fs';
import {
  InputError,
  readInstance,
  readSolution,
  verifyFile,
  type Instance,
  type Solution,
} from '@flipcenter/problem';
import { proofObjection, reportChunks, type Proof } from '@flipcenter/report';
import { tellHowItWasRead } from '../cli/reading-notice';
import { printable } from '../cli/text';
import { isForeign, readCertificate } from '../output/certificate-file';
import { writeAtomically } from '../output/draft';
import { pageScript } from './page-script';

export interface ReportFlags {
  readonly out: string;
  readonly certificate?: string;
}

/** Verifies a solution file and writes its report. */
export async function writeReport(
  instancePath: string,
  solutionPath: string,
  { out, certificate }: ReportFlags,
): Promise<void> {
  const instance = readInstance(instancePath);
  tellHowItWasRead(instance, instancePath);
  const file = readSolution(solutionPath);
  const isOut = (path: string | undefined): boolean =>
    path !== undefined && existsSync(path) && existsSync(out) && realpathSync(path) === realpathSync(out);
  if ([instancePath, solutionPath, certificate].some(isOut))
    throw new InputError(`${out}: --out would overwrite a file that the report is made from`);
  const verdict = verifyFile(instance, file);
  if (!verdict.valid) throw invalid(solutionPath, verdict.error);

  const proof = certificate === undefined ? undefined : readProof(certificate, instance, file.solution);
  await writeAtomically(out, reportChunks(instance, file, pageScript(), { proof }));
}

/** The certificate, if it fits the instance and the solution. Its facts are not checked. */
function readProof(path: string, instance: Instance, solution: Solution): Proof {
  const certificate = readCertificate(path);
  if (certificate.uid !== instance.uid)
    throw invalid(
      path,
      `its instance_uid is "${certificate.uid}", but that of the instance is "${instance.uid}"`,
    );
  const objection = isForeign(certificate, instance)
    ? 'it was written for another instance with this instance_uid'
    : proofObjection(instance, solution, certificate);
  if (objection !== undefined) throw invalid(path, objection);
  return certificate;
}

function invalid(path: string, cause: string): Error {
  return new Error(printable(`${path}: invalid: ${cause}`));
}
