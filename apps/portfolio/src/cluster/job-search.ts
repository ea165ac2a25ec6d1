import { Readable } from 'node:stream';
import { checked, memoryLimit, sizeOfStream } from '@flipcenter/problem';
import type { JobSearch } from '@flipcenter/queue';
import { entrySchema } from '@flipcenter/race';
import { z } from 'zod';
import { profileSchema } from '../profiles/schema';
import { requireMemoryToSolveFile } from '../reading/memory-needs';
import { Portfolio } from '../solving/portfolio';
import { nthSeed, searchSettingsSchema, type SearchSettings } from '../solving/settings';
import { StrategyRegistry } from '../wiring/registry';

/**
 * How a job says what to search with. The profile travels as its content and has no plug-ins, so nothing here names a
 * file or a program. The CPUs and the memory are the worker's own choice.
 */
const searchSchema = searchSettingsSchema
  .pick({ seed: true, strategy: true, steps: true, encoding: true, solver: true, gap: true, target: true })
  .extend({ entries: z.array(entrySchema), options: profileSchema.shape.options });

export type SearchOfJob = z.output<typeof searchSchema>;

/** Checks the search of a job, and returns it ready to run on this machine. */
export async function prepareSearch(
  data: unknown,
  machine: Pick<SearchSettings, 'workers' | 'memory'>,
): Promise<JobSearch> {
  const { entries, options, seed, ...settings } = checked(searchSchema, data, 'the search of the job');
  const registry = await StrategyRegistry.load();
  for (const name of [...entries.map(({ strategy }) => strategy), ...(settings.strategy ?? [])])
    registry.get(name);
  return (standings, { seconds, helper, ...control }) =>
    Portfolio.withProfile(
      { ...settings, ...machine, time: seconds, seed: nthSeed(seed, helper) },
      { entries, options, plugins: [] },
    ).run(standings, control);
}

/** Refuses an instance that this worker could not even parse within its memory. */
export async function admitInstance(file: Uint8Array, memory?: number): Promise<void> {
  requireMemoryToSolveFile(await sizeOfStream(Readable.from([file])), memoryLimit(memory), 'the instance');
}
