import { spawnSync } from 'node:child_process';
import {
  mkdirSync,
  mkdtempSync,
  readdirSync,
  readFileSync,
  renameSync,
  rmSync,
  utimesSync,
  writeFileSync,
} from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { objectiveOf, readSolution, solutionChunks, type Instance } from '@flipcenter/problem';
import { smallInstance } from '@flipcenter/problem/testing';
import { Standings } from '@flipcenter/race';
import { delaunaySolution } from '@flipcenter/strategy/testing';
import { afterEach, beforeEach, describe, expect, it, vi } from 'vitest';
import { readCertificate, saveCertificate, setForeignCertificateAside } from './certificate-file';
import { DraftFile, removeAbandonedDrafts, writeAtomically } from './draft';
import { outputPath } from './file-names';
import { Saver } from './saver';

const instance = smallInstance('scattered', 12, 3);
const good = delaunaySolution(instance);
const objective = objectiveOf(good);
const worseBy = (rounds: number) => ({
  paths: good.paths.with(0, [...good.paths[0], ...Array(rounds).fill(new Int32Array())]),
});
const pair = (other: number) => ({ kind: 'pair', inputs: [0, other], distance: 1, method: 'sat' }) as const;

let folder: string;
beforeEach(() => void (folder = mkdtempSync(join(tmpdir(), 'flipcenter-saver-'))));
afterEach(() => rmSync(folder, { recursive: true }));
const pathOf = (kind: 'solution' | 'bounds' | 'certificate') => outputPath(folder, instance.uid, kind);

async function resumed(of: Instance = instance) {
  const standings = new Standings(of);
  const notices: string[] = [];
  standings.on('notice', (message) => notices.push(message));
  const saver = new Saver(folder, standings);
  await saver.resume();
  return { standings, saver, notices };
}

async function savedRun(act: (standings: Standings) => unknown) {
  const run = await resumed();
  act(run.standings);
  await run.saver.finish();
  return run;
}

const proveOne = (standings: Standings) => {
  standings.offer(worseBy(1), 'finder');
  standings.prove(1, { facts: [pair(1)] }, 'prover');
};

describe('the solution file', () => {
  it('ends with the best of many runs that save at once', async () => {
    const runs = await Promise.all([4, 1, 0, 3, 2].map(async (rounds) => ({ ...(await resumed()), rounds })));
    for (const { standings, rounds } of runs) standings.offer(worseBy(rounds), 'test');
    await Promise.all(runs.map(({ saver }) => saver.finish()));
    expect(readSolution(pathOf('solution')).solution).toEqual(good);
    expect(readdirSync(folder)).toHaveLength(1);
  });

  it('stays as another program wrote it until it is beaten, and its meta proves nothing', async () => {
    const meta = { lower_bound: objective, optimal: true };
    await writeAtomically(pathOf('solution'), solutionChunks({ uid: instance.uid, solution: good, meta }));
    const { standings } = await savedRun((standings) => standings.prove(1, { facts: [] }, 'test'));
    expect(standings).toMatchObject({ upperBound: objective, lowerBound: 1, finder: 'saved' });
    expect(readSolution(pathOf('solution')).meta).toEqual(meta);
  });

  it.each([
    ['damaged', '{"flips": [['],
    ['invalid', JSON.stringify({ instance_uid: instance.uid, flips: [[], [], []] })],
  ])('is set aside when it is %s', async (_, text) => {
    writeFileSync(pathOf('solution'), text);
    const { notices } = await savedRun((standings) => standings.offer(good, 'test'));
    expect(readSolution(pathOf('solution')).solution).toEqual(good);
    expect(readFileSync(`${pathOf('solution')}.bak`, 'utf8')).toBe(text);
    expect(notices).toEqual([expect.stringContaining('.bak')]);
  });

  it('carries its history on', async () => {
    await savedRun(proveOne);
    const { standings } = await savedRun((standings) => standings.prove(2, { facts: [] }, 'second'));
    expect(standings.finder).toBe('finder');
    await savedRun((standings) => standings.offer(good, 'third'));
    const history = ['finder', 'prover', 'second', 'third'].map((strategy) => ({ strategy }));
    expect(readSolution(pathOf('solution')).meta).toMatchObject({ objective, lower_bound: 2, history });
  });

  it('is saved again once a fault has passed', async () => {
    const { standings, saver, notices } = await resumed();
    rmSync(folder, { recursive: true });
    writeFileSync(folder, 'in the way');
    standings.offer(good, 'test');
    await vi.waitUntil(() => notices.length > 0, 60_000);
    rmSync(folder);
    await vi.waitFor(() => expect(readSolution(pathOf('solution')).solution).toEqual(good), 60_000);
    await saver.finish();
    expect(notices).toEqual([expect.stringContaining('cannot be written')]);
  });

  it('is saved past a lock that is dated in the future, and past one that cannot be removed', async () => {
    const tomorrow = new Date(Date.now() + 86_400_000);
    const saveDespite = async (uid: string, makeLock: (path: string) => void) => {
      const path = outputPath(folder, uid, 'solution');
      makeLock(`${path}.lock`);
      utimesSync(`${path}.lock`, tomorrow, tomorrow);
      const { standings, saver, notices } = await resumed({ ...instance, uid });
      standings.offer(good, 'test');
      await saver.finish();
      expect(objectiveOf(readSolution(path).solution)).toBe(objective);
      return notices;
    };
    const notices = await Promise.all([
      saveDespite('folder', (path) => mkdirSync(path)),
      saveDespite('file', (path) => writeFileSync(path, '')),
      saveDespite('full', (path) => mkdirSync(join(path, 'inner'), { recursive: true })),
    ]);
    expect(notices).toEqual([[], [], [expect.stringMatching(/is saved without a lock: ENOTEMPTY/)]]);
  });

  it('is saved past the lock and the draft of a killed run', async () => {
    mkdirSync(`${pathOf('solution')}.lock`);
    const [live, dead] = await Promise.all([1, 2].map(() => DraftFile.write(pathOf('solution'), ['half'])));
    renameSync(dead.draftPath, dead.draftPath.replace(`-${process.pid}-`, `-${spawnSync('true').pid}-`));
    await removeAbandonedDrafts(folder);
    await savedRun((standings) => standings.offer(good, 'test'));
    expect(
      readdirSync(folder)
        .map((name) => join(folder, name))
        .sort(),
    ).toEqual([live.draftPath, pathOf('solution')]);
  });
});

