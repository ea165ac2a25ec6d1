import { existsSync, readdirSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { generateInstance, readSolution, verify } from '@flipcenter/problem';
import { expect, it, vi } from 'vitest';
import { COMMAND, flipcenter, start, startProgram, temporaryFolder, write, writeInstance } from './support';

const instance = generateInstance('rirs', { points: 200, inputs: 8, seed: 1 });
const name = `${instance.uid}.solution.json`;

function setUp() {
  const out = temporaryFolder();
  const path = writeInstance(temporaryFolder(), instance);
  const solve = (...flags: (string | number)[]) => [
    'solve',
    path,
    '--out',
    out,
    '--json',
    '--workers',
    1,
    ...flags,
  ];
  const file = join(out, name);
  const saved = () => vi.waitUntil(() => existsSync(file), { timeout: 60_000 });
  return { out, path, solve, file, saved, verdict: () => verify(instance, readSolution(file).solution) };
}

it.each([
  ['SIGINT', 130],
  ['SIGTERM', 143],
] as const)('saves the best solution on %s, and exits with %i', async (signal, expected) => {
  const { out, solve, saved, verdict } = setUp();
  const { child, outcome } = start(solve('--time', 1000, '--strategy', 'anneal'));
  await saved();
  child.kill(signal);
  const { status, stdout } = await outcome;
  expect([status, readdirSync(out)]).toEqual([expected, [name]]);
  expect(verdict()).toEqual({ valid: true, objective: JSON.parse(stdout).objective });
});

it('saves gains while it runs, and goes on from them after kill -9', async () => {
  const { out, solve, saved, verdict } = setUp();
  const { child, outcome } = start(solve('--time', 1000, '--strategy', 'greedy,anneal'));
  await saved();
  const first = verdict();
  await vi.waitUntil(() => verdict().objective < first.objective, { timeout: 60_000, interval: 200 });
  child.kill('SIGKILL');
  await outcome;
  const left = verdict();
  const { stdout } = await flipcenter(solve('--strategy', 'greedy', '--steps', 1));
  expect(left.valid).toBe(true);
  expect(JSON.parse(stdout).objective).toBe(left.objective);
  // The kill may come between the rename and the release of the lock, which stays until a run has something to write.
  expect(readdirSync(out).filter((file) => file !== `${name}.lock`)).toEqual([name]);
});

it('fails clearly when the disk takes no more, and leaves the old solution whole', async () => {
  const { out, solve, file } = setUp();
  await flipcenter(solve('--strategy', 'anneal', '--steps', 1));
  const before = readFileSync(file);
  const limited = ['-c', 'ulimit -f 1; exec "$@"', 'sh', process.execPath, COMMAND];
  const { status, stderr } = await startProgram('sh', [
    ...limited,
    ...solve('--strategy', 'greedy', '--steps', 20),
  ]).outcome;
  expect(stderr).toContain(`error: ${file}: cannot be written`);
  expect([status, readdirSync(out), readFileSync(file).equals(before)]).toEqual([1, [name], true]);
});

it('does not let a run overwrite the better solution of another', async () => {
  const { solve, saved, verdict, out } = setUp();
  const plugin = `
    import { greedyPath } from ${JSON.stringify(join(COMMAND, '../index.js'))};
    export default { name: 'poor', async run(search) {
      const { inputs } = search.instance;
      const paths = inputs.map((input) => greedyPath(input, inputs[0]));
      search.offer({ paths: paths.map((path) => [...path, []]) });
      while (!search.stopped()) await new Promise((resolve) => setTimeout(resolve, 10));
      search.offer({ paths });
    } };`;
  const profile = write(out, 'profile.json', {
    plugins: [write(out, 'poor.mjs', plugin)],
    strategies: [{ strategy: 'poor' }],
  });
  const poor = start(solve('--time', 1000, '--profile', profile));
  await saved();
  const { objective } = JSON.parse((await flipcenter(solve('--strategy', 'greedy', '--steps', 20))).stdout);
  poor.child.kill('SIGINT');
  expect(JSON.parse((await poor.outcome).stdout)).toMatchObject({ objective, strategy: 'greedy' });
  expect(verdict()).toEqual({ valid: true, objective });
});

it('starts from --from, and reads a large file on a thread to the same effect', async () => {
  const { solve, file, path } = setUp();
  const { objective } = JSON.parse((await flipcenter(solve('--strategy', 'greedy', '--steps', 20))).stdout);
  const folder = temporaryFolder();
  const padded = (original: string, to: string) =>
    write(folder, to, readFileSync(original, 'utf8') + ' '.repeat(2 ** 23));
  const args = [
    '--from',
    padded(file, 's.json'),
    '--strategy',
    'anneal',
    '--steps',
    1,
    '--out',
    folder,
    '--json',
  ];
  const { stdout } = await flipcenter(['solve', padded(path, 'i.json'), ...args]);
  expect(JSON.parse(stdout)).toMatchObject({ objective, strategy: 'from' });
  const wrong = await flipcenter(['solve', join(folder, 's.json'), '--out', folder]);
  expect(wrong).toMatchObject({ status: 2, stderr: expect.stringContaining('this is a solution') });
});
