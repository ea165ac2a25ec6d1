import {
  InputError,
  objectiveOf,
  verifyFile,
  type FileEntry,
  type InstanceEntry,
  type VerbatimSolutionFile,
} from '@flipcenter/problem';
import { faultOfForm } from './form';

type SolutionEntry = FileEntry<VerbatimSolutionFile>;

export interface Checked {
  readonly entry: SolutionEntry;
  readonly uid: string;
  readonly objective: number;
  /** Whether its instance was there to replay it on. */
  readonly replayed: boolean;
}

export interface Choice {
  /** The best valid solution of each instance that has one. */
  readonly chosen: Checked[];
  /** The faults of the files that no valid solution of their instance makes up for. */
  readonly faults: unknown[];
}

/** Checks every file. `print` hears of each one that is passed over for another. */
export async function chooseSolutions(
  entries: readonly SolutionEntry[],
  instanceOf: ReadonlyMap<string, InstanceEntry>,
  print: (line: string) => void,
): Promise<Choice> {
  const valid: Checked[] = [];
  const invalid: { entry: SolutionEntry; error: Error }[] = [];
  for (const entry of entries) {
    await check(entry, instanceOf).then(
      (checked) => valid.push(checked),
      (error: Error) => invalid.push({ entry, error }),
    );
  }
  const best = new Map<string | undefined, Checked>();
  for (const checked of valid) {
    if (checked.objective < (best.get(checked.uid)?.objective ?? Infinity)) best.set(checked.uid, checked);
  }
  for (const { entry, uid, objective } of valid) {
    const rival = best.get(uid) as Checked;
    if (rival.entry === entry) continue;
    print(
      `${entry.name}: objective ${objective}; passed over for ${rival.entry.name}, with ${rival.objective}`,
    );
  }
  const faults: unknown[] = [];
  for (const { entry, error } of invalid) {
    const rival = best.get(entry.uid);
    if (rival) print(`${error.message}; passed over for ${rival.entry.name}`);
    else faults.push(error);
  }
  return { chosen: [...best.values()], faults };
}

async function check(entry: SolutionEntry, instanceOf: ReadonlyMap<string, InstanceEntry>): Promise<Checked> {
  const { uid, solution } = await entry.load();
  if (uid === '') throw new InputError(`${entry.name}: "instance_uid" is empty`);
  if (/\p{Cs}/u.test(uid)) {
    throw new InputError(`${entry.name}: "instance_uid" holds half of a surrogate pair, which is no Unicode`);
  }
  const instance = await instanceOf.get(uid)?.load();
  const verdict = instance && verifyFile(instance, { uid, solution });
  const fault = verdict ? !verdict.valid && verdict.error : faultOfForm(solution);
  if (fault) throw new Error(`${entry.name}: invalid: ${fault}`);
  return { entry, uid, objective: objectiveOf(solution), replayed: instance !== undefined };
}
