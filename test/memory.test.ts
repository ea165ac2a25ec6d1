import { readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { gzipSync } from 'node:zlib';
import { zipSync } from 'fflate';
import { describe, expect, it } from 'vitest';
import { flipcenter, jsonLines, ROOT, temporaryFolder, write, writeGenerated } from './support';

const SAMPLE = join(ROOT, 'apps/portfolio/sample.json');

/** A profile whose strategy, a plug-in with this body, runs after a first solution. */
function profileWith(folder: string, body: string): string {
  write(folder, 'guest.mjs', `export default { name: 'guest', async run(search) { ${body} } };`);
  const strategies = [{ strategy: 'greedy' }, { strategy: 'guest', after: 'greedy' }];
  return write(folder, 'profile.json', { plugins: ['./guest.mjs'], strategies });
}

describe('--memory', () => {
  it('needs a unit', async () => {
    const { status, stderr } = await flipcenter(['solve', SAMPLE, '--memory', 900]);
    expect([status, stderr]).toEqual([2, expect.stringContaining('a size with a unit, such as 900M or 4G')]);
  });

  it.each([
    ['bench', SAMPLE],
    ['distance', SAMPLE, 0, 1],
    ['encode', SAMPLE, '--distances', '1,1'],
    ['verify', SAMPLE, SAMPLE],
    ['center', SAMPLE, SAMPLE, '--out', 'center.off'],
    ['pack', SAMPLE, '--out', 'all.zip'],
  ])('makes %s refuse what cannot fit', async (...args) => {
    const { status, stderr } = await flipcenter([...args, '--memory', '20M']);
    expect(stderr).toMatch(
      /^error: .*sample.json: it needs about \d+M of memory, and --memory allows 20M\n$/,
    );
    expect(status).toBe(1);
  });

  it('names the same need for a file, its gzip and its zip, and that much is enough', async () => {
    const folder = temporaryFolder();
    const path = writeGenerated(folder, 'rirs', 400, 10);
    writeFileSync(`${path}.gz`, gzipSync(readFileSync(path)));
    writeFileSync(`${path}.zip`, zipSync({ 'a.json': readFileSync(path) }));
    const solve = (input: string, memory: string) =>
      flipcenter(['solve', input, '--time', 0, '--workers', 4, '--memory', memory], { cwd: folder });
    const needs = new Set<string>();
    for (const input of [path, `${path}.gz`, `${path}.zip`]) {
      needs.add(/needs about (\d+M)/.exec((await solve(input, '64M')).stderr)![1]);
    }
    expect([...needs]).toEqual(['134M']);
    const { status, stderr } = await solve(path, '134M');
    expect([status, stderr]).toEqual([0, expect.stringContaining('has room for only 1 of 4 workers')]);
  });

  it('reaches the strategies, and what they take is no longer free', async () => {
    const folder = temporaryFolder();
    const profile = profileWith(
      folder,
      `const before = search.memory.free();
       const held = Buffer.alloc(200 * 2 ** 20, 1);
       console.log(JSON.stringify({ total: search.memory.total, fall: (before - search.memory.free()) / held.length }));`,
    );
    const { stderr } = await flipcenter([
      'bench',
      SAMPLE,
      '--profile',
      profile,
      '--memory',
      '1G',
      '--steps',
      1,
    ]);
    expect(JSON.parse(/^{.*/m.exec(stderr)![0])).toEqual({ total: 2 ** 30, fall: expect.closeTo(1, 0) });
  });

  it('ends a strategy that ignores it, and keeps the solution', async () => {
    const folder = temporaryFolder();
    const profile = profileWith(
      folder,
      `const held = [];
       while (held.length < 2000) await new Promise((go) => setTimeout(go, 2, held.push(Buffer.alloc(2 ** 20, 1))));`,
    );
    const flags = ['--profile', profile, '--memory', '250M', '--steps', 1, '--json'];
    const { status, stdout, stderr } = await flipcenter(['solve', SAMPLE, ...flags], { cwd: folder });
    expect(stderr).toContain('a copy of guest is ended, since the run has used up its 250M of memory');
    expect([status, jsonLines(stdout)[0].strategy]).toEqual([0, 'greedy']);
  });

  it('stops a formula that outgrows it', async () => {
    const path = writeGenerated(temporaryFolder(), 'random', 100, 2);
    const { status, stderr } = await flipcenter([
      'encode',
      path,
      '--distances',
      '200,200',
      '--memory',
      '160M',
    ]);
    expect(stderr).toBe(`error: ${path}: the formula would not fit in memory, of which the run has 160M\n`);
    expect(status).toBe(1);
  });
});
