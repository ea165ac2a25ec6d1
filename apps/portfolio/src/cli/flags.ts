import { parseSize } from '@flipcenter/problem';
import { InvalidArgumentError, Option, type Command } from 'commander';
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

export function seconds(text: string): number {
  const value = numberIn(text);
  if (value >= 0 && value < Infinity) return value;
  throw new InvalidArgumentError('It must be a number of seconds, such as 2 or 0.5.');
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
      '--time <seconds>',
      `wall time for each instance, reading and writing included (default: ${DEFAULT_SECONDS})`,
      seconds,
    )
    .option('--workers <n>', 'the cores to use (default: all)', integer(1, MAX_WORKERS))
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
    .option('--from <solution>', 'a solution file to start from')
    .option('--certificate', 'write the proof of each lower bound beside the solution')
    .option('--json', 'print one line of JSON for each instance');
}

function numberIn(text: string): number {
  return text.trim() === '' ? NaN : Number(text);
}
