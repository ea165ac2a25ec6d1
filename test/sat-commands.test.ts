import { spawnSync } from 'node:child_process';
import { readdirSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { BruteForce, smallInstance } from '@flipcenter/problem/testing';
import { ProcessSolver, SOLVER_NAMES, type SolverName } from '@flipcenter/sat';
import { describe, expect, it } from 'vitest';
import { flipcenter, jsonLines, temporaryFolder, writeInstance } from './support';

const instance = smallInstance('convex', 8, 3);
const truth = new BruteForce(instance);
const apart = truth.distance(instance.inputs[0], instance.inputs[2]);

function workspace(variables = {}) {
  const folder = temporaryFolder();
  const env = { ...process.env, FLIPCENTER_CACHE: join(folder, 'cache'), ...variables };
  return { folder, file: writeInstance(folder, instance), run: (...args) => flipcenter(args, { env }) };
}

function script(body: string): string {
  const path = join(temporaryFolder(), 'solver');
  writeFileSync(path, `#!/bin/sh\n${body}\n`, { mode: 0o755 });
  return path;
}

const lacks = (name: SolverName) => new ProcessSolver(name).location.path === undefined;

const NO_SOLVERS = { FLIPCENTER_KISSAT: '/', FLIPCENTER_CADICAL: '/', FLIPCENTER_CRYPTOMINISAT: '/' };

describe('encode', () => {
  it.skipIf(lacks('cryptominisat')).each(['xor', 'cnf', 'flip'])(
    'writes %s formulas that a solver decides rightly',
    async (encoding) => {
      const { folder, file, run } = workspace();
      const { path } = new ProcessSolver('cryptominisat').location;
      const out = join(folder, 'formula.cnf');
      await run('encode', file, '--encoding', encoding, '--distances', `${apart},9,0`, '--out', out);
      expect(spawnSync(path!, [out]).status).toBe(10);
      const { stdout } = await run('encode', file, '--encoding', encoding, '--distances', `${apart - 1},9,0`);
      expect(spawnSync(path!, { input: stdout }).status).toBe(20);
    },
  );

  it.each([
    ['1,2', /there are 2, and .* has 3 inputs/],
    ['1,-2,3', /must be an integer/],
  ])('refuses the distances %s', async (distances, message) => {
    const { file, run } = workspace();
    expect(await run('encode', file, '--distances', distances)).toMatchObject({
      status: 2,
      stderr: expect.stringMatching(message),
    });
  });
});

describe('distance', () => {
  it.for([[], ['--encoding', 'xor']])('is exact with the flags %j', async (flags, { skip }) => {
    skip(flags.includes('xor') && lacks('cryptominisat'));
    const { file, run } = workspace();
    const { stdout } = await run('distance', file, 0, 2, '--json', '--time', 60, ...flags);
    expect(jsonLines(stdout)).toEqual([{ distance: apart, lower_bound: apart, optimal: true }]);
  });

  it('refuses an input that does not exist', async () => {
    const { file, run } = workspace();
    expect(await run('distance', file, 0, 3)).toMatchObject({
      status: 2,
      stderr: expect.stringMatching(/input 3 is out of range/),
    });
  });
});

describe('solve', () => {
  it.skipIf(lacks('cadical'))(
    "proves the optimum with the paper's search on two workers, and keeps the quadrilaterals",
    async () => {
      const { folder, file, run } = workspace();
      const flags = [
        '--strategy',
        'vector-search',
        '--encoding',
        'cnf',
        '--solver',
        'cadical',
        '--workers',
        2,
        '--time',
        60,
      ];
      const { stdout } = await run('solve', file, '--out', folder, '--json', ...flags);
      expect(jsonLines(stdout)).toMatchObject([{ objective: truth.optimum(), optimal: true }]);
      expect(readdirSync(join(folder, 'cache'))).toHaveLength(1);
    },
  );

  it.skipIf(lacks('cadical'))(
    'names a solver that fails, and tries another unless --solver chose it',
    async () => {
      const failing = script('echo invalid option >&2; exit 1');
      const { file, run } = workspace({ FLIPCENTER_KISSAT: failing });
      const solve = (...flags) =>
        run(
          'bench',
          file,
          '--json',
          '--strategy',
          'vector-search',
          '--encoding',
          'cnf',
          '--steps',
          1e9,
          ...flags,
        );
      for (const [{ stdout, stderr }, optimal] of [
        [await solve(), true],
        [await solve('--solver', 'kissat'), false],
      ]) {
        expect(stderr).toContain(`kissat (${failing}) does not work: invalid option`);
        expect(jsonLines(stdout)).toMatchObject([{ optimal }]);
      }
    },
  );

  it('refuses a solver that cannot take the encoding', async () => {
    const { folder, file, run } = workspace();
    const outcome = await run('solve', file, '--out', folder, '--encoding', 'xor', '--solver', 'kissat');
    expect(outcome).toMatchObject({ status: 2, stderr: expect.stringMatching(/needs cryptominisat/) });
  });
});

describe('doctor', () => {
  it('finds that the installed solvers work', async () => {
    const { stdout } = await workspace().run('doctor');
    expect(stdout.match(/\w+(?=: works)/g) ?? []).toEqual(SOLVER_NAMES.filter((name) => !lacks(name)));
  });

  it.skipIf(lacks('cadical'))('names the flags of a search that a solver does not take', async () => {
    const real = new ProcessSolver('cadical').location.path;
    const old = script(`case "$*" in *--lucky*|*'-c '*) exit 1; esac; exec '${real}' "$@"`);
    const { stdout } = await workspace({ FLIPCENTER_CADICAL: old }).run('doctor');
    expect(stdout).toContain(`cadical: works (${old}), without --lucky and -c, which it does not take`);
  });

  it('says what is wrong and how to mend it', async () => {
    const { status, stdout } = await workspace({ ...NO_SOLVERS, FLIPCENTER_KISSAT: '/bin/echo' }).run(
      'doctor',
    );
    expect(status).toBe(0);
    expect(stdout).toMatch(/kissat: \/bin\/echo does not work/);
    expect(stdout).toMatch(/cadical: FLIPCENTER_CADICAL names \/, .*\n.*apt-get install cadical/);
    expect(stdout).toMatch(/Without a solver/);
  });
});
