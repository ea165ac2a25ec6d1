import { z } from 'zod';
import { aboveOne, fromZero, positive, share } from './option-kinds';

/** `growth` is for the ensemble that a repair works on, and `patience` for its `run`. */
export const repairOptions = z.strictObject({
  flipCost: positive(0.45, 'What one more flip costs in the Metropolis rule.'),
  growth: aboveOne(120, 'The factor by which a flip makes a chain heavier in squeezing.'),
  stiffness: positive(1.3, 'The middle of the stiffnesses that squeezing draws from.'),
  patience: positive(20, 'A repair gives up after this many passes that leave no fewer chains late.'),
  penaltyRise: aboveOne(1.3, 'The factor on the ends of a chain each time that it is found late.'),
  penaltyFade: share(0.975, 'The factor on all penalties in each pass.'),
  mostPenalty: aboveOne(80, 'Penalties stop rising here.'),
  sourcePenalties: share(0.25, 'How often the source of a late chain is penalized too, besides its sink.'),
  visitHeat: fromZero(
    1.5,
    'The weight that a flip of the center may add on average, where a chain of its target weighs 1.',
  ),
  loosening: share(0.8, 'How often the path that blocks a center flip is annealed there too.'),
});

export type RepairOptions = z.infer<typeof repairOptions>;

export const repairDefaults: RepairOptions = repairOptions.parse({});
