// Installs missing programs into the checkout, without root. For one that cannot be had so, it prints the command.
//   --optional  A program that is still missing is no failure.
//   --system    Runs that command, through sudo unless you are root.
import { mkdirSync, rmSync, symlinkSync } from 'node:fs';
import { join, relative } from 'node:path';
import { buildKissat } from './build-kissat.mjs';
import { onPath, run } from './commands.mjs';
import { condaCommand, installFromConda, unpackFromApt } from './local-packages.mjs';
import { findProgram, LOCAL_FOLDER, PROGRAMS, SOLVERS } from './programs.mjs';
import { installCommand, installOnSystem } from './system-packages.mjs';

/** `flags` are those of the command line. A program that stays missing sets the exit status. */
export function providePrograms(names, flags) {
  const optional = flags.includes('--optional');
  for (const name of names) {
    if (findProgram(name)) continue;
    const program = PROGRAMS[name];
    const faults = provide(name, flags.includes('--system'));
    if (findProgram(name)) continue;
    const command = installCommand(program)?.join(' ');
    const wayOut = `Install it ${command ? `with \`${command}\`` : 'yourself'}, or set ${program.setting} to its path.`;
    console.error(
      [`${name} is missing.`, ...faults, wayOut + (optional ? ' Going on without it.' : '')].join('\n  '),
    );
    if (!optional) process.exitCode = 1;
  }
}

/** Tries each way that this machine has, and returns why they failed. */
function provide(name, onSystem) {
  const program = PROGRAMS[name];
  const chosen = process.env[program.setting];
  if (chosen) return [`${program.setting} names ${chosen}, which is no program.`];
  if (process.platform === 'win32')
    return SOLVERS.includes(name) ? ['Solvers need a POSIX shell: use WSL.'] : [];
  const hasApt = onPath('apt-get');
  const ways = [
    program.conda && condaCommand() && ['from conda-forge', () => installLocally(name, installFromConda)],
    program.debian && hasApt && ["from the system's package", () => installLocally(name, unpackFromApt)],
    program.built && hasApt && ["from Debian's source", () => installLocally(name, buildKissat)],
    onSystem && installCommand(program) && ['on the system', () => installOnSystem(program)],
  ];
  const faults = [];
  for (const [source, install] of ways.filter(Boolean)) {
    console.error(`Setting up ${name} ${source}…`);
    try {
      install();
      return [];
    } catch (error) {
      faults.push(`Not ${source}: ${error.message.replaceAll('\n', '\n    ')}`);
    }
  }
  return faults;
}

/** The link appears only once the program has run, so a set-up that was cut short starts again. */
function installLocally(name, install) {
  const program = PROGRAMS[name];
  const folder = join(LOCAL_FOLDER, 'packages', name);
  const link = join(LOCAL_FOLDER, program.commands[0]);
  for (const path of [folder, link]) rmSync(path, { recursive: true, force: true });
  mkdirSync(join(LOCAL_FOLDER, 'packages'), { recursive: true });
  try {
    const path = install(program, folder);
    run(path, ['--version']);
    symlinkSync(relative(LOCAL_FOLDER, path), link);
  } catch (error) {
    rmSync(folder, { recursive: true, force: true });
    throw error;
  }
}
