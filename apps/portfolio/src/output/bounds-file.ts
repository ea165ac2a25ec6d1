import { hash } from 'node:crypto';
import { formatFor } from '@flipcenter/certificate';
import { InputError, readText } from '@flipcenter/problem';
import type { Evidence, Fact } from '@flipcenter/strategy';
import { z } from 'zod';
import { writeAtomically } from './draft';

/** What has been proved about an instance. */
export interface Bounds {
  readonly lowerBound: number;
  readonly evidence: Evidence;
  readonly facts: readonly Fact[];
}

/** The file is sound, and holds the proofs of another instance. */
export class ForeignBoundsError extends InputError {}

const fileSchema = z.object({ format: z.literal([1, 2]), checksum: z.string(), content: z.unknown() });

/** What the checksum vouches for, which is why it needs no further check. */
interface Content {
  readonly instance: string;
  readonly lower_bound: number;
  readonly evidence: readonly Fact[];
  readonly facts: readonly Fact[];
}

/** `fingerprint` is that of the instance. */
export function writeBounds(
  path: string,
  fingerprint: string,
  { lowerBound, evidence, facts }: Bounds,
): Promise<void> {
  const content: Content = {
    instance: fingerprint,
    lower_bound: lowerBound,
    evidence: evidence.facts,
    facts,
  };
  return writeAtomically(path, [
    JSON.stringify({
      format: formatFor([...evidence.facts, ...facts]),
      checksum: checksumOf(content),
      content,
    }),
    '\n',
  ]);
}

/** @throws InputError unless the file is, to the last digit, what a run on this instance wrote. */
export function readBounds(path: string, fingerprint: string): Bounds {
  const file = fileSchema.safeParse(readJson(path)).data;
  if (!file) throw new InputError(`${path}: this is no bounds file of format 1 or 2`);
  if (file.checksum !== checksumOf(file.content))
    throw new InputError(`${path}: it is damaged or was edited`);
  const content = file.content as Content;
  if (content.instance !== fingerprint)
    throw new ForeignBoundsError(`${path}: it belongs to another instance`);
  return { lowerBound: content.lower_bound, evidence: { facts: content.evidence }, facts: content.facts };
}

function readJson(path: string): unknown {
  try {
    return JSON.parse(readText(path));
  } catch {
    throw new InputError(`${path}: it is damaged or cannot be read`);
  }
}

function checksumOf(content: unknown): string {
  return hash('sha256', JSON.stringify(content ?? null));
}