describe('the bounds file', () => {
  it('brings back the bound, its evidence and the facts of all runs', async () => {
    const other = await resumed();
    await savedRun(proveOne);
    other.standings.learn(pair(2), 'test');
    await other.saver.finish();
    const { standings } = await savedRun(() => undefined);
    expect(standings).toMatchObject({
      lowerBound: 1,
      evidence: { facts: [pair(1)] },
      facts: [pair(1), pair(2)],
    });
  });

  it.each([
    ['edited', (text: string) => text.replace('"lower_bound":1', '"lower_bound":2')],
    ['cut off', (text: string) => text.slice(0, -20)],
    ['of a later format', (text: string) => text.replace('"format":1', '"format":3')],
  ])('counts for nothing when it is %s', async (_, damage) => {
    await savedRun(proveOne);
    writeFileSync(pathOf('bounds'), damage(readFileSync(pathOf('bounds'), 'utf8')));
    const { standings, notices } = await savedRun(() => undefined);
    expect(standings).toMatchObject({ lowerBound: 0, facts: [] });
    expect(notices).toEqual([expect.stringContaining('the proof starts anew')]);
  });

  it('counts for nothing for another instance with the same uid', async () => {
    await savedRun(proveOne);
    const { standings, saver, notices } = await resumed({
      ...instance,
      inputs: instance.inputs.toReversed(),
    });
    await saver.finish();
    expect([standings.lowerBound, notices]).toEqual([0, [expect.stringContaining('another instance')]]);
  });

  it('is set aside by a fresh run whose solution contradicts it', async () => {
    await savedRun((standings) => standings.prove(objective + 1, { facts: [] }, 'test'));
    const fresh = new Standings(instance);
    const saver = new Saver(folder, fresh);
    fresh.offer(good, 'test');
    fresh.prove(1, { facts: [pair(1)] }, 'test');
    await saver.finish();
    const { standings, notices } = await resumed();
    expect([standings.lowerBound, notices, readdirSync(folder).length]).toEqual([1, [], 3]);
  });

  it('goes, with the bound in the meta, when a solution contradicts it', async () => {
    await savedRun((standings) => standings.prove(objective + 1, { facts: [] }, 'test'));
    await savedRun((standings) => standings.offer(good, 'test'));
    expect(readdirSync(folder)).toHaveLength(1);
    expect(readSolution(pathOf('solution')).meta).toMatchObject({ lower_bound: 0 });
  });
});

describe('the certificate file', () => {
  const other = { ...smallInstance('scattered', 13, 3), uid: instance.uid };
  const backups = () => readdirSync(folder).filter((name) => name.endsWith('.bak'));
  const withoutFingerprint = () => {
    const file = JSON.parse(readFileSync(pathOf('certificate'), 'utf8'));
    writeFileSync(pathOf('certificate'), JSON.stringify({ ...file, instance_fingerprint: undefined }));
  };
  async function runOn(of: Instance, { proves = false, certificate = true } = {}) {
    const { standings, saver } = await resumed(of);
    standings.offer(delaunaySolution(of), 'test');
    if (proves) standings.prove(1, { facts: [pair(of === instance ? 1 : 2)] }, 'test');
    await saver.finish();
    if (certificate) await saveCertificate(pathOf('certificate'), standings, saver.replacedInvalidFile);
    else setForeignCertificateAside(pathOf('certificate'), standings, saver.replacedInvalidFile);
  }

  it('stays where it states a higher bound for this instance', async () => {
    await runOn(instance, { proves: true });
    rmSync(pathOf('bounds'));
    await runOn(instance);
    expect([readCertificate(pathOf('certificate')).lowerBound, backups()]).toEqual([1, []]);
  });

  it('is known without its fingerprint by the facts of the bounds file', async () => {
    await runOn(instance, { proves: true });
    withoutFingerprint();
    await runOn(instance);
    expect([readCertificate(pathOf('certificate')).lowerBound, backups()]).toEqual([1, []]);
  });

  it.each([
    [true, true],
    [true, false],
    [false, true],
    [false, false],
  ])(
    'of another instance is set aside, with a fingerprint: %s, with --certificate: %s',
    async (marked, certificate) => {
      await runOn(other, { proves: true });
      if (!marked) withoutFingerprint();
      const theirs = readFileSync(pathOf('certificate'), 'utf8');
      await runOn(instance, { certificate });
      expect(readFileSync(`${pathOf('certificate')}.bak`, 'utf8')).toBe(theirs);
      if (certificate) expect(readCertificate(pathOf('certificate')).lowerBound).toBe(0);
      else expect(() => readCertificate(pathOf('certificate'))).toThrow('no such file');
    },
  );

  it('of another instance is not overwritten by an equal bound, and neither are its bounds', async () => {
    await runOn(other, { proves: true });
    await runOn(instance, { proves: true });
    expect(readCertificate(pathOf('certificate')).facts).toEqual([pair(1)]);
    expect(backups().map((name) => name.split('.').at(-3))).toEqual(['bounds', 'certificate', 'solution']);
  });
});
