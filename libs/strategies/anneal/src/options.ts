import { aboveOne, fromZero, positive, repairOptions, share } from '@flipcenter/annealing';
import { z } from 'zod';

const runs = {
  stages: z
    .enum(['both', 'cooling-only', 'squeezing-first'])
    .default('both')
    .describe('`cooling-only` ends after one cooling, and `squeezing-first` goes on from such a solution.'),
  firstEpochs: positive(60, 'The epochs of the first cooling.'),
  runGrowth: positive(1.25, 'Each restart cools this many times longer than the run before.'),
  coolingShare: share(0.4, 'The most of the remaining time that a cooling takes.'),
  failuresPerInput: positive(
    3,
    'Squeezing ends after this many attempts in a row without a gain, for each input.',
  ),
  megabytes: positive(2000, 'Memory for the paths of all copies together. Copies beyond it do not start.'),
};

const cooling = {
  firstGrowth: aboveOne(20, 'The factor by which a flip makes a chain heavier, at the start of cooling.'),
  lastGrowth: aboveOne(120, 'The same at its end.'),
  firstStiffness: positive(0.55, 'How strictly rewrites are judged at the start of cooling.'),
  lastStiffness: positive(2.2, 'The same at its end.'),
  flipCost: repairOptions.shape.flipCost,
  floor: positive(0.0005, 'In cooling, where a path weighs 100, rewrites ignore weights far below this.'),
  heavyFlip: positive(6.5, 'In cooling, a flip of this weight is always tried, and a lighter one by chance.'),
  heavyTriangle: positive(4, 'The same for a triangle of the center.'),
  centerHeat: fromZero(
    4,
    'The weight that a flip of the center may add on average, at the start of cooling. It falls to 0.',
  ),
  centerSweeps: positive(2, 'The sweeps over the center in an epoch.'),
  pathSweeps: positive(5, 'The sweeps over each path after each of them.'),
};

const squeezing = {
  ...repairOptions.shape,
  visits: positive(
    1000,
    'The most visits that a late chain must resist. Small instances begin with one for each point.',
  ),
  donations: share(
    1,
    'How often the chains that resist an attempt may be mended at the cost of a round more for other paths.',
  ),
  failureCost: positive(0.3, 'How much a failed attempt lowers the turn of its path.'),
  trades: share(0.1, 'How often paths trade rounds to get round a fact that forbids shortening one of them.'),
  guided: z.boolean().default(true).describe("Whether the targets follow the board's facts."),
};

export const options = z.strictObject({ ...runs, ...cooling, ...squeezing });
export type Options = z.infer<typeof options>;
