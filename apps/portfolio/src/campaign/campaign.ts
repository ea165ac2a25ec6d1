import { existsSync } from 'node:fs';
import type { InstanceEntry } from '@flipcenter/problem';
import { now, reasonToStop, type Standings } from '@flipcenter/race';
import { printable } from '../cli/text';
import { outputPath } from '../output/file-names';
import { Batch, type BatchFlags } from '../solving/batch';
import { durationText } from '../solving/duration';
import type { Portfolio } from '../solving/portfolio';
import { sentenceOf, type ResultLine } from '../solving/result';
import { nthSeed, type SearchSettings } from '../solving/settings';
import { CampaignJournal } from './journal';
import { nextSlice, type Candidate } from './next-slice';

/** A first slice is a part of an even split. A longer one proves more easy instances at once, and delays the rest. */
const FIRST_SLICE = { part: 0.2, mostSeconds: 2 };
/** An instance is given up after this many slices in a row that gain nothing and leave half of their time unused. */
const MOST_IDLE_SLICES = 2;

export interface CampaignSettings extends BatchFlags, SearchSettings {
  readonly out: string;
  /** The seconds for the whole batch, from the start of the process. */
  readonly totalTime: number;
  /** Called once for each instance that has a solution, when it gets no further slice. */
  readonly onResult: (line: ResultLine, position: string) => void;
}

/** An instance that has a solution, and may get further slices. */
interface OpenInstance extends Candidate {
  readonly entry: InstanceEntry;
  /** Its `seconds` are those of all slices of this campaign. */
  readonly line: ResultLine;
  readonly idleSlices: number;
}

/** Spends one budget on a whole batch: first a solution for each instance, then slices as `nextSlice` plans them. */
export async function runCampaign(
  inputs: readonly string[],
  portfolio: Portfolio,
  settings: CampaignSettings,
): Promise<void> {
  await new Campaign(await Batch.open(inputs, settings), portfolio, settings).run();
}

class Campaign {
  private readonly journal: CampaignJournal;
  private readonly open = new Map<InstanceEntry, OpenInstance>();

  constructor(
    private readonly batch: Batch,
    private readonly portfolio: Portfolio,
    private readonly settings: CampaignSettings,
  ) {
    this.journal = new CampaignJournal(settings.out, (message) => batch.display.print(printable(message)));
  }

  async run(): Promise<void> {
    await this.visitEach();
    while (!this.batch.signal.aborted) {
      const slice = nextSlice([...this.open.values()], this.secondsLeft());
      if (!slice) break;
      await this.runSlice(slice.candidate.entry, slice.seconds);
    }
    for (const entry of this.batch.entries) this.close(entry);
  }

  /** Gives each instance a solution, and learns the state of those that have one. The unsolved ones go first. */
  private async visitEach(): Promise<void> {
    const { entries, signal, display } = this.batch;
    const { out, totalTime } = this.settings;
    const isSaved = ({ uid }: InstanceEntry): boolean =>
      uid !== undefined && existsSync(outputPath(out, uid, 'solution'));
    const seconds = Math.min(FIRST_SLICE.mostSeconds, (FIRST_SLICE.part * totalTime) / entries.length);
    let late = false;
    for (const entry of [...entries.filter((entry) => !isSaved(entry)), ...entries.filter(isSaved)]) {
      if (signal.aborted) return;
      if (!late && this.secondsLeft() === 0) {
        late = true;
        display.print(
          'the total time has ended, but the campaign goes on until each instance has a solution',
        );
      }
      await this.runSlice(entry, Math.min(seconds, this.secondsLeft()));
    }
  }

  private async runSlice(entry: InstanceEntry, seconds: number): Promise<void> {
    const { batch, journal } = this;
    const earlier = this.open.get(entry);
    const start = now();
    const instance = await batch.load(entry);
    if (!instance) return this.close(entry);
    const { uid, points, inputs } = instance;
    let loading = 0;
    let before: Mark | undefined;
    const result = await batch.solve(entry, instance, {
      start,
      saved: earlier ? 'silent' : 'announced',
      search: async (standings, control) => {
        loading = now() - start;
        const slices = journal.slicesOf(uid).length;
        // What an earlier campaign has worked on gains nothing from another first slice.
        if (this.isSettled(standings) || (!earlier && standings.best && slices > 0)) return;
        before = markOf(standings);
        const seed = nthSeed(this.settings.seed, slices);
        await this.portfolio.with({ time: seconds, seed }).run(standings, { ...control, mayBeLate: true });
      },
    });
    if (!result) return this.close(entry);

    const { standings } = result;
    const used = now() - start;
    const line = { ...result.line, seconds: Number(((earlier?.line.seconds ?? 0) + used).toFixed(3)) };
    if (before) this.record(standings, before, used);
    if (this.isSettled(standings)) {
      this.open.delete(entry);
      return this.settings.onResult(line, batch.positionOf(entry));
    }
    const slices = journal.slicesOf(uid);
    const { gain, proof_grew: proofGrew } = slices[slices.length - 1];
    const idle = before !== undefined && gain === 0 && !proofGrew && used < seconds / 2;
    const idleSlices = idle ? (earlier?.idleSlices ?? 0) + 1 : 0;
    const longest = Math.max(...slices.map((slice) => slice.seconds));
    const size = points.count * inputs.length;
    const gap = standings.upperBound - standings.lowerBound;
    this.open.set(entry, { entry, line, size, gap, longest, loading, last: { gain, proofGrew }, idleSlices });
    if (idleSlices >= MOST_IDLE_SLICES) return this.close(entry);
    if (!before) return;
    const sentence = sentenceOf({ ...result.line, solution: undefined });
    batch.display.inform(`${batch.positionOf(entry)}${sentence}; ${durationText(this.secondsLeft())} left`);
  }

  private record(standings: Standings, before: Mark, seconds: number): void {
    const after = markOf(standings);
    this.journal.add({
      instance_uid: standings.instance.uid,
      seconds: Math.ceil(1000 * seconds) / 1000,
      objective: after.objective,
      lower_bound: after.lowerBound,
      gain: before.objective === Infinity ? null : before.objective - after.objective,
      proof_grew: after.lowerBound > before.lowerBound || after.facts > before.facts,
    });
  }

  /** Takes an instance out of the campaign, with its last result. */
  private close(entry: InstanceEntry): void {
    const instance = this.open.get(entry);
    this.open.delete(entry);
    if (instance) this.settings.onResult(instance.line, this.batch.positionOf(entry));
  }

  private isSettled({ upperBound, lowerBound }: Standings): boolean {
    return reasonToStop(upperBound, lowerBound, this.settings) !== undefined;
  }

  private secondsLeft(): number {
    return Math.max(0, this.settings.totalTime - now());
  }
}

/** The standings at one moment, to measure a slice by. */
interface Mark {
  readonly objective: number;
  readonly lowerBound: number;
  readonly facts: number;
}

function markOf({ upperBound, lowerBound, facts }: Standings): Mark {
  return { objective: upperBound, lowerBound, facts: facts.length };
}
