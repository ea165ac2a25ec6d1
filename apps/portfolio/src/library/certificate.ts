import { certificateText, type BoundVerdict, type Certificate } from '@flipcenter/certificate';
import { checked, InputError, type Instance } from '@flipcenter/problem';
import { factSchema } from '@flipcenter/strategy';
import { z } from 'zod';
import { checkOnThreads } from '../certificates/check-on-threads';
import { writeAtomically } from '../output/draft';
import { fingerprintOf } from '../output/fingerprint';
import { searchSettingsSchema } from '../solving/settings';
import type { SolveOptions, SolveResult } from './solve';

export type CheckOptions = Pick<SolveOptions, 'workers' | 'memory' | 'signal' | 'onNotice'>;

const certificateSchema = z.object({
  uid: z.string(),
  fingerprint: z.string().optional(),
  lowerBound: z.int().min(0),
  facts: z.array(factSchema),
});

/** The proof of a result's lower bound. It is a claim until `checkCertificate` has accepted it. */
export function makeCertificate(
  instance: Instance,
  { uid, lowerBound, evidence }: Pick<SolveResult, 'uid' | 'lowerBound' | 'evidence'>,
): Certificate {
  if (uid !== instance.uid)
    throw new InputError(`the result is for the instance ${uid}, not for ${instance.uid}`);
  return { uid, fingerprint: fingerprintOf(instance), lowerBound, facts: evidence.facts };
}

/**
 * Proves a certificate's bound again on worker threads, with code that the search does not use. A false certificate
 * gives a verdict, and an object of another shape makes it reject with an `InputError`.
 */
export async function checkCertificate(
  instance: Instance,
  certificate: Certificate,
  { signal, onNotice, ...limits }: CheckOptions = {},
): Promise<BoundVerdict> {
  const limitsSchema = searchSettingsSchema.pick({ workers: true, memory: true });
  return checkOnThreads(instance, checked(certificateSchema, certificate, 'the certificate'), {
    ...checked(limitsSchema, limits, 'the options of checkCertificate'),
    signal,
    onNotice,
  });
}

/** Replaces the file in one step, or rejects and leaves it as it was. */
export async function writeCertificate(path: string, certificate: Certificate): Promise<void> {
  return writeAtomically(path, [certificateText(checked(certificateSchema, certificate, 'the certificate'))]);
}
