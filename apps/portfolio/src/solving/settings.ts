import { parseSize } from '@flipcenter/problem';
import type { StopRules } from '@flipcenter/race';
import { z } from 'zod';
import type { profileSchema } from '../profiles/schema';
import { ENCODING_NAMES, SOLVER_NAMES, type ServiceChoices } from '../wiring/services';
import { DURATION_FORM, parseDuration } from './duration';

export const DEFAULT_SECONDS = 60;
export const MAX_WORKERS = 1024;
export const SIZE_FORM = 'a size with a unit, such as 900M or 4G';

/** What a profile's file holds. */
export type ProfileObject = z.input<typeof profileSchema>;

/** How to search. It is plain data, with the names of the flags of `solve`. */
export interface SearchSettings extends ServiceChoices, StopRules {
  /** Wall seconds for each instance; 60 by default. */
  readonly time?: number;
  /** The CPUs to use; all by default. */
  readonly workers?: number;
  /** The most bytes that the process and its solvers hold; by default what the machine and its cgroup allow. */
  readonly memory?: number;
  readonly seed?: number;
  /** A built-in profile, a file or the content of one; by default that of the instance's class. */
  readonly profile?: string | ProfileObject;
  /** Runs only these strategies. */
  readonly strategy?: readonly string[];
  /** A repeatable budget instead of time: the strategies run in turn on one worker, for this many steps each. */
  readonly steps?: number;
}

/** Far apart, so that further runs on an instance do not repeat what runs with the next few seeds do. */
const SEED_STRIDE = 1_000_003;

/** The seed of the nth further run on an instance. For n = 0 it is the user's own. */
export function nthSeed(seed: number | undefined, n: number): number {
  return (seed ?? 1) + SEED_STRIDE * n;
}

/** For settings that come from a program. The command line checks each flag as it reads it. */
export const searchSettingsSchema = z
  .strictObject({
    time: z.preprocess(
      (time) => (typeof time === 'string' ? (parseDuration(time) ?? NaN) : time),
      z.number(`expected ${DURATION_FORM}`).min(0),
    ),
    workers: z.int().min(1).max(MAX_WORKERS),
    memory: z.preprocess(
      (size) => (typeof size === 'string' ? parseSize(size) : size) ?? NaN,
      z.number(`expected a number of bytes, or ${SIZE_FORM}`).positive(),
    ),
    seed: z.int().min(0),
    profile: z.union([z.string(), z.record(z.string(), z.unknown())], 'expected a name, a path or an object'),
    strategy: z.array(z.string()).min(1),
    steps: z.int().min(1),
    gap: z.number().min(0).max(100),
    target: z.int().min(0),
    encoding: z.enum(ENCODING_NAMES),
    solver: z.enum(SOLVER_NAMES),
  })
  .partial();
