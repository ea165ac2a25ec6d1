import { lengthsOf, verifyFile, type Instance, type SolutionFile } from '@flipcenter/problem';
import { printable } from '../cli/text';
import { readCertificate } from '../output/certificate-file';
import { checkOnThreads } from './check-on-threads';
import { withProgressLine } from './progress-line';

export interface VerifyFlags {
  readonly certificate?: string;
  readonly workers?: number;
  readonly memory?: number;
  readonly json?: boolean;
}

/** `culprit` is the name of the file that is invalid. */
export type FileVerdict =
  | { readonly valid: true; readonly objective: number; readonly lowerBound?: number }
  | { readonly valid: false; readonly error: string; readonly culprit: string };

/** Replays a solution, and checks the certificate file of the flags against it. */
export async function verifyOne(
  instance: Instance,
  file: SolutionFile,
  name: string,
  { certificate: path, workers, memory }: VerifyFlags,
): Promise<FileVerdict> {
  const verdict = verifyFile(instance, file);
  if (!verdict.valid) return { ...verdict, culprit: name };
  if (path === undefined) return verdict;
  const certificate = readCertificate(path);
  const onNotice = (message: string): void => console.error(printable(message));
  const lengths = lengthsOf(file.solution);
  const proof = await withProgressLine(instance.uid, (onProgress) =>
    checkOnThreads(instance, certificate, { workers, memory, lengths, onNotice, onProgress }),
  );
  return proof.valid ? { ...verdict, lowerBound: proof.lowerBound } : { ...proof, culprit: path };
}

/** The keys of `--json`. */
export function jsonOf(verdict: FileVerdict): object {
  if (!verdict.valid) return { valid: false, error: verdict.error };
  return { valid: true, objective: verdict.objective, lower_bound: verdict.lowerBound };
}
