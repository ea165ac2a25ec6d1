import { counted, InputError } from '@flipcenter/problem';
import { sumOf, table } from '../cli/text';
import { CsvTable } from './csv-table';

interface Figures {
  readonly objective: number;
  readonly lower_bound: number;
}

export interface Comparison {
  /** The instances that changed, the totals, and what was left out. */
  readonly text: string;
  /** One sentence for each total that is worse beyond the tolerance. */
  readonly failures: readonly string[];
}

/** `worse` is the direction in which a figure gets worse. */
const MEASURES = [
  { key: 'objective', name: 'objectives', worse: 1 },
  { key: 'lower_bound', name: 'lower bounds', worse: -1 },
] as const;

/**
 * The results of an earlier `bench --csv`.
 *
 * Totals decide, since chance moves a single small objective by more than any useful tolerance.
 */
export class Baseline {
  private readonly byUid: ReadonlyMap<string, Figures>;

  /** @throws InputError */
  constructor(private readonly path: string) {
    const csv = new CsvTable(path, ['objective', 'lower_bound']);
    const figure = (uid: string, column: string): number =>
      csv.number(uid, column) ?? csv.fail(uid, column, 'it is empty');
    this.byUid = new Map(
      csv.uids.map((uid) => [
        uid,
        { objective: figure(uid, 'objective'), lower_bound: figure(uid, 'lower_bound') },
      ]),
    );
  }

  /**
   * Compares the instances that both runs have. `tolerance` is a percentage of the baseline's total.
   *
   * @throws InputError when there is none.
   */
  compare(results: readonly (Figures & { instance_uid: string })[], tolerance: number): Comparison {
    const pairs = results.flatMap((now) => {
      const before = this.byUid.get(now.instance_uid);
      return before ? [{ name: now.instance_uid, now, before }] : [];
    });
    if (pairs.length === 0) throw new InputError(`${this.path}: the baseline has none of these instances`);
    const totalOf = (run: 'now' | 'before'): Figures => ({
      objective: sumOf(pairs, (pair) => pair[run].objective),
      lower_bound: sumOf(pairs, (pair) => pair[run].lower_bound),
    });
    const total = { name: `total of ${pairs.length}`, now: totalOf('now'), before: totalOf('before') };
    const changed = pairs.filter(({ now, before }) => MEASURES.some(({ key }) => now[key] !== before[key]));
    const changes = table(
      ['against the baseline', 'objective', 'was', 'change', 'bound', 'was', 'change'],
      [...changed, total].map(({ name, now, before }) => [
        name,
        ...MEASURES.flatMap(({ key }) => [now[key], before[key], changeText(now[key], before[key])]),
      ]),
    );
    const { now, before } = total;
    const failures = MEASURES.filter(
      ({ key, worse }) => 100 * worse * (now[key] - before[key]) > tolerance * before[key],
    ).map(
      ({ key, name }) =>
        `the ${name} add up to ${now[key]}, and to ${before[key]} in ${this.path}: worse beyond the tolerance of ${tolerance}%`,
    );
    const leftOut = Object.entries({
      'this run': results.length - pairs.length,
      'the baseline': this.byUid.size - pairs.length,
    }).flatMap(([run, count]) =>
      count > 0 ? `not compared: ${counted(count, 'instance')} that only ${run} has` : [],
    );
    return { text: [changes, ...leftOut].join('\n'), failures };
  }
}

/** Such as `+1.25%`. Nothing where the earlier figure is 0. */
export function changeText(now: number, before: number): string | undefined {
  if (before === 0) return undefined;
  return `${now > before ? '+' : ''}${((100 * (now - before)) / before).toFixed(2)}%`;
}
