import { mkdirSync, mkdtempSync, readdirSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { flipToDelaunay } from '@flipcenter/geometry';
import { compactPath, generateInstance, InputError, objectiveOf } from '@flipcenter/problem';
import { parseOverview } from '@flipcenter/report';
import { afterEach, beforeEach, expect, it } from 'vitest';
import { ReportFolder } from './report-folder';

const instance = generateInstance('rirs', { points: 20, inputs: 3 });
const solution = { paths: instance.inputs.map((input) => compactPath(input, flipToDelaunay(input.clone()))) };
const objective = objectiveOf(solution);
const pair = { kind: 'pair', inputs: [0, 1], distance: 2, method: 'narrowing' };
const finished = (uid, changes = {}) => ({
  instance: { ...instance, uid },
  solution,
  lowerBound: 2,
  history: [{ seconds: 1, objective, lowerBound: 2, strategy: 'greedy' }],
  facts: [pair],
  ...changes,
});

let parent, folder;
beforeEach(() => {
  parent = mkdtempSync(join(tmpdir(), 'flipcenter-test-'));
  folder = join(parent, 'reports');
});
afterEach(() => rmSync(parent, { recursive: true }));

const open = () => ReportFolder.open(folder, '');
const read = (name) => readFileSync(join(folder, name), 'utf8');
const rows = () => parseOverview(read('index.html'));
const uids = () => rows().map(({ uid }) => uid);
const summaryIn = (name) => JSON.parse(/id="summary">(.*?)<\/script>/.exec(read(name))[1]);

it('has a whole overview from the start and after each instance', async () => {
  const reports = await open();
  expect(rows()).toEqual([]);
  await reports.add(finished('a'));
  expect(rows()).toEqual([
    { uid: 'a', points: 20, inputs: 3, objective, lowerBound: 2, report: 'a.report.html' },
  ]);
  expect(summaryIn('a.report.html')).toMatchObject({
    history: [{ seconds: 1, objective, lower_bound: 2, strategy: 'greedy' }],
    proof: { lowerBound: 2, pairs: [{ inputs: [0, 1], distance: 2 }] },
    overview: 'index.html',
  });
  expect(readdirSync(folder).sort()).toEqual(['a.report.html', 'index.html']);
});

it('keeps the instances of an earlier run while their reports exist, each with its latest result', async () => {
  const earlier = await open();
  for (const uid of ['kept', 'deleted', 'again']) await earlier.add(finished(uid));
  rmSync(join(folder, 'deleted.report.html'));
  const later = await open();
  await Promise.all([3, 4].map((lowerBound) => later.add(finished('again', { lowerBound }))));
  expect(rows()).toMatchObject([
    { uid: 'kept', lowerBound: 2 },
    { uid: 'again', lowerBound: 4 },
  ]);
});

it('loses no instance when two runs write at once', async () => {
  const runs = [await open(), await open()];
  await Promise.all([...'abcdef'].map((uid, i) => runs[i % 2].add(finished(uid))));
  expect(uids().sort()).toEqual([...'abcdef']);
});

it('gives any uid a report of its own inside the folder', async () => {
  const reports = await open();
  for (const uid of ['../a', '..\\a', 'index', 'x'.repeat(300)]) await reports.add(finished(uid));
  expect(readdirSync(parent)).toEqual(['reports']);
  expect(readdirSync(folder)).toHaveLength(5);
  for (const { uid, report } of rows()) expect(summaryIn(report).uid).toBe(uid);
});

it("refuses a file as the folder, and leaves the user's own index.html alone", async () => {
  writeFileSync(folder, '');
  await expect(open()).rejects.toThrow(`${folder}: cannot be used as the folder for reports`);
  rmSync(folder);
  mkdirSync(folder);
  writeFileSync(join(folder, 'index.html'), 'mine');
  await expect(open()).rejects.toThrow(InputError);
  expect(read('index.html')).toBe('mine');
});

it('reports a file that cannot be written, and goes on with the next instance', async () => {
  const reports = await open();
  mkdirSync(join(folder, 'a.report.html'));
  await expect(reports.add(finished('a'))).rejects.toThrow('a.report.html: cannot be written');
  await reports.add(finished('b'));
  expect(uids()).toEqual(['b']);
});

it('writes a report without a proof that does not fit, and says so', async () => {
  const adding = (await open()).add(finished('a', { facts: [{ ...pair, window: [20] }] }));
  await expect(adding).rejects.toThrow(
    'written without the proof, which is invalid: facts[0]: point index 20',
  );
  expect(summaryIn('a.report.html').proof).toBeUndefined();
  expect(uids()).toEqual(['a']);
});
