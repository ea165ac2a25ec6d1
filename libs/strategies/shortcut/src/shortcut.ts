import { halves, joinHalves, type Oracle } from '@flipcenter/encoding';
import type { Triangulation } from '@flipcenter/geometry';
import { conflictsOption, radiusOneCenter, shortenBest } from '@flipcenter/paths';
import { compactPath, endOf, type Path } from '@flipcenter/problem';
import { memoryOf, type Search, type Strategy } from '@flipcenter/strategy';
import { z } from 'zod';

/** A stretch of up to this many rounds gets one round from each end, which 2-SAT decides. */
const TWO_SAT_ROUNDS = 3;

const options = z.strictObject({
  rounds: z
    .int()
    .min(TWO_SAT_ROUNDS)
    .default(8)
    .describe('The longest stretch of a path to shorten. Beyond 3 it needs a SAT solver.'),
  conflicts: conflictsOption,
});
type Options = z.infer<typeof options>;

/** Paths from both ends to a triangulation within the given lengths of them, if it finds any. */
type Meeting = (starts: Triangulation[], lengths: number[]) => Promise<Path[] | undefined>;

/**
 * The paper's future work: replace k rounds of a path by k − 1, for k = 3 with 2-SAT and then for rising k with SAT.
 * The 2-SAT pass takes linear time and needs no solver, so it works on instances of any size.
 */
export class Shortcut implements Strategy<Options> {
  readonly name = 'shortcut';
  readonly options = options;

  constructor(private readonly oracle: Oracle) {}

  objection(): undefined {
    return undefined;
  }

  async run(search: Search, { rounds, conflicts }: Options): Promise<void> {
    const { instance } = search;
    const stopped = (): boolean => search.stopped();
    const byTwoSat: Meeting = async (starts, lengths) => radiusOneCenter(starts, lengths, memoryOf(search));
    const bySat: Meeting = async (starts, lengths) => {
      const answer = await this.oracle.ask({ starts, lengths }, { stopped, conflicts });
      return answer.status === 'yes' ? answer.paths : undefined;
    };
    for (let span = TWO_SAT_ROUNDS; span <= rounds && !stopped(); span++) {
      const meet = span === TWO_SAT_ROUNDS ? byTwoSat : bySat;
      if (meet === bySat && this.oracle.objection({ ...instance, inputs: instance.inputs.slice(0, 2) }))
        return;
      await shortenBest(search, ([start], path) => withShortcuts(start, path, span, meet, stopped));
    }
  }
}

/** Slides a stretch of `span` rounds along the path, and starts again after each gain. */
async function withShortcuts(
  start: Triangulation,
  original: Path,
  span: number,
  meet: Meeting,
  stopped: () => boolean,
): Promise<Path> {
  const path = compactPath(start, original);
  const size = Math.min(span, path.length);
  for (let at = 0, from = start; size > 0 && at + size <= path.length && !stopped(); at++) {
    const ends = [from, endOf(from, path.slice(at, at + size))];
    const met = await meet(ends, halves(size - 1));
    if (met)
      return withShortcuts(start, path.toSpliced(at, size, ...joinHalves(ends, met)), span, meet, stopped);
    from = endOf(from, [path[at]]);
  }
  return path;
}
