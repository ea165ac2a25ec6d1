// The system's package manager: Homebrew, or apt on Debian and its relatives. It runs only when the user asks for it.
import { onPath, run } from './commands.mjs';

/** The command that installs a package on this system, given its name for each package manager. */
export function installCommand({ apt, brew }) {
  if (brew && onPath('brew')) return ['brew', 'install', brew];
  if (!apt || !onPath('apt-get')) return undefined;
  return [...(process.getuid() === 0 ? [] : ['sudo']), 'apt-get', 'install', apt];
}

let listsAreFresh = false;

export function installOnSystem(names) {
  const [command, ...args] = installCommand(names);
  if (command === 'brew') return void run(command, args);
  if (!listsAreFresh) aptAsRoot(['update']);
  listsAreFresh = true;
  aptAsRoot(['install', '--yes', '--no-install-recommends', names.apt]);
}

function aptAsRoot(args) {
  const command = ['DEBIAN_FRONTEND=noninteractive', 'apt-get', '-o', 'DPkg::Lock::Timeout=120', ...args];
  if (process.getuid() === 0) run('env', command);
  else run('sudo', [...(process.stdin.isTTY ? [] : ['--non-interactive']), 'env', ...command]);
}
