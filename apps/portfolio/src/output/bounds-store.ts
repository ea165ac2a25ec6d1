import { existsSync } from 'node:fs';
import { rm } from 'node:fs/promises';
import { InputError, lengthsOf } from '@flipcenter/problem';
import type { Standings } from '@flipcenter/race';
import { refutes } from '@flipcenter/strategy';
import { ForeignBoundsError, readBounds, writeBounds, type Bounds } from './bounds-file';
import { fingerprintOf } from './fingerprint';
import { setAside } from './set-aside';

/** The source of what a run takes over from the files of an earlier one. */
export const SAVED = 'saved';

/** Keeps the facts and the bound of one instance in a file, so that a proof need not start again. */
export class BoundsStore {
  private knownFingerprint: string | undefined;
  /** What the file is known to hold. */
  private stored = { lowerBound: 0, factCount: 0 };

  constructor(
    private readonly path: string,
    private readonly standings: Standings,
  ) {}

  /** Adds what the file holds to the standings. */
  restore(): void {
    const bounds = this.read((fault) =>
      this.standings.emit('notice', `${fault.message}, so the proof starts anew`),
    );
    if (!bounds) return;
    for (const fact of bounds.facts) this.standings.learn(fact, SAVED);
    this.standings.prove(bounds.lowerBound, bounds.evidence, SAVED);
    this.stored = { lowerBound: bounds.lowerBound, factCount: bounds.facts.length };
  }

  /** Writes what the standings have gained, together with what the file holds by now. Says whether it wrote. */
  async save(): Promise<boolean> {
    const { lowerBound, evidence, facts, trusted, proofsMayBeKept } = this.standings;
    if (!proofsMayBeKept) return false;
    if (!trusted) return rm(this.path, { force: true }).then(() => false);
    if (lowerBound === this.stored.lowerBound && facts.length === this.stored.factCount) return false;
    const stored = { lowerBound, factCount: facts.length };
    const found = this.read((fault) => {
      if (!(fault instanceof ForeignBoundsError)) return;
      this.standings.emit('notice', `${fault.message}; that file is now ${setAside(this.path)}`);
    });
    const theirs = found && this.unlessContradicted(found);
    const all = new Map([...(theirs?.facts ?? []), ...facts].map((fact) => [JSON.stringify(fact), fact]));
    const higher = theirs && theirs.lowerBound > lowerBound ? theirs : { lowerBound, evidence };
    await writeBounds(this.path, this.fingerprint, { ...higher, facts: [...all.values()] });
    this.stored = stored;
    return true;
  }

  /** A run that has not restored the file may have a solution that shows it to be wrong. */
  private unlessContradicted(bounds: Bounds): Bounds | undefined {
    const { best, upperBound } = this.standings;
    const lengths = best && lengthsOf(best);
    const isRefuted =
      lengths && [...bounds.facts, ...bounds.evidence.facts].some((fact) => refutes(fact, lengths));
    if (bounds.lowerBound <= upperBound && !isRefuted) return bounds;
    const moved = setAside(this.path);
    this.standings.emit(
      'notice',
      `${this.path}: a verified solution contradicts it; that file is now ${moved}`,
    );
    return undefined;
  }

  private get fingerprint(): string {
    return (this.knownFingerprint ??= fingerprintOf(this.standings.instance));
  }

  private read(onFault: (fault: InputError) => void): Bounds | undefined {
    if (!existsSync(this.path)) return undefined;
    try {
      return readBounds(this.path, this.fingerprint);
    } catch (error) {
      if (!(error instanceof InputError)) throw error;
      onFault(error);
      return undefined;
    }
  }
}
