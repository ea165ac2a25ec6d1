import { appendFileSync, existsSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { describe, expect, it, vi } from 'vitest';
import { flipcenter, jsonLines, start, temporaryFolder, write, writeGenerated } from './support';

const square = {
  instance_uid: 'square',
  points_x: [0, 1, 1, 0],
  points_y: [0, 0, 1, 1],
  triangulations: [[[0, 2]], [[0, 2]]],
};

/** The first is optimal with its first solution, and the second stays open without a strategy that proves. */
function twoInstances() {
  const [folder, out] = [temporaryFolder(), temporaryFolder()];
  write(folder, 'a.json', square);
  writeGenerated(folder, 'random', 20, 3);
  const journal = join(out, 'campaign.jsonl');
  return {
    folder,
    journal,
    args: ['solve', folder, '--out', out, '--json', '--workers', 1],
    slices: () => (existsSync(journal) ? jsonLines(readFileSync(journal, 'utf8')) : []),
  };
}

describe('solve --total-time', () => {
  it('gives each instance a solution even with no time, and goes past a bad file', async () => {
    const { folder, args } = twoInstances();
    write(folder, 'broken.json', '{');
    const { status, stdout, stderr } = await flipcenter([...args, '--total-time', 0]);
    expect([status, jsonLines(stdout).length]).toEqual([2, 2]);
    expect(stderr).toMatch(/goes on until each instance has a solution[^]*broken\.json/);
  });

  it('gives further slices only to open instances, until the strategies have nothing more to try', async () => {
    const { args, slices, folder } = twoInstances();
    write(folder, 'once.mjs', "export default { name: 'once', async run() {} };");
    const profile = write(temporaryFolder(), 'p.json', {
      plugins: [join(folder, 'once.mjs')],
      strategies: [{ strategy: 'once' }],
    });
    const { status, stdout } = await flipcenter([...args, '--total-time', '8h', '--profile', profile]);
    const [proved, open] = jsonLines(stdout);
    expect([status, proved.optimal, open.optimal]).toEqual([0, true, false]);
    const [first, ...rest] = slices().map((slice) => slice.instance_uid);
    expect([first, new Set(rest)]).toEqual(['square', new Set([open.instance_uid])]);
    expect(rest.length).toBeGreaterThan(2);
  });

  it('can be stopped, and goes on without a second first slice', async () => {
    const { args, slices, journal } = twoInstances();
    const { child, outcome } = start([...args, '--total-time', '1h', '--strategy', 'anneal']);
    await vi.waitUntil(() => slices().length >= 2, { timeout: 60_000 });
    child.kill('SIGINT');
    const stopped = await outcome;
    expect([stopped.status, jsonLines(stopped.stdout).length]).toEqual([130, 2]);

    appendFileSync(journal, '{"format":1,"inst');
    const before = readFileSync(journal, 'utf8');
    const again = await flipcenter([...args, '--total-time', 0]);
    const objectives = ({ stdout }) => jsonLines(stdout).map((line) => line.objective);
    expect(objectives(again)).toEqual(objectives(stopped));
    expect(again.stderr).toMatch(/campaign\.jsonl: line \d is no slice[^]*going on from the saved results/);
    expect(readFileSync(journal, 'utf8')).toBe(before);
  });

  it('takes an instance that meets a stop rule out of the campaign', async () => {
    const { args, slices } = twoInstances();
    const { status } = await flipcenter([...args, '--total-time', '8h', '--target', 1000]);
    expect([status, slices().length]).toEqual([0, 2]);
  });

  it('refuses a second budget', async () => {
    const { status, stderr } = await flipcenter([...twoInstances().args, '--total-time', 1, '--time', 1]);
    expect([status, stderr]).toEqual([2, expect.stringContaining('cannot be used with')]);
  });
});
