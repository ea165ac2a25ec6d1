import { existsSync } from 'node:fs';
import { certificateText, parseCertificate, type Certificate } from '@flipcenter/certificate';
import { InputError, readText, type Instance } from '@flipcenter/problem';
import type { Standings } from '@flipcenter/race';
import { factKey } from '@flipcenter/strategy';
import { writeAtomically } from './draft';
import { fingerprintOf } from './fingerprint';
import { setAside } from './set-aside';

/** What a file in the output folder is to the instance. `doubtful` is neither known to be its own nor another's. */
type Stored =
  { readonly kind: 'own'; readonly bound: number } | { readonly kind: 'missing' | 'foreign' | 'doubtful' };

/** @throws InputError */
export function readCertificate(path: string): Certificate {
  return parseCertificate(readText(path), path);
}

/** Whether a certificate says that it is another instance's. One without a fingerprint is told by its uid alone. */
export function isForeign({ uid, fingerprint }: Certificate, instance: Instance): boolean {
  return uid !== instance.uid || (fingerprint !== undefined && fingerprint !== fingerprintOf(instance));
}

/**
 * Writes the proof of the bound, unless the file proves a higher one for this instance that the best solution allows.
 * A file that is not known to be this instance's is set aside. `solutionWasForeign` says that the solution which lay
 * beside it was not this instance's.
 */
export async function saveCertificate(
  path: string,
  standings: Standings,
  solutionWasForeign: boolean,
): Promise<void> {
  const { instance, lowerBound, upperBound, evidence } = standings;
  const stored = storedAt(path, standings, solutionWasForeign);
  if (stored.kind === 'own' && stored.bound > lowerBound && stored.bound <= upperBound) {
    standings.emit('notice', `${path} stays, since it states the higher bound ${stored.bound}`);
    return;
  }
  if (stored.kind === 'foreign' || stored.kind === 'doubtful') moveAway(path, stored, standings);
  const certificate = {
    uid: instance.uid,
    fingerprint: fingerprintOf(instance),
    lowerBound,
    facts: evidence.facts,
  };
  await writeAtomically(path, [certificateText(certificate)]);
}

/**
 * For a run that writes no certificate, so that another instance's does not stay beside the new solution. A doubtful
 * one goes only where the solution beside it was not this instance's either.
 */
export function setForeignCertificateAside(
  path: string,
  standings: Standings,
  solutionWasForeign: boolean,
): void {
  const stored = storedAt(path, standings, solutionWasForeign);
  if (stored.kind === 'foreign' || (stored.kind === 'doubtful' && solutionWasForeign))
    moveAway(path, stored, standings);
}

function moveAway(path: string, { kind }: Stored, standings: Standings): void {
  const cause =
    kind === 'foreign'
      ? 'it belongs to another instance'
      : 'it is not known to be a certificate of this instance';
  standings.emit('notice', `${path}: ${cause}; that file is now ${setAside(path)}`);
}

function storedAt(path: string, standings: Standings, solutionWasForeign: boolean): Stored {
  if (!existsSync(path)) return { kind: 'missing' };
  try {
    const certificate = readCertificate(path);
    if (isForeign(certificate, standings.instance)) return { kind: 'foreign' };
    if (certificate.fingerprint || (!solutionWasForeign && restsOnKnownFacts(certificate, standings)))
      return { kind: 'own', bound: certificate.lowerBound };
  } catch (error) {
    if (!(error instanceof InputError)) throw error;
  }
  return { kind: 'doubtful' };
}

/** A file without a fingerprint is this instance's when the run knows all that it states, as from the bounds file. */
function restsOnKnownFacts({ lowerBound, facts }: Certificate, standings: Standings): boolean {
  const known = new Set(standings.facts.map(factKey));
  return lowerBound <= standings.lowerBound && facts.every((fact) => known.has(factKey(fact)));
}
