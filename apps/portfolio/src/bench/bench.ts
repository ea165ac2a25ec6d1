import { EXIT, raiseExitStatus } from '../cli/exit-status';
import { printable } from '../cli/text';
import { writeAtomically } from '../output/draft';
import type { BatchFlags } from '../solving/batch';
import { solveBatch } from '../solving/solve-batch';
import { Portfolio } from '../solving/portfolio';
import { sentenceOf } from '../solving/result';
import type { SearchSettings } from '../solving/settings';
import { readReferences, referenceNear } from './reference';
import { rowOf, type Row } from './row';
import { classTable, csvOf, instanceTable } from './tables';

export interface BenchFlags extends SearchSettings, BatchFlags {
  readonly reference?: string;
  readonly csv?: string;
  readonly json?: boolean;
}

/** Solves each instance from nothing, and only then looks up its reference values. */
export async function bench(inputs: readonly string[], flags: BenchFlags): Promise<void> {
  const { reference = referenceNear(inputs[0]), csv, json } = flags;
  const references = reference === undefined ? undefined : readReferences(reference);
  const rows: Row[] = [];
  await solveBatch(inputs, {
    ...flags,
    search: await Portfolio.load(flags),
    resume: false,
    async onResult(line, standings, position) {
      const row = rowOf(line, standings, references?.get(line.instance_uid));
      rows.push(row);
      console.error(position + sentenceOf(line));
      if (json) console.log(JSON.stringify(row));
      if (csv !== undefined) await writeAtomically(csv, [csvOf(rows)]);
    },
  });
  if (rows.length > 0) (json ? console.error : console.log)(`${instanceTable(rows)}\n\n${classTable(rows)}`);
  for (const row of rows.filter(({ failure }) => failure)) {
    console.error(printable(`error: ${row.instance_uid}: ${row.failure}`));
    raiseExitStatus(EXIT.failed);
  }
}
