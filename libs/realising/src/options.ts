import { z } from 'zod';

/** The options of every strategy that turns vectors into solutions. */
export const realisingOptions = {
  megabytes: z
    .number()
    .min(1)
    .default(2800)
    .describe('The most memory for the spreads, if the run has that much.'),
  patience: z
    .int()
    .min(1)
    .default(30)
    .describe(
      'How long the annealer tries a late chain before the solver gets it: about 100 visits for each unit.',
    ),
  lives: z
    .int()
    .min(1)
    .default(3000)
    .describe(
      "The triangles that a late chain's first formula may have. Each further level allows three times as many.",
    ),
  conflicts: z.int().min(1).default(3000).describe('The same for the conflicts of the solver.'),
};

export type RealisingOptions = z.infer<z.ZodObject<typeof realisingOptions>>;
