import { Command, CommanderError } from 'commander';
import { COMMANDS } from './index';
import { EXIT, raiseExitStatus, reportError } from '../cli/exit-status';

/** From package.json, filled in by the build. */
declare const PACKAGE: { readonly description: string; readonly version: string };

/** Runs the command line and sets the exit status. A command fails by throwing, with an InputError for status 2. */
export async function runProgram(args: readonly string[]): Promise<void> {
  const { description, version } = PACKAGE;
  const program = new Command('flipcenter').description(description).version(version).exitOverride();
  for (const addTo of COMMANDS) addTo(program);
  try {
    await program.parseAsync(args, { from: 'user' });
  } catch (error) {
    if (!(error instanceof CommanderError)) reportError(error);
    else if (error.exitCode !== EXIT.done) raiseExitStatus(EXIT.wrongInput);
  }
}
