import { join } from 'node:path';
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
