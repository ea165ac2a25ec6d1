import { spawnSync } from 'node:child_process';
import { cpSync, existsSync, mkdirSync, readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, it } from 'vitest';
import { ROOT, temporaryFolder } from '../test/support';

/** A checkout with only the tools, on a machine whose only commands are the given scripts. Each logs its calls. */
function machine(commands: Record<string, string> = {}) {
  const root = temporaryFolder();
  cpSync(join(ROOT, 'tools'), join(root, 'tools'), { recursive: true });
  const [bin, log] = [join(root, 'bin'), join(root, 'log')];
  mkdirSync(bin);
  writeFileSync(log, '');
  for (const [name, body] of Object.entries(commands)) {
    const script = `#!/bin/sh\nPATH=/usr/bin:/bin\necho ${name} "$@" >> '${log}'\n${body}\n`;
    writeFileSync(join(bin, name), script, { mode: 0o755 });
  }
  const node = (args: string[], env = {}) =>
    spawnSync(process.execPath, args, { cwd: root, env: { PATH: bin, ...env }, encoding: 'utf8' });
  return { root, node, calls: () => readFileSync(log, 'utf8').split('\n').slice(0, -1) };
}

const SET = {
  FLIPCENTER_CADICAL: '/bin/sh',
  FLIPCENTER_CRYPTOMINISAT: '/bin/sh',
  FLIPCENTER_KISSAT: '/bin/sh',
};

it('accepts the paths that the user set', () => {
  expect(machine().node(['tools/setup-solvers.mjs'], SET)).toMatchObject({ status: 0, stderr: '' });
});

it('fails for a solver that it cannot provide, unless that is optional', () => {
  const { node } = machine();
  const env = { ...SET, FLIPCENTER_KISSAT: '/no/kissat' };
  const stderr = expect.stringMatching(/FLIPCENTER_KISSAT names \/no\/kissat/);
  expect(node(['tools/setup-solvers.mjs'], env)).toMatchObject({ status: 1, stderr });
  expect(node(['tools/setup-solvers.mjs', '--optional'], env)).toMatchObject({ status: 0, stderr });
});

it('installs nothing on the system, and prints the commands instead', () => {
  const { node, calls } = machine({ 'apt-get': 'exit 100', sudo: '', env: '' });
  const { status, stderr } = node(['tools/setup.mjs', '--optional']);
  expect([status, stderr.match(/(?<=apt-get install )[\w-]+/g)]).toEqual([
    0,
    ['cadical', 'cryptominisat', 'build-essential', 'redis-server', 'chromium'],
  ]);
  expect(calls()).toEqual(
    Array(3).fill(expect.stringMatching(/^apt-get -o Dir::State::lists=.*\.solvers.* update$/)),
  );
});

it('installs into the checkout what conda-forge has, once', () => {
  const { root, node, calls } = machine({
    micromamba: `[ "$8" = cadical ] && mkdir -p "$4/bin" && printf '#!/bin/sh\\n' > "$4/bin/cadical" && chmod +x "$4/bin/cadical"`,
  });
  const env = { FLIPCENTER_KISSAT: '/bin/sh' };
  expect(node(['tools/setup-solvers.mjs'], env).stderr).toMatch(
    /cryptominisat is missing.\n {2}Not from conda-forge/,
  );
  expect(['cadical', 'cryptominisat5'].map((name) => existsSync(join(root, '.solvers', name)))).toEqual([
    true,
    false,
  ]);
  node(['tools/setup-solvers.mjs'], env);
  expect(calls().map((call) => call.split(' ').at(-1))).toEqual([
    'cadical',
    'cryptominisat',
    'cryptominisat',
  ]);
});

it('names the tests that it skips, and fails instead where nothing may be skipped', () => {
  const { node } = machine({ chromium: '' });
  const tests = ['-e', "import('./tools/skipped-tests.mjs').then(({ setup }) => setup()())"];
  const stderr = expect.stringMatching(/:\n {2}without redis: test\/queue.*libs\/queue.*\n(?! {2}without)/);
  expect(node(tests, SET)).toMatchObject({ status: 0, stderr });
  expect(node(tests, { ...SET, FLIPCENTER_SKIP_NOTHING: '1' })).toMatchObject({ status: 1, stderr });
});

it('says why the packages cannot be installed', () => {
  const { root, node } = machine();
  cpSync(join(ROOT, 'package-lock.json'), join(root, 'package-lock.json'));
  expect(node(['tools/install.mjs'])).toMatchObject({
    status: 1,
    stderr: 'The packages are not installed, since `npm ci` failed: spawnSync npm ENOENT\n',
  });
});
