import { mkdtempSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { afterAll, describe, expect, it } from 'vitest';
import { Baseline } from './baseline';
import { readReferences } from './reference';

const folder = mkdtempSync(join(tmpdir(), 'flipcenter-bench-'));
afterAll(() => rmSync(folder, { recursive: true }));

function write(content: string | Uint8Array) {
  writeFileSync(join(folder, 'a.csv'), content);
  return join(folder, 'a.csv');
}

describe('a reference', () => {
  const text =
    'instance_uid,class,points,best,proved,eth,note,bound_seconds,objective\na,woc,9,5,yes,6,old,0.1,7\nb,woc,9,8,no,n/a,,2,\n';

  it.each([
    ['commas', text],
    ['semicolons and CRLF', `\ufeff${text.replaceAll(',', ';').replaceAll('\n', '\r\n')};;;;;;;;\r\n`],
    ['tabs in UTF-16', Buffer.from(`\ufeff${text.replaceAll(',', '\t').replace('best', 'Best')}`, 'utf16le')],
  ])('has a competitor for each column of objectives, with %s', (_, content) => {
    const { competitors, byUid } = readReferences(write(content));
    expect(competitors).toEqual(['eth', 'reference_objective']);
    expect(Object.fromEntries(byUid)).toEqual({
      a: { best: 5, proved: true, competitors: { eth: 6, reference_objective: 7 } },
      b: { best: 8, proved: false, competitors: {} },
    });
  });

  it.each([
    [text.replace('n/a', '4l'), 'row 2, column eth: "4l" is no number'],
    [text.replace('\nb', '\na'), 'rows 1 and 2 differ, and both are for "a"'],
    [text.replace('note', 'eth'), 'the column "eth" appears twice'],
    ['instance_uid,note\na,old\n', 'no column "best", and no other with objectives'],
    ['', 'no column "instance_uid"'],
  ])('%j is refused', (content, cause) => {
    expect(() => readReferences(write(content))).toThrow(cause);
  });
});

describe('a baseline', () => {
  const compare = (objective: number, bound: number, tolerance: number) =>
    new Baseline(write('instance_uid,objective,lower_bound\na,60,40\nb,40,10\ngone,5,5\n')).compare(
      [
        { instance_uid: 'a', objective, lower_bound: bound },
        { instance_uid: 'b', objective: 40, lower_bound: 10 },
        { instance_uid: 'new', objective: 900, lower_bound: 0 },
      ],
      tolerance,
    );

  it.each([
    [60, 40, 0, []],
    [50, 45, 0, []],
    [62, 39, 2, []],
    [63, 40, 2, ['the objectives add up to 103, and to 100']],
    [60, 38, 2, ['the lower bounds add up to 48, and to 50']],
    [61, 39, 0, ['objectives', 'lower bounds']],
  ])('judges objective %i and bound %i at a tolerance of %i%%', (objective, bound, tolerance, failures) => {
    expect(compare(objective, bound, tolerance).failures).toEqual(
      failures.map((text) => expect.stringContaining(text)),
    );
  });

  it('shows what changed, and counts what it cannot compare', () => {
    expect(compare(63, 40, 0).text.replaceAll(/ +/g, ' ').split('\n').slice(1)).toEqual([
      'a 63 60 +5.00% 40 40 0.00%',
      'total of 2 103 100 +3.00% 50 50 0.00%',
      'not compared: 1 instance that only this run has',
      'not compared: 1 instance that only the baseline has',
    ]);
  });

  it('never passes for want of figures', () => {
    expect(() => new Baseline(write('instance_uid,objective\na,1\n'))).toThrow('no column "lower_bound"');
    expect(() => new Baseline(write('instance_uid,objective,lower_bound\na,,1\n'))).toThrow(
      'row 1, column objective: it is empty',
    );
    const baseline = new Baseline(write('instance_uid,objective,lower_bound\na,1,1\n'));
    expect(() => baseline.compare([{ instance_uid: 'b', objective: 1, lower_bound: 1 }], 0)).toThrow(
      'none of these instances',
    );
  });
});
