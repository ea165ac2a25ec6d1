// Installs the packages of the lockfile unless they are there, so that `npm start` and `npm test` work on a fresh clone.
import { spawnSync } from 'node:child_process';
import { existsSync, readFileSync } from 'node:fs';
import { fileURLToPath } from 'node:url';

const root = new URL('..', import.meta.url);
const readJson = (path) => JSON.parse(readFileSync(new URL(path, root), 'utf8'));
const exists = (path) => existsSync(new URL(path, root));

const { packages } = readJson('package-lock.json');
const isCurrent = (folder) =>
  exists(`${folder}/package.json`) && readJson(`${folder}/package.json`).version === packages[folder].version;
const wanted = Object.keys({ ...packages[''].dependencies, ...packages[''].devDependencies });

if (!wanted.every((name) => isCurrent(`node_modules/${name}`))) {
  const command = exists('node_modules') ? 'install' : 'ci';
  const flags = ['--include=dev', '--ignore-scripts', '--no-audit', '--no-fund'];
  // On Windows npm is a batch file, which only a shell can start.
  const options = { cwd: fileURLToPath(root), stdio: 'inherit', shell: process.platform === 'win32' };
  const { status, signal, error } = spawnSync('npm', [command, ...flags], options);
  if (status !== 0) {
    const cause = error?.message ?? `it ended with ${signal ?? `status ${status}`}`;
    console.error(`The packages are not installed, since \`npm ${command}\` failed: ${cause}`);
    process.exitCode = status ?? 1;
  }
}
