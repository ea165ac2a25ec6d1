import { Option, type Command } from 'commander';
import { runCampaign } from '../campaign/campaign';
import { addBatchFlags, seconds } from './flags';
import { solveOnQueue } from '../cluster/solve-on-queue';
import type { BatchFlags } from '../solving/batch';
import { Portfolio } from '../solving/portfolio';
import { sentenceOf, summaryOf, type ResultLine } from '../solving/result';
import type { SearchSettings } from '../solving/settings';
import { solveBatch, type BatchSettings } from '../solving/solve-batch';

interface Flags extends SearchSettings, BatchFlags {
  readonly out: string;
  readonly json?: boolean;
  readonly fresh?: boolean;
  readonly totalTime?: number;
  readonly queue?: string;
}

export function addSolve(program: Command): void {
  addBatchFlags(
    program.command('solve').description('find a center and its paths for each instance, and a lower bound'),
  )
    .option('--out <dir>', 'the folder for the solutions; a run goes on from what is there', 'solutions')
    .option('--fresh', 'start without the saved results; a better file still stays')
    .addOption(
      new Option(
        '--total-time <time>',
        'one budget for all instances, such as 8h, which goes to those that gain',
      )
        .argParser(seconds)
        .conflicts(['time', 'steps', 'fresh', 'queue']),
    )
    .option(
      '--queue <url>',
      'let the workers on this Redis server search: redis://[:PASSWORD@]HOST[:PORT][/DB]',
    )
    .option('--trust-workers', "with --queue, take the workers' lower bounds without proving them again")
    .action(solve);
}

async function solve(inputs: string[], flags: Flags): Promise<void> {
  // With --json, the results in words only say how far the batch has come.
  const tell = flags.json ? (text: string): unknown => flags.quiet || console.error(text) : console.log;
  const results: { line: ResultLine; position: string }[] = [];
  await solveAll(inputs, flags, (line, position) => {
    results.push({ line, position });
    if (flags.json) console.log(JSON.stringify(line));
    if (!flags.json || position) tell(position + sentenceOf(line));
  });
  // On a queue and in a campaign, the instances finish in any order.
  results.sort((a, b) => a.position.localeCompare(b.position, 'en', { numeric: true }));
  const lines = results.map(({ line }) => line);
  if (lines.length > 1) tell(`\n${summaryOf(lines)}`);
}

async function solveAll(
  inputs: string[],
  flags: Flags,
  onResult: (line: ResultLine, position: string) => void,
): Promise<void> {
  const { queue, totalTime } = flags;
  const portfolio = await Portfolio.load(flags);
  if (totalTime !== undefined) return runCampaign(inputs, portfolio, { ...flags, totalTime, onResult });
  const settings: Flags & BatchSettings = {
    ...flags,
    search: portfolio,
    resume: !flags.fresh,
    onResult: (line, _, position) => onResult(line, position),
  };
  if (queue === undefined) return solveBatch(inputs, settings);
  return solveOnQueue(inputs, portfolio, { ...settings, queue });
}
