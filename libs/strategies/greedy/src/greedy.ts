import { delaunay } from '@flipcenter/geometry';
import { CenterPool, greedySolution, solutionViaDelaunay } from '@flipcenter/paths';
import type { Strategy } from '@flipcenter/strategy';
import { z } from 'zod';
import { CenterTrial } from './center-trial';

const options = z.strictObject({
  largeFrom: z
    .number()
    .min(0)
    .default(20_000)
    .describe(
      'From this product of points and inputs on, the first solution goes to the Delaunay triangulation.',
    ),
  starts: z
    .int()
    .min(0)
    .default(20)
    .describe('How many inputs are flipped to a local optimum of the crossings.'),
  candidates: z
    .int()
    .min(0)
    .default(30)
    .describe('How many candidate centers, those with the fewest crossings, get their paths computed.'),
  meetings: z
    .int()
    .min(1)
    .default(32)
    .describe('The most meeting points that the refinement tries on one path.'),
});
type Options = z.infer<typeof options>;

/**
 * The heuristic of Battini and Milenković: paths that reduce crossings, to centers that have few crossings with the
 * inputs. It needs no solver and gives the first solution of a run, which the other strategies improve.
 */
export const greedy: Strategy<Options> = {
  name: 'greedy',
  options,
  objection: () => undefined,

  async run(search, { largeFrom, starts, candidates, meetings }) {
    const { instance } = search;
    const large = instance.points.count * instance.inputs.length >= largeFrom;
    search.offer(large ? solutionViaDelaunay(instance) : greedySolution(instance));

    const trial = new CenterTrial(search, meetings);
    const pool = new CenterPool(instance, () => search.stopped());
    const inputs = search.random.shuffle([...instance.inputs]).slice(0, starts);
    const neutral = delaunay(instance.points);
    for (const start of [neutral, ...inputs]) {
      if (search.stopped()) return;
      const optimum = pool.localOptimum(start);
      trial.run(optimum);
      if (start === neutral) trial.run(neutral);
      pool.addAround(optimum);
    }
    for (const candidate of pool.ranked().slice(0, candidates)) {
      if (search.stopped()) return;
      trial.run(candidate.center());
    }
  },
};
