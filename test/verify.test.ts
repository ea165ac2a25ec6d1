import { mkdirSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { gzipSync } from 'node:zlib';
import { familyInstance } from '@flipcenter/problem/testing';
import { expect, it } from 'vitest';
import { flipcenter, jsonLines, temporaryFolder, write, writeInstance } from './support';

/** A square with both of its triangulations, so the optimum is 1. */
const square = (uid: string) => ({
  instance_uid: uid,
  points_x: [0, 1, 1, 0],
  points_y: [0, 0, 1, 1],
  triangulations: [[[0, 2]], [[1, 3]]],
});
const solution = (uid: string, flips: number[][][][]) => ({
  content_type: 'CGSHOP2026_Solution',
  instance_uid: uid,
  flips,
});
const certificate = (uid: string, distance = 1) => ({
  content_type: 'flipcenter_certificate',
  format: 1,
  instance_uid: uid,
  lower_bound: 1,
  facts: [{ kind: 'pair', inputs: [0, 1], distance, method: 'two-sat' }],
});
const ONE_FLIP = [[[[0, 2]]], []];
const THREE_FLIPS = [[[[0, 2]], [[1, 3]], [[0, 2]]], []];

/** The instances a and b in `in`, and their solutions, of 1 and 3 flips, in `out`. */
function workspace() {
  const cwd = temporaryFolder();
  for (const folder of ['in', 'out']) mkdirSync(join(cwd, folder));
  for (const uid of ['a', 'b']) write(cwd, `in/${uid}.json`, square(uid));
  write(cwd, 'out/a.solution.json', solution('a', ONE_FLIP));
  write(cwd, 'out/b.solution.json', solution('b', THREE_FLIPS));
  const verify = async (...args: string[]) => {
    const outcome = await flipcenter(['verify', ...args], { cwd });
    return {
      ...outcome,
      rows: outcome.stdout
        .trimEnd()
        .split('\n')
        .map((line) => line.split(/ {2,}/).join('|')),
    };
  };
  return { cwd, verify };
}

it('prints a table with the total for folders, for zips, and for a file beside a folder', async () => {
  const { cwd, verify } = workspace();
  const rows = ['instance|objective|verdict', 'a|1|valid', 'b|3|valid', 'total|4|2 of 2 valid'];
  expect(await verify('in', 'out')).toMatchObject({ status: 0, stderr: '', rows });
  await flipcenter(['pack', 'out', '--out', 'all.zip'], { cwd });
  expect(await verify('in', 'all.zip')).toMatchObject({ status: 0, rows });
  expect(await verify('in', 'out/b.solution.json')).toMatchObject({
    status: 0,
    stderr: 'no solution for 1 instance: a\n',
    rows: [rows[0], rows[2], 'total|3|1 of 1 valid'],
  });
});

it('goes on after a bad file, and counts only the best valid solution of an instance', async () => {
  const { cwd, verify } = workspace();
  write(cwd, 'out/b2.json', solution('b', ONE_FLIP));
  write(cwd, 'out/b3.json', solution('b', [[], []]));
  const invalid = await verify('in', 'out');
  expect(invalid).toMatchObject({ status: 1, stderr: expect.stringMatching(/^out\/b3.json: invalid: /) });
  expect(invalid.rows.slice(2)).toEqual([
    'out/b.solution.json|3|valid, not counted',
    'out/b2.json|1|valid',
    'out/b3.json|-|invalid',
    'total|2|3 of 4 valid',
  ]);
  write(cwd, 'out/c.json', solution('c', ONE_FLIP));
  write(cwd, 'out/cut.solution.json', '{"flips":[');
  const { status, stdout, stderr } = await verify('in', 'out', '--json');
  expect(status).toBe(2);
  expect(stderr).toContain('error: out/c.json: in holds no instance with the uid "c"');
  expect(jsonLines(stdout).map(({ valid }) => valid)).toEqual([true, true, true, false, false, false]);
  expect(jsonLines(stdout)[0]).toEqual({
    instance_uid: 'a',
    solution: 'out/a.solution.json',
    valid: true,
    objective: 1,
  });
});

it('reads a certificate that is gzipped or in UTF-16', async () => {
  const { cwd, verify } = workspace();
  const text = JSON.stringify(certificate('a'));
  for (const bytes of [gzipSync(text), Buffer.from(`\ufeff${text}`, 'utf16le')]) {
    writeFileSync(join(cwd, 'proof'), bytes);
    const { status, stdout } = await verify('in/a.json', 'out/a.solution.json', '--certificate', 'proof');
    expect([status, stdout]).toEqual([0, expect.stringContaining('lower bound 1')]);
  }
});

it('checks the certificates of a folder, and names those that are missing', async () => {
  const { cwd, verify } = workspace();
  write(cwd, 'out/a.certificate.json', certificate('a'));
  expect(await verify('in', 'out', '--certificate', 'out', '--workers', '2')).toMatchObject({
    status: 0,
    stderr: expect.stringContaining('out/b.certificate.json: there is no such file'),
    rows: [
      'instance|objective|lower bound|verdict',
      'a|1|1|optimal',
      'b|3|-|valid',
      'total|4|1|2 of 2 valid',
    ],
  });
  expect(await verify('in', 'out', '--certificate', 'out/a.certificate.json')).toMatchObject({
    status: 2,
    stderr: expect.stringContaining('needs the folder of their certificates'),
  });
  write(cwd, 'out/a.certificate.json', certificate('a', 2));
  write(cwd, 'out/b.certificate.json', { ...certificate('b', 2), instance_fingerprint: 'f00d' });
  const { status, stderr } = await verify('in', 'out', '--certificate', 'out');
  expect(status).toBe(1);
  expect(stderr).toMatch(
    /a.certificate.json: invalid: .* their paths in the solution have the lengths 1, 0\n/,
  );
  expect(stderr).toMatch(/b.certificate.json: invalid: .* it is false; it was written for another instance/);
});

it('accepts the bound of a long double chain in the memory that proved it', async () => {
  const cwd = temporaryFolder();
  const instance = familyInstance('double chain', 210, 2, 1, 0.5);
  const path = writeInstance(cwd, instance, 'chain.json');
  const memory = ['--memory', '500M', '--workers', 2, '--json'];
  const solved = await flipcenter(
    ['solve', path, '--strategy', 'greedy,exact', '--steps', 300, '--certificate', '--out', 'out', ...memory],
    { cwd },
  );
  const [{ lower_bound, solution }] = jsonLines<{ lower_bound: number; solution: string }>(solved.stdout);
  expect(lower_bound).toBeGreaterThanOrEqual(4);
  const verified = await flipcenter(['verify', path, solution, '--certificate', 'out', ...memory], { cwd });
  expect(jsonLines(verified.stdout)).toMatchObject([{ valid: true, lower_bound }]);
});
