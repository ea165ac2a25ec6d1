// Debian 12 has no Kissat, and Debian 13's binary runs self-checks that make it over ten times slower.
// So its source is fetched from Debian 13 with a private apt configuration, which needs no root, and built here.
import { createHash } from 'node:crypto';
import { mkdirSync, readFileSync, renameSync, rmSync, writeFileSync } from 'node:fs';
import { availableParallelism } from 'node:os';
import { join } from 'node:path';
import { onPath, run } from './commands.mjs';
import { privateApt } from './private-apt.mjs';

const SUITE = 'trixie';
const ARCHIVE = 'kissat_4.0.2.orig.tar.gz';
const SHA256 = 'a8e58a70ebac09ccc0ba1465a69cfb9b31e562167d42df7535270d2733c386d7';

/** Leaves the program in `folder`, and nothing else. Returns its path. */
export function buildKissat({ commands: [command] }, folder) {
  if (!onPath('gcc') || !onPath('make'))
    throw new Error('it needs gcc and make: `sudo apt-get install build-essential`');
  const scratch = join(folder, 'source');
  mkdirSync(scratch, { recursive: true });
  try {
    fetchSource(scratch);
    const digest = createHash('sha256')
      .update(readFileSync(join(scratch, ARCHIVE)))
      .digest('hex');
    if (digest !== SHA256) throw new Error(`${ARCHIVE} has the SHA-256 ${digest}, not ${SHA256}`);
    run('tar', ['xzf', ARCHIVE, '--strip-components=1'], { cwd: scratch });
    run('./configure', [], { cwd: scratch });
    run('make', ['-C', 'build', `-j${availableParallelism()}`, 'kissat'], { cwd: scratch });
    renameSync(join(scratch, 'build', 'kissat'), join(folder, command));
    return join(folder, command);
  } finally {
    rmSync(scratch, { recursive: true, force: true });
  }
}

function fetchSource(scratch) {
  const sources = join(scratch, 'sources.list');
  writeFileSync(sources, `deb-src ${debianMirror()} ${SUITE} main\n`);
  const apt = privateApt(scratch, [`Dir::Etc::sourcelist=${sources}`, 'Dir::Etc::sourceparts=-']);
  apt('source', '--tar-only', '--download-only', 'kissat');
}

/** The address of Debian's main archive in this machine's own sources. */
function debianMirror() {
  const addresses = run('apt-get', ['indextargets', '--no-release-info', '--format', '$(REPO_URI)']).split(
    '\n',
  );
  const mirror = addresses.find((address) => /(\/debian\/?|\/debian\.list)\/?$/.test(address));
  if (!mirror) throw new Error("this machine's package sources name no Debian archive");
  return mirror;
}
