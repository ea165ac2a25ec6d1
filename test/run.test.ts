import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { lengthsOf, readSolution } from '@flipcenter/problem';
import { describe, expect, it } from 'vitest';
import { flipcenter, jsonLines, ROOT, temporaryFolder, write, writeGenerated } from './support';

const SAMPLE = join(ROOT, 'apps/portfolio/sample.json');
const QUICK = ['--strategy', 'greedy', '--steps', 5];

const solve = (args: (string | number)[], out = temporaryFolder()) =>
  flipcenter(['solve', ...args, '--out', out]);

function profileWithPlugIn(run: string): string {
  const folder = temporaryFolder();
  write(folder, 'mine.mjs', `export default { name: 'mine', async run(search) { ${run} } };`);
  const strategies = [{ strategy: 'greedy' }, { strategy: 'mine' }];
  return write(folder, 'profile.json', { plugins: ['mine.mjs'], strategies });
}

describe('the log', () => {
  it('has the profile and its reason, each gain, the cause of the end and the work of each strategy', async () => {
    const instance = writeGenerated(temporaryFolder(), 'random', 20, 3);
    const { stdout, stderr } = await solve([instance, ...QUICK, '--verbose', '--json']);
    const [{ objective }] = jsonLines(stdout);
    expect(stderr).toContain('profile random, since the uid starts with "random"');
    expect(stderr).toMatch(new RegExp(`^ +[\\d.]+ +${objective} +0 +100.00%  greedy$`, 'm'));
    expect(stderr).toContain('the run ends, since all strategies have ended');
    const gains = stderr.match(/% {2}greedy$/gm)!.length;
    expect(stderr).toMatch(new RegExp(`solver calls\\ngreedy +[\\d.]+ +${gains} +0 +0 +0\\n`));
  });

  it('takes the lines and the solver calls of a plug-in, and is shown only with --verbose', async () => {
    const profile = profileWithPlugIn("search.log('one\\ntwo\\u001b'); search.countSolverCall();");
    const args = [SAMPLE, '--profile', profile, '--steps', 5];
    const { stderr } = await solve([...args, '--verbose']);
    expect(stderr).toMatch(/mine: one\n.*mine: two\uFFFD\n[^]*\nmine +[\d.]+ +0 +0 +0 +1\n/);
    expect((await solve(args)).stderr).toBe('');
  });

  it('is empty with --quiet, which excludes --verbose', async () => {
    const folder = temporaryFolder();
    for (const seed of [1, 2]) writeGenerated(folder, 'random', 10, 2, seed);
    const { stdout, stderr } = await solve([folder, ...QUICK, '--quiet', '--json']);
    expect([jsonLines(stdout).length, stderr]).toEqual([2, '']);
    expect((await solve([folder, '--quiet', '--verbose'])).status).toBe(2);
  });
});

describe('a stop rule', () => {
  it.each([
    [['--target', 1000], 'the objective is at most the target of 1000'],
    [['--gap', '100%'], 'the gap is at most 100%'],
  ])('ends a long run at %j', async (rule, cause) => {
    const { status, stderr } = await solve([
      SAMPLE,
      '--strategy',
      'anneal',
      '--time',
      '8h',
      '--verbose',
      ...rule,
    ]);
    expect(stderr).toContain('28800 s');
    expect([status, stderr]).toEqual([0, expect.stringContaining(`the run ends, since ${cause}`)]);
  });

  it.each([
    ['--gap', '101'],
    ['--target', '1.5'],
    ['--time', '10 minutes'],
  ])('refuses %s %s', async (flag, value) => {
    const { status, stderr } = await solve([SAMPLE, flag, value]);
    expect([status, stderr]).toEqual([2, expect.stringMatching(new RegExp(`${flag}.*It must be`))]);
  });
});

it('gives the gap in percent and the lengths in the line of --json', async () => {
  const profile = profileWithPlugIn('search.prove(5, { facts: [] });');
  const [line] = jsonLines((await solve([SAMPLE, '--profile', profile, '--steps', 5, '--json'])).stdout);
  expect(line.gap).toBeCloseTo(100 * (1 - 5 / line.objective));
  expect(line.lengths).toEqual(lengthsOf(readSolution(line.solution).solution));
});

it('says when it goes on from saved results, which --fresh ignores and still keeps', async () => {
  const out = temporaryFolder();
  const first = await solve([SAMPLE, '--strategy', 'anneal', '--steps', 300, '--json'], out);
  const [{ objective, solution }] = jsonLines(first.stdout);
  const saved = readFileSync(solution, 'utf8');
  const again = await solve([SAMPLE, ...QUICK], out);
  expect(first.stderr).toBe('');
  expect(again.stderr).toContain(`going on from the saved results in ${out}: objective ${objective},`);

  const fresh = await solve([SAMPLE, ...QUICK, '--fresh', '--json'], out);
  expect(jsonLines(fresh.stdout)[0].objective).toBeGreaterThan(objective);
  expect(fresh.stderr).toBe(`sample: ${solution} keeps its better solution, of objective ${objective}\n`);
  expect(readFileSync(solution, 'utf8')).toBe(saved);
});

it.each(['solve', 'bench'])(
  '%s --report writes a report of each instance, and an overview',
  async (command) => {
    const [folder, reports] = [temporaryFolder(), temporaryFolder()];
    for (const seed of [1, 2]) writeGenerated(folder, 'random', 10, 2, seed);
    const args = [command, folder, ...QUICK, '--report', reports, '--out', temporaryFolder(), '--json'];
    const { status, stdout, stderr } = await flipcenter(args);
    const overview = join(reports, 'index.html');
    expect([status, jsonLines(stdout).length, stderr]).toEqual([0, 2, expect.stringContaining(overview)]);
    for (const { instance_uid } of jsonLines(stdout)) {
      expect(readFileSync(overview, 'utf8')).toContain(`${instance_uid}.report.html`);
      expect(readFileSync(join(reports, `${instance_uid}.report.html`), 'utf8')).toContain('"greedy"');
    }
  },
);
