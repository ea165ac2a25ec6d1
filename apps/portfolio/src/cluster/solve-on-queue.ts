import { resolve } from 'node:path';
import { availableCores, InputError } from '@flipcenter/problem';
import { Display } from '../cli/display';
import { interruptSignal } from '../cli/interrupt';
import type { Portfolio } from '../solving/portfolio';
import { DEFAULT_SECONDS, type SearchSettings } from '../solving/settings';
import { solveBatch, type BatchSettings } from '../solving/solve-batch';
import { boundChecker } from './bound-checker';
import type { SearchOfJob } from './job-search';

export interface QueueFlags {
  readonly queue: string;
  readonly trustWorkers?: boolean;
}

/** Runs a batch as usual, except that the workers of a queue do the searching. */
export async function solveOnQueue(
  inputs: readonly string[],
  portfolio: Portfolio,
  settings: Omit<BatchSettings, 'search'> & SearchSettings & QueueFlags,
): Promise<void> {
  const { queue: url, out = '', time, seed, strategy, steps, encoding, solver, gap, target } = settings;
  if (portfolio.hasPlugins) {
    throw new InputError(
      `${settings.profile}: a profile with plug-ins cannot go to --queue, since workers load no code that a job names`,
    );
  }
  const { Submitter } = await import('@flipcenter/queue');
  const signal = interruptSignal();
  const check = settings.trustWorkers
    ? undefined
    : boundChecker(settings.workers ?? availableCores(), signal, settings.memory);
  const submitter = await Submitter.connect({ url, check, print: new Display(settings).print, signal });
  try {
    await solveBatch(inputs, {
      ...settings,
      overlap: submitter,
      search: {
        run(standings) {
          const { entries, options } = portfolio.profileFor(standings.instance);
          const search: SearchOfJob = {
            seed,
            strategy: strategy && [...strategy],
            steps,
            encoding,
            solver,
            gap,
            target,
            entries: [...entries],
            options,
          };
          const seconds = steps === undefined ? (time ?? DEFAULT_SECONDS) : time;
          return submitter.solve(standings, {
            owner: resolve(out),
            seconds,
            spreads: steps === undefined,
            search,
          });
        },
      },
      async onResult(line, standings, position) {
        await settings.onResult(line, standings, position);
        await submitter.release(standings);
      },
    });
  } finally {
    await submitter.close();
  }
}
