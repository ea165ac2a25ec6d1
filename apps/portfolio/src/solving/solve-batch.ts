import { setTimeout as sleep } from 'node:timers/promises';
import { memoryBudget, memoryLimit } from '@flipcenter/problem';
import { now, type Standings } from '@flipcenter/race';
import { Batch, type BatchFlags, type RunSettings } from './batch';
import type { Portfolio } from './portfolio';
import type { ResultLine } from './result';

/** How soon a change of the room is noticed. */
const ROOM_MILLISECONDS = 100;
/** A further instance is opened only while this share of the memory is free, for it and for the results to come. */
const FREE_SHARE_TO_OVERLAP = 0.4;

/** For a search that takes several instances at once. */
export interface Overlap {
  /** How many may be open now. */
  room(): number;
  /** Hears that the last one has started. */
  noMore(): void;
}

export interface BatchSettings extends BatchFlags {
  /** Whoever fills the standings of an instance. */
  readonly search: Pick<Portfolio, 'run'>;
  /** Without it, the instances run one after the other. */
  readonly overlap?: Overlap;
  /** Whether to go on from what is in `out`. */
  readonly resume: boolean;
  /** Called for each instance that has a solution. `position` is its place in the batch, such as `[3/169] `. */
  readonly onResult: (line: ResultLine, standings: Standings, position: string) => void | Promise<void>;
}

/** Runs each instance once, in their order. A fault in one is reported and sets the exit status, and the rest go on. */
export async function solveBatch(inputs: readonly string[], settings: BatchSettings): Promise<void> {
  const { overlap, onResult } = settings;
  const batch = await Batch.open(inputs, settings);
  const saved = settings.resume ? 'announced' : 'ignored';
  const search: RunSettings['search'] = (standings, control) => settings.search.run(standings, control);
  const open = new Set<Promise<unknown>>();
  const memory = memoryBudget(memoryLimit(settings.memory).bytes);
  const isFull = (): boolean =>
    open.size >= (overlap?.room() ?? 1) ||
    (open.size > 0 && memory.free() < FREE_SHARE_TO_OVERLAP * memory.total);
  for (const [i, entry] of batch.entries.entries()) {
    while (isFull()) await Promise.race(overlap ? [sleep(ROOM_MILLISECONDS)] : open);
    if (batch.signal.aborted) break;
    // The time of the first instance includes the start of the process.
    const start = i === 0 ? 0 : now();
    const instance = await batch.load(entry);
    if (!instance) continue;
    const done: Promise<unknown> = batch
      .solve(entry, instance, { start, saved, search })
      .then((result) => result && onResult(result.line, result.standings, batch.positionOf(entry)))
      .catch(batch.reportFault)
      .then(() => open.delete(done));
    open.add(done);
  }
  overlap?.noMore();
  await Promise.all(open);
}
