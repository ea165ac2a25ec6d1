import { parseSize } from '@flipcenter/problem';
import { InvalidArgumentError, Option, type Command } from 'commander';
import { DURATION_FORM, parseDuration } from '../solving/duration';
import { DEFAULT_SECONDS, MAX_WORKERS, SIZE_FORM } from '../solving/settings';
import { ENCODING_NAMES, SOLVER_NAMES } from '../wiring/services';

/** A parser for a flag or an argument that is an integer within limits. */
export function integer(least: number, most = Number.MAX_SAFE_INTEGER): (text: string) => number {
  return (text) => {
    const value = numberIn(text);
    if (Number.isInteger(value) && value >= least && value <= most) return value;
    const range = most === Number.MAX_SAFE_INTEGER ? `of at least ${least}` : `from ${least} to ${most}`;
    throw new InvalidArgumentError(`It must be an integer ${range}.`);
  };
}

/** A parser for a time: seconds, or a number with a unit. */
export function seconds(text: string): number {
  const value = parseDuration(text);
  if (value !== undefined) return value;
  throw new InvalidArgumentError(`It must be ${DURATION_FORM}.`);
}

/** A parser for a percentage, with or without its sign. */
export function percentage(text: string): number {
  const value = numberIn(text.replace(/%$/, ''));
  if (value >= 0 && value <= 100) return value;
  throw new InvalidArgumentError('It must be a percentage from 0 to 100, such as 2.5.');
}

/** `--memory`, whose value is in bytes. */
export function memoryOption(): Option {
  const description =
    'the most memory to use, such as 900M or 4G (default: what is free and the cgroup allows)';
  return new Option('--memory <size>', description).argParser((text) => {
    const bytes = parseSize(text);
    if (bytes === undefined) throw new InvalidArgumentError(`It must be ${SIZE_FORM}.`);
    return bytes;
  });
}

/** The flags of `ServiceChoices`. */
export function addServiceFlags(command: Command): Command {
  return command
    .addOption(new Option('--encoding <name>', 'the SAT encoding').choices(ENCODING_NAMES))
    .addOption(new Option('--solver <name>', 'the SAT solver').choices(SOLVER_NAMES));
}

/** The flags of `SearchSettings`. */
export function addSearchFlags(command: Command): Command {
  command
    .option(
      '--time <time>',
      `wall time for each instance, such as 90, 10m or 8h, reading and writing included (default: ${DEFAULT_SECONDS})`,
      seconds,
    )
    .option(
      '--gap <percent>',
      'end a run once the gap is at most this percentage of the objective',
      percentage,
    )
    .option('--target <objective>', 'end a run once the objective is at most this', integer(0))
    .option('--workers <n>', 'the CPUs to use (default: all)', integer(1, MAX_WORKERS))
    .addOption(memoryOption())
    .option('--seed <n>', 'the seed of all random choices (default: 1)', integer(0))
    .option('--profile <name|file>', 'random, woc, rirs or a file (default: by the class of each instance)')
    .option('--strategy <name,...>', 'run only these strategies', (text) =>
      text.split(',').map((name) => name.trim()),
    )
    .option(
      '--steps <n>',
      'a repeatable budget: the strategies run in turn on one worker, for n steps each',
      integer(1),
    );
  return addServiceFlags(command);
}

/** The arguments and flags that `solve` and `bench` share. */
export function addBatchFlags(command: Command): Command {
  return addSearchFlags(command.argument('<input...>', 'instance files, folders of them or zips of them'))
    .option('--from <file>', 'a solution or a bare center to start from')
    .option('--certificate', 'write the proof of each lower bound beside the solution')
    .option('--report <dir>', 'write an HTML report of each instance into this folder, and an overview')
    .option('--json', 'print one line of JSON for each instance')
    .option('--verbose', 'log the profile, each gain and the work of each strategy')
    .addOption(new Option('--quiet', 'print only the results, warnings and errors').conflicts('verbose'));
}

function numberIn(text: string): number {
  return text.trim() === '' ? NaN : Number(text);
}
