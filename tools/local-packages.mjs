// Ways to install a program into a folder, without root. Each returns the path of the program, or throws.
import { mkdirSync, readdirSync, rmSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { onPath, run } from './commands.mjs';
import { privateApt } from './private-apt.mjs';

export function condaCommand() {
  return ['micromamba', 'mamba', 'conda'].map(onPath).find(Boolean) ?? process.env.MAMBA_EXE;
}

export function installFromConda({ conda, commands }, folder) {
  run(condaCommand(), [
    'create',
    '--yes',
    '--prefix',
    folder,
    '--override-channels',
    '-c',
    'conda-forge',
    conda,
  ]);
  return join(folder, 'bin', commands[0]);
}

/** Unpacks the system's own package and the libraries that it lacks. No script of theirs runs, so no service starts. */
export function unpackFromApt({ debian, commands }, folder) {
  const scratch = join(folder, 'apt');
  const archives = join(scratch, 'cache', 'archives');
  mkdirSync(scratch, { recursive: true });
  privateApt(scratch)('satisfy', '--download-only', '--yes', '--no-install-recommends', debian);
  for (const name of readdirSync(archives)) {
    if (name.endsWith('.deb')) run('dpkg-deb', ['--extract', join(archives, name), folder]);
  }
  rmSync(scratch, { recursive: true });
  const starter = join(folder, commands[0]);
  const script = `#!/bin/sh
here=$(dirname "$(readlink -f "$0")")
for libraries in "$here"/usr/lib "$here"/usr/lib/*-linux-* "$here"/lib/*-linux-*; do
  LD_LIBRARY_PATH=$libraries\${LD_LIBRARY_PATH:+:$LD_LIBRARY_PATH}
done
export LD_LIBRARY_PATH
exec "$here/usr/bin/${commands[0]}" "$@"
`;
  writeFileSync(starter, script, { mode: 0o755 });
  return starter;
}
