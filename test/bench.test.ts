import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { generateInstance } from '@flipcenter/problem';
import { parse } from 'csv-parse/sync';
import { expect, it } from 'vitest';
import { flipcenter, temporaryFolder, write, writeInstance } from './support';

const QUICK = ['--strategy', 'greedy', '--steps', 5];
const instance = generateInstance('random', { points: 20, inputs: 3, seed: 1 });

it('compares with the reference beside the instances, and writes CSV in which text stays text', async () => {
  const folder = temporaryFolder();
  for (const [i, uid] of ['random-a', '=SUM(1,"2")\n', 'woc-b'].entries())
    writeInstance(folder, { ...instance, uid }, `${i}.json`);
  write(folder, 'reference.csv', 'instance_uid,points,best,eth\nrandom-a,20,100,100\nwoc-b,20,1,\n');
  const { status, stdout } = await flipcenter(['bench', folder, ...QUICK, '--csv', join(folder, 'out.csv')]);
  const rows = parse(readFileSync(join(folder, 'out.csv')), { columns: true });
  const objective = Number(rows[0].objective);
  expect(rows).toMatchObject([
    { instance_uid: 'random-a', best: '100', eth: '100', gap: `${objective - 100}` },
    { instance_uid: `'=SUM(1,"2")\n`, best: '', gap: '' },
    { instance_uid: 'woc-b', class: 'woc', gap: `${objective - 1}` },
  ]);
  expect(stdout).toMatch(
    new RegExp(
      `^all +3 +${3 * objective} +0 +1/2 50% +${2 * objective - 101} +${objective - 100}\\.00%`,
      'm',
    ),
  );
  expect(stdout).toMatch(/^class .* gap +vs eth +proved/m);
  expect(status).toBe(0);
});

it('passes against its own CSV as the baseline, and fails against a better one', async () => {
  const folder = temporaryFolder();
  const csv = join(folder, 'before.csv');
  const bench = (...more) =>
    flipcenter(['bench', writeInstance(folder, { ...instance, uid: '-a' }, 'a.json'), ...QUICK, ...more]);
  const { objective } = JSON.parse((await bench('--csv', csv, '--json')).stdout);
  expect(await bench('--baseline', csv)).toMatchObject({
    status: 0,
    stdout: expect.stringContaining('total of 1'),
  });
  write(folder, 'before.csv', `instance_uid,objective,lower_bound\n-a,${objective / 2},0\n`);
  expect(await bench('--baseline', csv, '--tolerance', 99)).toMatchObject({
    status: 1,
    stderr: expect.stringContaining('worse beyond the tolerance of 99%'),
  });
});

it('fails for a bound above the best known objective', async () => {
  const folder = temporaryFolder();
  const reference = write(folder, 'values.csv', `instance_uid,best\n${instance.uid},0\n`);
  const plugin = write(
    folder,
    'one.mjs',
    "export default { name: 'one', run: (search) => search.prove(1, { facts: [] }) }",
  );
  const profile = write(folder, 'profile.json', { plugins: [plugin], strategies: [{ strategy: 'one' }] });
  const outcome = await flipcenter([
    'bench',
    writeInstance(folder, instance),
    '--profile',
    profile,
    '--reference',
    reference,
  ]);
  expect(outcome).toMatchObject({
    status: 1,
    stderr: expect.stringContaining('the lower bound 1 is above the best known objective 0'),
  });
});

it('never starts from --out, nor makes it worse', async () => {
  const folder = temporaryFolder();
  const args = [writeInstance(folder, instance), '--out', folder, '--json'];
  const solved = JSON.parse(
    (await flipcenter(['solve', ...args, '--strategy', 'anneal', '--steps', 200])).stdout,
  );
  const before = readFileSync(solved.solution, 'utf8');
  const benched = JSON.parse(
    (await flipcenter(['bench', ...args, '--strategy', 'anneal', '--steps', 1])).stdout,
  );
  expect(benched.objective).toBeGreaterThan(solved.objective);
  expect(readFileSync(solved.solution, 'utf8')).toBe(before);
});

it('refuses a reference that it cannot use', async () => {
  const folder = temporaryFolder();
  const reference = write(folder, 'values.csv', 'instance_uid,best\na,many\n');
  const outcome = await flipcenter(['bench', writeInstance(folder, instance), '--reference', reference]);
  expect(outcome).toMatchObject({
    status: 2,
    stderr: expect.stringContaining('values.csv: row 1, column best'),
  });
});
