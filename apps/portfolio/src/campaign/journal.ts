import { appendFileSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { z } from 'zod';

const FORMAT = 1;
const FILE_NAME = 'campaign.jsonl';

const lineSchema = z.object({
  format: z.literal(FORMAT),
  instance_uid: z.string(),
  seconds: z.number().positive(),
  objective: z.number(),
  lower_bound: z.number(),
  gain: z.number().min(0).nullable(),
  proof_grew: z.boolean(),
});

/** One slice that an instance has had. */
export type SliceRecord = Omit<z.output<typeof lineSchema>, 'format'>;

/**
 * The slices of all campaigns on an output folder, a line of JSON for each. It only steers the time: no result is
 * taken from it, so a fault in it is worth a warning and no more.
 */
export class CampaignJournal {
  private readonly path: string;
  private readonly slices = new Map<string, SliceRecord[]>();
  /** A killed run may have left half a line, which must not spoil the next one. */
  private endsInMidLine = false;
  private failedToWrite = false;

  constructor(
    folder: string,
    private readonly warn: (message: string) => void,
  ) {
    this.path = join(folder, FILE_NAME);
    const lines = this.readText().split('\n');
    this.endsInMidLine = lines.at(-1) !== '';
    const unreadable: number[] = [];
    for (const [i, line] of lines.entries()) {
      const slice = parseLine(line);
      if (slice) this.remember(slice);
      else if (line.trim() !== '') unreadable.push(i + 1);
    }
    if (unreadable.length === 0) return;
    const more = unreadable.length > 1 ? ` (and ${unreadable.length - 1} more)` : '';
    warn(`${this.path}: line ${unreadable[0]}${more} is no slice of format ${FORMAT}, and is ignored`);
  }

  /** Oldest first. */
  slicesOf(uid: string): readonly SliceRecord[] {
    return this.slices.get(uid) ?? [];
  }

  add(slice: SliceRecord): void {
    this.remember(slice);
    try {
      appendFileSync(
        this.path,
        `${this.endsInMidLine ? '\n' : ''}${JSON.stringify({ format: FORMAT, ...slice })}\n`,
      );
      this.endsInMidLine = false;
    } catch (error) {
      if (!this.failedToWrite) this.warnOf('written', error);
      this.failedToWrite = true;
    }
  }

  /** A slice that began without a solution starts the story of its instance anew. */
  private remember(slice: SliceRecord): void {
    const earlier = slice.gain === null ? [] : this.slicesOf(slice.instance_uid);
    this.slices.set(slice.instance_uid, [...earlier, slice]);
  }

  private readText(): string {
    try {
      return readFileSync(this.path, 'utf8');
    } catch (error) {
      if ((error as NodeJS.ErrnoException).code !== 'ENOENT') this.warnOf('read', error);
      return '';
    }
  }

  private warnOf(action: 'read' | 'written', error: unknown): void {
    const cause = (error as Error).message;
    this.warn(
      `${this.path}: cannot be ${action}, so a campaign that goes on starts with short slices: ${cause}`,
    );
  }
}

function parseLine(line: string): SliceRecord | undefined {
  try {
    return lineSchema.safeParse(JSON.parse(line)).data;
  } catch {
    return undefined;
  }
}
