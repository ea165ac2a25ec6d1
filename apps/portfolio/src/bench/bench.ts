import { InputError } from '@flipcenter/problem';
import { EXIT, raiseExitStatus } from '../cli/exit-status';
import { printable } from '../cli/text';
import { writeAtomically } from '../output/draft';
import type { BatchFlags } from '../solving/batch';
import { solveBatch } from '../solving/solve-batch';
import { Portfolio } from '../solving/portfolio';
import { sentenceOf } from '../solving/result';
import type { SearchSettings } from '../solving/settings';
import { Baseline } from './baseline';
import { readReferences, referenceNear } from './reference';
import { recordOf, rowOf, type Row } from './row';
import { classTable, csvOf, instanceTable } from './tables';

export interface BenchFlags extends SearchSettings, BatchFlags {
  readonly reference?: string;
  readonly csv?: string;
  /** The CSV file of an earlier run. */
  readonly baseline?: string;
  /** The percentage by which the totals may be worse than the baseline's. */
  readonly tolerance?: number;
  readonly json?: boolean;
}

/** Solves each instance from nothing, and only then looks up its reference values. */
export async function bench(inputs: readonly string[], flags: BenchFlags): Promise<void> {
  const { reference = referenceNear(inputs[0]), csv, json } = flags;
  const references = reference === undefined ? undefined : readReferences(reference);
  const competitors = references?.competitors ?? [];
  const baseline = flags.baseline === undefined ? undefined : new Baseline(flags.baseline);
  if (!baseline && flags.tolerance !== undefined) throw new InputError('--tolerance needs --baseline');
  const rows: Row[] = [];
  await solveBatch(inputs, {
    ...flags,
    search: await Portfolio.load(flags),
    resume: false,
    async onResult(line, standings, position) {
      const row = rowOf(line, standings, references?.byUid.get(line.instance_uid));
      rows.push(row);
      if (!flags.quiet) console.error(position + sentenceOf(line));
      if (json) console.log(JSON.stringify(recordOf(row)));
      if (csv !== undefined) await writeAtomically(csv, [csvOf(rows, competitors)]);
    },
  });
  if (rows.length === 0) return;
  const print = json ? console.error : console.log;
  print(`${instanceTable(rows, competitors)}\n\n${classTable(rows, competitors)}`);
  for (const { instance_uid: uid, failure } of rows) if (failure) fail(`${uid}: ${failure}`);
  if (!baseline) return;
  const { text, failures } = baseline.compare(rows, flags.tolerance ?? 0);
  print(`\n${text}`);
  for (const failure of failures) fail(failure);
}

function fail(cause: string): void {
  console.error(printable(`error: ${cause}`));
  raiseExitStatus(EXIT.failed);
}
