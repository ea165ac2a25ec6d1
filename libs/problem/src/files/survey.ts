import { asUtf8, plainText } from './plain-text';
import { gunzipStart, isGzip } from './gzip';
import { InputError } from './input-error';
import { JsonReader } from './json-reader';
import type { Source } from './sources';

export type Kind = 'instance' | 'solution';

/** What a file is, as far as its keys tell. */
export interface Survey {
  /** `other` is valid JSON of another sort. Damage before the first telling key leaves the kind unknown. */
  kind?: Kind | 'other';
  uid?: string;
  /** Why the file could not even be read or unpacked. Finding that out again could take seconds. */
  fault?: InputError;
}

/** The uid and a telling key nearly always lie within this much, so a batch is listed without reading its files whole. */
const START_BYTES = 2 ** 14;
const TELLING_KEYS = new Map<string, Kind>([
  ['points_x', 'instance'],
  ['points_y', 'instance'],
  ['triangulations', 'instance'],
  ['flips', 'solution'],
]);

/** Looks at the start of a file, and at all of it only where the start does not tell. */
export async function survey(source: Source): Promise<Survey> {
  const found: Survey = {};
  await faultOf(async () => {
    const start = await source.read(START_BYTES);
    readKeys(asUtf8(isGzip(start) ? gunzipStart(start) : start), found);
  });
  if (found.kind === 'other' || isComplete(found)) return found;
  found.fault = await faultOf(async () => {
    const text = plainText(await source.read(), source.name);
    await faultOf(async () => readKeys(text, found));
  });
  return found;
}

function readKeys(text: Uint8Array, found: Survey): void {
  const json = new JsonReader(text, '');
  if (json.atObject()) {
    for (const key of json.keys()) {
      found.kind ??= TELLING_KEYS.get(key);
      if (isComplete(found)) return;
      if (key === 'instance_uid') found.uid = json.string();
      else json.skip();
    }
  } else {
    json.skip();
  }
  found.kind ??= 'other';
}

function isComplete({ kind, uid }: Survey): boolean {
  return kind !== undefined && uid !== undefined;
}

/** Damage is no concern of the survey: it is reported when the file is loaded. */
async function faultOf(read: () => Promise<void>): Promise<InputError | undefined> {
  try {
    await read();
    return undefined;
  } catch (error) {
    if (error instanceof InputError) return error;
    throw error;
  }
}
