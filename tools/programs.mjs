// The programs that flipcenter and its tests use, and where each comes from.
import { join } from 'node:path';
import { fileURLToPath } from 'node:url';
import { isExecutable, onPath } from './commands.mjs';

/** Holds whatever the set-up installs. Deleting it undoes the set-up. */
export const LOCAL_FOLDER = fileURLToPath(new URL('../.solvers', import.meta.url));

/**
 * `setting` is the variable in which a user can give the path. `conda`, `debian` (which is unpacked) and `built` are the
 * ways into the checkout, and `apt` and `brew` the names of the system's packages.
 */
export const PROGRAMS = {
  cadical: {
    setting: 'FLIPCENTER_CADICAL',
    commands: ['cadical'],
    conda: 'cadical',
    debian: 'cadical',
    apt: 'cadical',
    brew: 'cadical',
  },
  cryptominisat: {
    setting: 'FLIPCENTER_CRYPTOMINISAT',
    commands: ['cryptominisat5'],
    conda: 'cryptominisat',
    debian: 'cryptominisat',
    apt: 'cryptominisat',
    brew: 'cryptominisat',
  },
  kissat: { setting: 'FLIPCENTER_KISSAT', commands: ['kissat'], built: true, brew: 'kissat' },
  redis: {
    setting: 'FLIPCENTER_REDIS_SERVER',
    commands: ['redis-server', 'valkey-server'],
    conda: 'redis-server',
    debian: 'redis-server',
    apt: 'redis-server',
    brew: 'redis',
  },
  chromium: {
    setting: 'FLIPCENTER_CHROMIUM',
    commands: ['chromium', 'google-chrome', 'chromium-browser'],
    elsewhere: ['Chromium', 'Google Chrome'].map(
      (name) => `/Applications/${name}.app/Contents/MacOS/${name}`,
    ),
    apt: 'chromium',
    brew: 'chromium',
  },
};

export const SOLVERS = ['cadical', 'cryptominisat', 'kissat'];

/** The path that the user set, or else one in the checkout or on the PATH. Nothing when that is no program. */
export function findProgram(name) {
  const { setting, commands, elsewhere = [] } = PROGRAMS[name];
  const chosen = process.env[setting];
  if (chosen) return isExecutable(chosen) ? chosen : SOLVERS.includes(name) ? undefined : onPath(chosen);
  return [join(LOCAL_FOLDER, commands[0]), ...commands.map(onPath), ...elsewhere].find(isExecutable);
}
