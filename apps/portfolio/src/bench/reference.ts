import { existsSync } from 'node:fs';
import { dirname, join, resolve } from 'node:path';
import { InputError } from '@flipcenter/problem';
import { CsvTable } from './csv-table';

/** What is known about an instance from elsewhere. */
export interface Reference {
  readonly best?: number;
  /** Whether `best` is optimal. */
  readonly proved: boolean;
  /** The objectives of others, by the name of their column. */
  readonly competitors: Readonly<Record<string, number | undefined>>;
}

export interface References {
  /** The names of the columns with the objectives of others, in the order of the file. */
  readonly competitors: readonly string[];
  readonly byUid: ReadonlyMap<string, Reference>;
}

/** Columns that describe an instance or a run, and so hold no objective. */
const NO_OBJECTIVE =
  /^(instance_uid|class|points|inputs|best|proved|)$|(^|[^a-z])(seconds|time|bound|gap|seed)([^a-z]|$)/;
/** Keys of our own results, which a column of the same name must not replace. */
const OUR_KEYS = ['objective', 'optimal', 'strategy', 'solution', 'lengths', 'failure'];
const YES = /^(yes|y|true|1)$/i;

/** A `reference.csv` in the folder of an input or in the folder above. */
export function referenceNear(input: string): string | undefined {
  const path = resolve(input);
  return [path, dirname(path), dirname(dirname(path))]
    .map((folder) => join(folder, 'reference.csv'))
    .find(existsSync);
}

/** @throws InputError */
export function readReferences(path: string): References {
  const table = new CsvTable(path);
  const columns = table.columns.filter((column) => !NO_OBJECTIVE.test(column) && table.holdsNumbers(column));
  if (columns.length === 0 && !table.columns.includes('best')) {
    throw new InputError(`${path}: line 1: there is no column "best", and no other with objectives`);
  }
  const nameOf = (column: string): string => (OUR_KEYS.includes(column) ? `reference_${column}` : column);
  const referenceOf = (uid: string): Reference => ({
    best: table.number(uid, 'best'),
    proved: YES.test(table.text(uid, 'proved')),
    competitors: Object.fromEntries(columns.map((column) => [nameOf(column), table.number(uid, column)])),
  });
  return {
    competitors: columns.map(nameOf),
    byUid: new Map(table.uids.map((uid) => [uid, referenceOf(uid)])),
  };
}
