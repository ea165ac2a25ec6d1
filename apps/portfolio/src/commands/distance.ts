import { memoryLimit, readInstance } from '@flipcenter/problem';
import { now, Standings } from '@flipcenter/race';
import type { Command } from 'commander';
import { addServiceFlags, integer, memoryOption, seconds } from './flags';
import { interruptSignal } from '../cli/interrupt';
import { printable } from '../cli/text';
import { tellHowItWasRead } from '../cli/reading-notice';
import { distanceStrategies, pairOf } from '../solving/distance';
import { Portfolio } from '../solving/portfolio';
import { requireRoomForFiles } from '../reading/read';
import { DEFAULT_SECONDS, MAX_WORKERS, type SearchSettings } from '../solving/settings';

interface Flags extends SearchSettings {
  readonly json?: boolean;
}

export function addDistance(program: Command): void {
  const command = program
    .command('distance')
    .description('find the exact number of rounds between two inputs')
    .argument('<instance>', 'an instance file')
    .argument('<i>', 'one input, counted from 0', integer(0))
    .argument('<j>', 'the other input', integer(0))
    .option(
      '--time <time>',
      `wall time, after which both bounds are printed (default: ${DEFAULT_SECONDS})`,
      seconds,
    )
    .option('--workers <n>', 'the CPUs to use (default: all)', integer(1, MAX_WORKERS))
    .addOption(memoryOption())
    .option('--json', 'print the result as JSON');
  addServiceFlags(command).action(distance);
}

async function distance(path: string, i: number, j: number, { json, ...settings }: Flags): Promise<void> {
  const start = now();
  const signal = interruptSignal();
  const portfolio = await Portfolio.load({ ...settings, strategy: distanceStrategies(settings) });

  await requireRoomForFiles([path], memoryLimit(settings.memory));
  const instance = readInstance(path);
  tellHowItWasRead(instance, path);
  const standings = new Standings(pairOf(instance, i, j, path), start);
  standings.on('notice', (message) => console.error(printable(`${path}: ${message}`)));
  await portfolio.run(standings, { signal });

  const { upperBound, lowerBound, closed } = standings;
  if (upperBound === Infinity) throw new Error(`${path}: the run ended before it had a path`);
  if (json) console.log(JSON.stringify({ distance: upperBound, lower_bound: lowerBound, optimal: closed }));
  else
    console.log(closed ? `distance ${upperBound}, optimal` : `distance from ${lowerBound} to ${upperBound}`);
}
