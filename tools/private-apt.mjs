import { mkdirSync } from 'node:fs';
import { join } from 'node:path';
import { run } from './commands.mjs';

/**
 * Returns a function that runs `apt-get` with its lists and its cache in `folder`, and has fetched those lists. Such an
 * apt needs no root and changes nothing on the system. `settings` are further options, as for `-o`.
 */
export function privateApt(folder, settings = []) {
  const [lists, cache] = ['lists', 'cache'].map((name) => join(folder, name));
  for (const path of [lists, join(cache, 'archives')]) mkdirSync(join(path, 'partial'), { recursive: true });
  const options = [
    `Dir::State::lists=${lists}`,
    `Dir::Cache=${cache}`,
    'Debug::NoLocking=true',
    ...settings,
  ].flatMap((setting) => ['-o', setting]);
  const apt = (...args) => run('apt-get', [...options, ...args], { cwd: folder });
  apt('update');
  return apt;
}
