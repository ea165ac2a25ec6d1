import { realisingOptions } from '@flipcenter/realising';
import { z } from 'zod';

const unused = z
  .number()
  .min(0)
  .optional()
  .describe('Has no effect, and is there so that older profiles load.');

export const exactOptions = z.strictObject({
  ...realisingOptions,
  descent: z
    .number()
    .min(0)
    .max(0.99)
    .default(0)
    .describe('The share of the time that goes to better solutions while the bound can still rise.'),
  groupSize: z
    .int()
    .min(2)
    .default(80)
    .describe('More inputs than this are first split into groups, whose bounds add up.'),
  startMegabytes: unused,
  smallestWindow: unused,
  largestWindow: unused,
  hotWindows: unused,
  negligible: unused,
});

export type ExactOptions = z.infer<typeof exactOptions>;
