import { INSTANCE_CLASSES } from '@flipcenter/problem';
import { z } from 'zod';

const range = (what: string): z.ZodOptional<z.ZodType<Range, Range>> =>
  z
    .strictObject({ min: z.number().optional(), max: z.number().optional() })
    .optional()
    .describe(`The least and the most ${what}.`);

export interface Range {
  readonly min?: number;
  readonly max?: number;
}

const fraction = z.number().min(0).max(1);

/** One line of a profile: a strategy, and its part of the workers and the time. */
export const entrySchema = z.strictObject({
  strategy: z.string().describe('The name of a built-in strategy or of a plug-in.'),
  options: z.record(z.string(), z.unknown()).default({}).describe('The options of that strategy.'),
  share: z.number().positive().default(1).describe('Its weight when entries compete for workers.'),
  copies: z
    .union([z.int().positive(), z.literal('all')], 'expected a positive integer or "all"')
    .default(1)
    .describe('The most copies that run side by side, each with its own seed; "all" is one for each worker.'),
  team: z
    .boolean()
    .default(false)
    .describe('Whether a copy runs on min(workers, inputs) threads in lockstep, instead of one.'),
  teamPart: fraction
    .positive()
    .optional()
    .describe('The part of the workers that a team takes, rounded up. By default it takes all.'),
  from: fraction.default(0).describe('The part of the time after which it starts.'),
  until: fraction.default(1).describe('The part of the time after which it stops.'),
  maxSeconds: z.number().positive().optional().describe('It stops this long after its start, at the latest.'),
  after: z
    .string()
    .optional()
    .describe('It starts only once the earlier entries of this strategy have ended.'),
  patience: z
    .number()
    .positive()
    .default(0.25)
    .describe('It stalls after running for this part of the time with no new solution, bound or fact.'),
  giveWay: z
    .number()
    .min(0)
    .lt(1)
    .default(0.5)
    .describe('The part of its share that it gives up while it stalls.'),
  when: z
    .strictObject({
      class: z
        .union(
          [z.enum(INSTANCE_CLASSES), z.array(z.enum(INSTANCE_CLASSES)).min(1)],
          `expected ${INSTANCE_CLASSES.join(', ')} or a list of them`,
        )
        .optional()
        .describe('The class of the instance, or a list of classes.'),
      points: range('points'),
      inputs: range('inputs'),
      seconds: range('seconds of `--time`'),
      workers: range('workers'),
    })
    .default({})
    .describe(
      'It runs only where all these hold. `class` takes a class or a list of classes. Each of `points`, `inputs`, `seconds` and `workers` takes `min` and `max`.',
    ),
});

export type ProfileEntry = z.output<typeof entrySchema>;

/** @deprecated Use `ProfileEntry`. */
export type Entry = ProfileEntry;
