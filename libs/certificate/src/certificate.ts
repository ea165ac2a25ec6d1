import { checked, InputError, type Instance } from '@flipcenter/problem';
import type { Solver } from '@flipcenter/sat';
import type { Fact } from '@flipcenter/strategy';
import { z } from 'zod';
import { checkBound, type BoundVerdict, type CheckSettings } from './check-bound';
import { strongest } from './strongest';

const CONTENT_TYPE = 'flipcenter_certificate';

/** The proof of a lower bound on one instance. */
export interface Certificate {
  readonly uid: string;
  /** It tells two instances with one uid apart, and is no part of the proof. */
  readonly fingerprint?: string;
  readonly lowerBound: number;
  readonly facts: readonly Fact[];
}

const natural = z.int().min(0);
const hints = {
  method: z.enum(['narrowing', 'two-sat', 'sat']),
  root: z.object({ input: natural, triangle: z.tuple([natural, natural, natural]) }).optional(),
  horizon: natural.optional(),
  // In a file, the facts share their windows: each names its own by its place in a list.
  window: natural.optional(),
};
const factSchema = z
  .discriminatedUnion('kind', [
    z.object({
      kind: z.literal('pair'),
      inputs: z.tuple([natural, natural]),
      distance: natural,
      split: natural.optional(),
      ...hints,
    }),
    z.object({
      kind: z.literal('core'),
      inputs: z.array(natural).min(1),
      lengths: z.array(natural),
      ...hints,
    }),
  ])
  .refine(({ inputs }) => new Set(inputs).size === inputs.length, 'an input is named twice')
  .refine(
    (fact) => fact.kind === 'pair' || fact.lengths.length === fact.inputs.length,
    'a core needs one length for each of its inputs',
  );

const fileSchema = z.object({
  content_type: z.literal(CONTENT_TYPE, 'this is not a certificate of flipcenter'),
  format: z.literal([1, 2], 'this release reads only the formats 1 and 2'),
  instance_uid: z.string(),
  instance_fingerprint: z.string().optional(),
  lower_bound: natural,
  windows: z.array(z.array(natural)).default([]),
  facts: z.array(factSchema),
});

/** The oldest format that holds these facts. A reader of format 1 would drop the newer hints, and refuse true facts. */
export function formatFor(facts: readonly Fact[]): 1 | 2 {
  const isNew = (fact: Fact): boolean =>
    (fact.root ?? fact.horizon ?? (fact.kind === 'pair' ? fact.split : undefined)) !== undefined;
  return facts.some(isNew) ? 2 : 1;
}

/** The content of a certificate file, with a line for each fact. */
export function certificateText({ uid, fingerprint, lowerBound, facts }: Certificate): string {
  const windows = new Map<string, number>();
  const placeOf = (window: readonly number[]): number | undefined => {
    const text = JSON.stringify(window);
    return windows.set(text, windows.get(text) ?? windows.size).get(text);
  };
  const kept = strongest(facts);
  const lines = kept.map((fact) => JSON.stringify({ ...fact, window: fact.window && placeOf(fact.window) }));
  const head = {
    content_type: CONTENT_TYPE,
    format: formatFor(kept),
    instance_uid: uid,
    instance_fingerprint: fingerprint,
    lower_bound: lowerBound,
  };
  const list = (items: Iterable<string>): string => `[\n${[...items].join(',\n')}\n]`;
  return `${JSON.stringify(head).slice(0, -1)},\n"windows":${list(windows.keys())},\n"facts":${list(lines)}}\n`;
}

/** @throws InputError when the text is not a certificate. `name` is the file's, for the message. */
export function parseCertificate(text: string, name: string): Certificate {
  const file = checked(fileSchema, parseJson(text, name), name);
  const facts = file.facts.map(({ window, ...fact }, k): Fact => {
    if (window === undefined) return fact;
    if (window >= file.windows.length)
      throw new InputError(`${name}: facts[${k}]: there is no window ${window}`);
    return { ...fact, window: file.windows[window] };
  });
  const { instance_uid: uid, instance_fingerprint: fingerprint, lower_bound: lowerBound } = file;
  return { uid, ...(fingerprint !== undefined && { fingerprint }), lowerBound, facts };
}

function parseJson(text: string, name: string): unknown {
  try {
    return JSON.parse(text.replace(/^\uFEFF/, ''));
  } catch (error) {
    throw new InputError(`${name}: this is not JSON: ${(error as Error).message}`);
  }
}

export async function checkCertificate(
  instance: Instance,
  { uid, lowerBound, facts }: Certificate,
  solver?: Solver,
  settings?: CheckSettings,
): Promise<BoundVerdict> {
  if (uid === instance.uid) return checkBound(instance, lowerBound, facts, solver, settings);
  return { valid: false, error: `the certificate is for the instance ${uid}, not for ${instance.uid}` };
}
