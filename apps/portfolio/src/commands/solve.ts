import type { Command } from 'commander';
import { addBatchFlags } from '../cli/flags';
import { solveOnQueue } from '../cluster/solve-on-queue';
import { solveBatch, type BatchFlags, type BatchSettings } from '../solving/batch';
import { Portfolio } from '../solving/portfolio';
import { sentenceOf, summaryOf, type ResultLine } from '../solving/result';
import type { SearchSettings } from '../solving/settings';

interface Flags extends SearchSettings, BatchFlags {
  readonly json?: boolean;
  readonly queue?: string;
}

export function addSolve(program: Command): void {
  addBatchFlags(
    program.command('solve').description('find a center and its paths for each instance, and a lower bound'),
  )
    .option('--out <dir>', 'the folder for the solutions; a run goes on from what is there', 'solutions')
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
  const { queue } = flags;
  const results: { line: ResultLine; position: string }[] = [];
  const portfolio = await Portfolio.load(flags);
  const settings: Flags & BatchSettings = {
    ...flags,
    search: portfolio,
    resume: true,
    onResult(line, _, position) {
      results.push({ line, position });
      if (flags.json) console.log(JSON.stringify(line));
      if (!flags.json || position) tell(position + sentenceOf(line));
    },
  };
  if (queue === undefined) await solveBatch(inputs, settings);
  else await solveOnQueue(inputs, portfolio, { ...settings, queue });
  // The workers of a queue finish in any order.
  results.sort((a, b) => a.position.localeCompare(b.position, 'en', { numeric: true }));
  const lines = results.map(({ line }) => line);
  if (lines.length > 1) tell(`\n${summaryOf(lines)}`);
}
