import { createHash } from 'node:crypto';
import { z } from 'zod';

/** The version of everything that we keep in Redis. It is part of each name, so other versions never meet. */
const FORMAT = 1;
export const QUEUE_NAME = `flipcenter-${FORMAT}`;

/** How often a job may fail, and how often it may lose its worker, before it is reported. */
export const TRIES = 3;
export const LOST_WORKERS = `it has lost ${TRIES} workers`;
/** What a run leaves in Redis expires this long after its last use. */
export const KEEP_SECONDS = 7 * 24 * 3600;

const digest = z.string().regex(/^[0-9a-f]{64}$/);

/** A job is a few hundred bytes. The instance and the results travel through the run's `Store`. */
export const jobSchema = z.strictObject({
  /** Names the store. */
  run: digest,
  /** The digest of the instance's file. */
  instance: digest,
  /** The wall time of the run, unless it has a budget of steps alone. */
  seconds: z.number().min(0).optional(),
  /** 0 for the lead job, which sets the run's time. Helpers join it on idle workers, and count from 1. */
  helper: z.int().min(0),
  /** How to search. The app checks it. */
  search: z.unknown(),
});
export type JobData = z.output<typeof jobSchema>;

/**
 * What a job returns. It is `withdrawn` when its submitter no longer waited for it, and `taken` when an earlier worker
 * was still on it.
 */
export type Outcome = 'finished' | 'withdrawn' | 'taken';

/** The name in Redis of one thing that belongs to a run. */
export function runKey(run: string, name: string): string {
  return `${QUEUE_NAME}:${run}:${name}`;
}

export function digestOf(chunks: Iterable<Uint8Array | string>): string {
  const hash = createHash('sha256');
  for (const chunk of chunks) hash.update(chunk);
  return hash.digest('hex');
}
