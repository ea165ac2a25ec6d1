import { existsSync, readdirSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { readSolution } from '@flipcenter/problem';
import { describe, expect, it } from 'vitest';
import { flipcenter, jsonLines, temporaryFolder, write, writeGenerated } from './support';

const QUICK = ['--strategy', 'greedy', '--steps', 5];
const square = {
  instance_uid: 'square',
  points_x: [0, 1, 1, 0],
  points_y: [0, 0, 1, 1],
  triangulations: [[[0, 2]], [[1, 3]]],
};

describe('solve', () => {
  it.each([2800, 1])(
    'proves with a team and %i MB of spreads what the checker accepts',
    async (megabytes) => {
      const [folder, out] = [temporaryFolder(), temporaryFolder()];
      const instance = writeGenerated(folder, 'rirs', 70, 9);
      const strategies = [{ strategy: 'exact', team: true, options: { megabytes } }];
      const flags = ['--profile', write(folder, 'team.json', { strategies }), '--workers', 3, '--time', 100];
      const solved = await flipcenter(['solve', instance, ...flags, '--certificate', '--out', out, '--json']);
      const [{ optimal, lower_bound }] = jsonLines<{ optimal: boolean; lower_bound: number }>(solved.stdout);
      expect([optimal, lower_bound > 30]).toEqual([megabytes > 1, true]);
      expect((await flipcenter(['verify', instance, out, '--certificate', out])).status).toBe(0);
    },
  );

  it('prints one line of JSON for each instance, and writes solutions that verify', async () => {
    const [folder, out] = [temporaryFolder(), temporaryFolder()];
    const paths = [writeGenerated(folder, 'random', 30, 4), writeGenerated(folder, 'rirs', 60, 5)];
    const { status, stdout, stderr } = await flipcenter([
      'solve',
      folder,
      '--time',
      0.7,
      '--workers',
      2,
      '--out',
      out,
      '--json',
    ]);
    expect(status).toBe(0);
    expect(stderr).toMatch(/\[2\/2\][^]*total of 2/);
    const lines = jsonLines(stdout);
    expect(lines).toHaveLength(2);
    for (const [i, line] of lines.entries()) {
      const { objective, lower_bound, strategy } = line;
      expect(Object.keys(line)).toEqual([
        'instance_uid',
        'objective',
        'lower_bound',
        'optimal',
        'seconds',
        'strategy',
        'solution',
        'gap',
        'lengths',
      ]);
      expect(line).toMatchObject({
        solution: join(out, `${line.instance_uid}.solution.json`),
        optimal: objective === lower_bound,
      });
      const verdict = await flipcenter(['verify', paths[i], line.solution, '--json']);
      expect(JSON.parse(verdict.stdout)).toEqual({ valid: true, objective });
      const history = expect.arrayContaining([expect.objectContaining({ objective, strategy })]);
      expect(readSolution(line.solution).meta).toEqual({ format: 1, objective, lower_bound, history });
    }
  });

  it('solves one input, identical inputs, three points, decimals and huge coordinates', async () => {
    const folder = temporaryFolder();
    const cases = {
      a: { triangulations: [[[0, 2]]] },
      b: { triangulations: [[[0, 2]], [[2, 0]]] },
      c: { points_x: [0, 1, 0], points_y: [0, 0, 1], triangulations: [[], []] },
      d: { points_x: [0.1, 0.3, 0.3, 0.1] },
      e: { points_x: [0, 2 ** 53, 2 ** 53, 0], points_y: [0, 0, 1, 1] },
    };
    for (const [uid, more] of Object.entries(cases))
      write(folder, `${uid}.json`, { ...square, ...more, instance_uid: uid });
    const { status, stdout } = await flipcenter([
      'solve',
      folder,
      '--steps',
      200,
      '--out',
      temporaryFolder(),
      '--json',
    ]);
    expect(jsonLines(stdout).map((line) => line.objective)).toEqual([0, 0, 0, 1, 1]);
    expect(status).toBe(0);
  });

  it('goes on to its first solution when there is no time, and says so', async () => {
    const folder = temporaryFolder();
    const { status, stderr } = await flipcenter([
      'solve',
      write(folder, 'a.json', square),
      '--time',
      0,
      '--out',
      folder,
    ]);
    expect(stderr).toContain('goes on to its first one');
    expect([status, existsSync(join(folder, 'square.solution.json'))]).toEqual([0, true]);
  });

  it('gives the same solution for the same seed and steps', async () => {
    const instance = writeGenerated(temporaryFolder(), 'rirs', 60, 5);
    const flips = async () => {
      const args = [
        '--strategy',
        'greedy,anneal',
        '--steps',
        50,
        '--seed',
        7,
        '--out',
        temporaryFolder(),
        '--json',
      ];
      return readSolution(JSON.parse((await flipcenter(['solve', instance, ...args])).stdout).solution)
        .solution;
    };
    expect(await flips()).toEqual(await flips());
  });

  it('solves the rest of a batch with bad files, and exits with 2', async () => {
    const folder = temporaryFolder();
    write(folder, 'a.json', JSON.stringify({ ...square, instance_uid: 'a' }).slice(0, -9));
    write(folder, 'b.json', {
      ...square,
      instance_uid: 'b',
      triangulations: [
        [
          [0, 2],
          [1, 3],
        ],
      ],
    });
    write(folder, 'c.json', square);
    const { status, stdout, stderr } = await flipcenter([
      'solve',
      folder,
      ...QUICK,
      '--out',
      folder,
      '--json',
    ]);
    expect(stderr).toMatch(/a\.json: line 1.*cut off[^]*b\.json: triangulation 0: .*cross/);
    expect(stderr).not.toMatch(/^\s+at /m);
    expect(jsonLines(stdout)).toMatchObject([{ instance_uid: 'square' }]);
    expect(status).toBe(2);
  });

  it('keeps every uid inside --out, and apart from the others', async () => {
    const [folder, parent] = [temporaryFolder(), temporaryFolder()];
    const uids = [
      '../up',
      '.._up',
      join(parent, 'absolute'),
      '..',
      'nul\0\u001b[2J',
      'é'.repeat(300),
      'plain é 50%',
    ];
    for (const [i, uid] of uids.entries()) write(folder, `${i}.json`, { ...square, instance_uid: uid });
    const { status, stdout } = await flipcenter(['solve', folder, ...QUICK, '--out', join(parent, 'out')]);
    const names = readdirSync(join(parent, 'out'));
    expect([status, readdirSync(parent)]).toEqual([0, ['out']]);
    expect(names.map((name) => readSolution(join(parent, 'out', name)).uid).sort()).toEqual(uids.toSorted());
    expect(names).toContain('plain é 50%.solution.json');
    expect(stdout).not.toContain('\u001b');
  });
});

describe('a wrong call exits with 2 and names the cause', () => {
  it.each([
    [['--tiem', 1], "unknown option '--tiem'"],
    [['--time', 'soon'], 'number of seconds'],
    [['--workers', 0], 'an integer from 1'],
    [['--strategy', 'constructor'], 'there is no strategy "constructor"; the names are'],
    [['--profile', 'wok'], 'the built-in profiles are random, woc, rirs'],
    [['--out', 'a.json'], 'a.json: cannot be used as the folder'],
    [['--from', 'a.json'], 'a.json: this is an instance, not a solution'],
    [['--from', 'wrong.json'], 'wrong.json: --from needs a valid solution'],
  ])('%j', async (flags, message) => {
    const cwd = temporaryFolder();
    write(cwd, 'a.json', square);
    write(cwd, 'wrong.json', { instance_uid: 'square', flips: [[], []] });
    const outcome = await flipcenter(['solve', 'a.json', ...flags], { cwd });
    expect(outcome).toEqual({ status: 2, stdout: '', stderr: expect.stringContaining(message) });
  });
});

it('verify exits with 1 for an invalid solution and with 2 for an unreadable one', async () => {
  const folder = temporaryFolder();
  const instance = write(folder, 'a.json', square);
  const invalid = await flipcenter([
    'verify',
    instance,
    write(folder, 's.json', { instance_uid: 'square', flips: [[], []] }),
    '--json',
  ]);
  expect([invalid.status, JSON.parse(invalid.stdout)]).toEqual([
    1,
    { valid: false, error: expect.stringContaining('different') },
  ]);
  expect((await flipcenter(['verify', instance, join(folder, 'missing.json')])).status).toBe(2);
});

it('proves an optimum, keeps the proof for later runs, and writes a certificate that verify checks', async () => {
  const out = temporaryFolder();
  const instance = writeGenerated(temporaryFolder(), 'random', 30, 4);
  const solve = async (...flags) =>
    JSON.parse((await flipcenter(['solve', instance, '--out', out, '--json', ...flags])).stdout);
  const { objective, solution, optimal } = await solve('--time', 1000, '--workers', 2);
  expect([optimal, await solve(...QUICK, '--certificate')]).toMatchObject([
    true,
    { objective, optimal: true },
  ]);

  const certificate = solution.replace('.solution.', '.certificate.');
  const verify = async (path) => {
    const { status, stdout } = await flipcenter([
      'verify',
      instance,
      solution,
      '--certificate',
      path,
      '--json',
    ]);
    return { status, ...JSON.parse(stdout) };
  };
  expect(await verify(certificate)).toEqual({ status: 0, valid: true, objective, lower_bound: objective });
  const raised = { ...JSON.parse(readFileSync(certificate, 'utf8')), lower_bound: objective + 1 };
  expect(await verify(write(out, 'raised.json', raised))).toMatchObject({ status: 1, valid: false });

  await flipcenter(['bench', instance, '--out', out, ...QUICK, '--certificate']);
  expect(await verify(certificate)).toMatchObject({ lower_bound: objective });
});
