import { InputError, readText } from '@flipcenter/problem';
import { parse } from 'csv-parse/sync';

const UID = 'instance_uid';
/** Spreadsheets write a semicolon where the comma marks decimals. */
const DELIMITERS = [',', ';', '\t'];
const NO_VALUE = /^(-|n\/?a|nan|null|)$/i;
const NUMBER = /^[-+]?(\d+\.?\d*|\.\d+)(e[-+]?\d+)?$/i;
/** What `csvOf` puts before text that a spreadsheet would take for a formula. */
const FORMULA_GUARD = /^'(?=[=+\-@\t\r＝＋－＠])/;

/** A CSV file with a header, and one row for each instance. Columns go by their names in lower case. */
export class CsvTable {
  readonly columns: readonly string[];
  private readonly rows = new Map<string, { readonly number: number; readonly cells: readonly string[] }>();

  /** @throws InputError unless the file has the column `instance_uid` and the `required` ones. */
  constructor(
    readonly path: string,
    required: readonly string[] = [],
  ) {
    const [header = [], ...records] = recordsIn(path);
    this.columns = header.map((name) => name.toLowerCase());
    const missing = [UID, ...required].find((column) => !this.columns.includes(column));
    if (missing) throw new InputError(`${path}: line 1: there is no column "${missing}"`);
    const twice = this.columns.find((column, i) => column !== '' && this.columns.indexOf(column) < i);
    if (twice) throw new InputError(`${path}: line 1: the column "${twice}" appears twice`);
    for (const [i, cells] of records.entries()) {
      const uid = cells[this.columns.indexOf(UID)].replace(FORMULA_GUARD, '');
      const earlier = this.rows.get(uid);
      if (!earlier) this.rows.set(uid, { number: i + 1, cells });
      else if (cells.some((cell, column) => cell !== earlier.cells[column])) {
        throw new InputError(
          `${path}: rows ${earlier.number} and ${i + 1} differ, and both are for ${JSON.stringify(uid)}`,
        );
      }
    }
  }

  get uids(): string[] {
    return [...this.rows.keys()];
  }

  text(uid: string, column: string): string {
    return this.rows.get(uid)?.cells[this.columns.indexOf(column)] ?? '';
  }

  /** Nothing for an empty cell. Throws an InputError for one with text. */
  number(uid: string, column: string): number | undefined {
    const text = this.text(uid, column);
    if (NO_VALUE.test(text)) return undefined;
    return NUMBER.test(text) ? Number(text) : this.fail(uid, column, `"${text}" is no number`);
  }

  /** Whether at least half of the filled cells are numbers, so that any other is a slip. */
  holdsNumbers(column: string): boolean {
    const filled = this.uids.map((uid) => this.text(uid, column)).filter((text) => !NO_VALUE.test(text));
    return filled.length > 0 && 2 * filled.filter((text) => NUMBER.test(text)).length >= filled.length;
  }

  fail(uid: string, column: string, cause: string): never {
    throw new InputError(`${this.path}: row ${this.rows.get(uid)?.number}, column ${column}: ${cause}`);
  }
}

function recordsIn(path: string): string[][] {
  const text = readText(path);
  const [header] = text.trimStart().split(/[\r\n]/, 1);
  try {
    return parse(text, {
      delimiter: DELIMITERS.find((delimiter) => header.includes(delimiter)),
      record_delimiter: ['\r\n', '\n', '\r'],
      skip_empty_lines: true,
      skip_records_with_empty_values: true,
      trim: true,
    });
  } catch (error) {
    throw new InputError(`${path}: cannot be read as CSV: ${(error as Error).message}`);
  }
}
