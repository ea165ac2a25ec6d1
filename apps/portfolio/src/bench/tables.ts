import { INSTANCE_CLASSES } from '@flipcenter/problem';
import { stringify } from 'csv-stringify/sync';
import { sumOf, table, type Cell } from '../cli/text';
import { changeText } from './baseline';
import { recordOf, type Row } from './row';

const CSV_COLUMNS: readonly (keyof Row)[] = [
  'instance_uid',
  'class',
  'points',
  'inputs',
  'objective',
  'lower_bound',
  'optimal',
  'seconds',
  'strategy',
  'best',
  'gap',
];

/** A uid that a spreadsheet would take for a formula gets an apostrophe in front. */
export function csvOf(rows: readonly Row[], competitors: readonly string[]): string {
  const columns = [...CSV_COLUMNS, ...competitors, 'failure'];
  const cells = rows.map(recordOf).map((record) => columns.map((column) => record[column]));
  return stringify([columns, ...cells], {
    escape_formulas: true,
    quoted_match: /[\r\n]/,
    // A negative gap is no formula.
    cast: {
      boolean: (value) => (value ? 'yes' : 'no'),
      number: (value) => ({ value: String(value), escape_formulas: false }),
    },
  });
}

/** A column of a table: its heading, and its cell for an item. */
type Column<Item> = readonly [string, (item: Item) => Cell];

function tableOf<Item>(columns: readonly Column<Item>[], items: readonly Item[]): string {
  return table(
    columns.map(([heading]) => heading),
    items.map((item) => columns.map(([, cellOf]) => cellOf(item))),
  );
}

const hasBest = (rows: readonly Row[]): boolean => rows.some(({ best }) => best !== undefined);

export function instanceTable(rows: readonly Row[], competitors: readonly string[]): string {
  const best: Column<Row>[] = [
    ['best', (row) => row.best],
    ['gap', (row) => row.gap],
  ];
  return tableOf<Row>(
    [
      ['instance', (row) => row.instance_uid],
      ['objective', (row) => row.objective],
      ['bound', (row) => row.lower_bound],
      ...(hasBest(rows) ? best : []),
      ...competitors.map((competitor): Column<Row> => [competitor, (row) => row.competitors[competitor]]),
      ['seconds', (row) => row.seconds.toFixed(2)],
      ['strategy', (row) => row.strategy],
      ['', (row) => (row.failure ? 'FAILED' : row.optimal ? 'proved' : '')],
    ],
    rows,
  );
}

interface Group {
  readonly name: string;
  readonly rows: readonly Row[];
}

/** One line for each class, and one for all. */
export function classTable(all: readonly Row[], competitors: readonly string[]): string {
  const groups = INSTANCE_CLASSES.map((name) => ({
    name,
    rows: all.filter((row) => row.class === name),
  })).filter(({ rows }) => rows.length > 0);
  const best: Column<Group>[] = [
    ['at best', ({ rows }) => shareAtBest(rows)],
    ['gap', ({ rows }) => (hasBest(rows) ? sumOf(rows, (row) => row.gap ?? 0) : undefined)],
  ];
  return tableOf<Group>(
    [
      ['class', ({ name }) => name],
      ['count', ({ rows }) => rows.length],
      ['objective', ({ rows }) => sumOf(rows, (row) => row.objective)],
      ['bound', ({ rows }) => sumOf(rows, (row) => row.lower_bound)],
      ...(hasBest(all) ? best : []),
      ...competitors.map((competitor): Column<Group> => [
        `vs ${competitor}`,
        ({ rows }) => against(rows, competitor),
      ]),
      ['proved', ({ rows }) => rows.filter((row) => row.optimal).length],
      ['mean s', ({ rows }) => (sumOf(rows, (row) => row.seconds) / rows.length).toFixed(2)],
      ['max s', ({ rows }) => rows.reduce((most, row) => Math.max(most, row.seconds), 0).toFixed(2)],
    ],
    groups.length > 1 ? [...groups, { name: 'all', rows: all }] : groups,
  );
}

function shareAtBest(rows: readonly Row[]): Cell {
  const gaps = rows.flatMap(({ gap }) => gap ?? []);
  const atBest = gaps.filter((gap) => gap <= 0).length;
  return gaps.length > 0
    ? `${atBest}/${gaps.length} ${((100 * atBest) / gaps.length).toFixed(0)}%`
    : undefined;
}

/** Our sum against that of a competitor, over the instances for which it has a figure. */
function against(rows: readonly Row[], competitor: string): Cell {
  const theirs = (row: Row): number => row.competitors[competitor] ?? 0;
  const listed = rows.filter((row) => row.competitors[competitor] !== undefined);
  const change = changeText(
    sumOf(listed, (row) => row.objective),
    sumOf(listed, theirs),
  );
  const worse = listed.filter((row) => row.objective > theirs(row)).length;
  return change && `${change} (${worse}/${listed.length} worse)`;
}
