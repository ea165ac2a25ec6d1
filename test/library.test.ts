import { readdirSync } from 'node:fs';
import { join } from 'node:path';
import { describe, expect, it } from 'vitest';
import { flipcenter, ROOT, temporaryFolder, write, writeGenerated } from './support';

// The built entry, since its threads are found beside it.
const library = await import(join(ROOT, 'apps/portfolio/dist/index.js'));
const { InputError, readInstance, readSolution, solve, verify, writeInstance, writeSolution } = library;
const sample = join(ROOT, 'apps/portfolio/sample.json');
const instance = readInstance(sample);

describe('the library', () => {
  it('exports what the manual promises, and no more', () => {
    expect(Object.keys(library).sort().join(' ')).toBe(
      'InputError endOf greedyPath parseInstance parseSolution readInstance readSolution solve verify writeInstance writeSolution',
    );
  });

  it('solves, reports its progress, and writes files that it reads again', async () => {
    const folder = temporaryFolder();
    const steps = [];
    const result = await solve(instance, { steps: 20, onProgress: (step) => steps.push(step) });
    await writeInstance(join(folder, 'i.json'), instance);
    await writeSolution(join(folder, 's.json'), result);
    const { objective, lowerBound } = result;
    const verdict = verify(
      readInstance(join(folder, 'i.json')),
      readSolution(join(folder, 's.json')).solution,
    );
    expect(verdict).toEqual({ valid: true, objective });
    expect(steps.at(-1)).toMatchObject({ objective, lowerBound });
    const again = await solve(instance, { from: result.solution, strategy: ['anneal'], steps: 1 });
    expect(again).toMatchObject({ objective, strategy: 'from' });
  });

  it('takes its memory as bytes or as a size, and rejects an instance that cannot fit', async () => {
    for (const memory of ['64M', 2 ** 26]) {
      await expect(solve(instance, { memory })).rejects.toThrow(
        /needs about 12\dM of memory, and .* allows 64M/,
      );
    }
    for (const memory of ['4G', undefined]) {
      const { solution } = await solve(instance, { memory, strategy: ['greedy'], steps: 1 });
      expect(verify(instance, solution).valid).toBe(true);
    }
  });

  it('gives the best solution so far when it is aborted, and rejects when there is none', async () => {
    const controller = new AbortController();
    const options = { time: 1000, strategy: ['anneal'], workers: 1, signal: controller.signal };
    const { solution } = await solve(instance, { ...options, onProgress: () => controller.abort() });
    expect(verify(instance, solution).valid).toBe(true);
    await expect(solve(instance, options)).rejects.toBe(controller.signal.reason);
  });

  it.each([
    { time: -1 },
    { memory: 'lots' },
    { memory: 0 },
    { tiem: 1 },
    { strategy: ['none'] },
    { from: { paths: [] } },
  ])('rejects the options %j', async (options) => {
    await expect(solve(instance, options)).rejects.toThrow(InputError);
  });
});

describe('a plug-in', () => {
  async function solveWith(run: string) {
    const [folder, out] = [temporaryFolder(), temporaryFolder()];
    write(folder, 'mine.mjs', `export default { name: 'mine', async run(search, options) { ${run} } };`);
    const strategies = [{ strategy: 'greedy' }, { strategy: 'mine', options: { word: 'hello' } }];
    const profile = write(folder, 'profile.json', { plugins: ['mine.mjs'], strategies });
    const args = [
      writeGenerated(folder, 'random', 20, 3),
      '--profile',
      profile,
      '--steps',
      5,
      '--out',
      out,
      '--json',
    ];
    return { ...(await flipcenter(['solve', ...args])), files: readdirSync(out) };
  }

  it('that crashes is reported, and what it logs stays off standard output', async () => {
    const { status, stdout, stderr } = await solveWith(
      "console.log('noise'); throw new Error(options.word);",
    );
    expect(stderr).toContain('mine crashed: hello');
    expect([status, JSON.parse(stdout).strategy]).toEqual([0, 'greedy']);
  });

  it('with a malformed fact only crashes itself', async () => {
    const { status, stderr } = await solveWith("search.learn({ kind: 'core' });");
    expect([status, stderr]).toEqual([0, expect.stringContaining('mine crashed')]);
  });

  it('leaves no bound for later runs', async () => {
    const { stdout, files } = await solveWith('search.prove(1, { facts: [] });');
    expect([JSON.parse(stdout).lower_bound, files]).toEqual([1, [expect.stringMatching(/solution\.json$/)]]);
  });
});
