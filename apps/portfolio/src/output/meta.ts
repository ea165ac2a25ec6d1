import type { Standings } from '@flipcenter/race';
import { z } from 'zod';

const MAX_GAINS = 1000;

const gainSchema = z.object({
  seconds: z.number(),
  objective: z.number().nullable(),
  lower_bound: z.number(),
  strategy: z.string(),
});

const metaSchema = z.object({
  format: z.literal(1),
  objective: z.number(),
  lower_bound: z.number(),
  history: z.array(gainSchema),
});

/** What we put in the `meta` of a solution. It is for people and reports: no run takes a bound from it. */
export type Meta = z.output<typeof metaSchema>;

/** Undefined for the `meta` of another program. */
export function parseMeta(meta: unknown): Meta | undefined {
  return metaSchema.safeParse(meta).data;
}

/** The strategy that found the solution. */
export function finderOf({ objective, history }: Meta): string | undefined {
  return history.find((gain) => gain.objective === objective)?.strategy;
}

/** `earlier` is the meta of the solution that the run went on from, and `inherited` the gains that only restored it. */
export function metaOf(standings: Standings, earlier?: Meta, inherited = 0): Meta {
  const { upperBound, lowerBound, history } = standings;
  const before = earlier?.history ?? [];
  const restoredBound = history[inherited - 1]?.lowerBound ?? 0;
  const offset = before.at(-1)?.seconds ?? 0;
  const gains = [
    ...before.map((gain) => ({ ...gain, lower_bound: Math.min(gain.lower_bound, restoredBound) })),
    ...history.slice(before.length > 0 ? inherited : 0).map((gain) => ({
      seconds: Number((offset + gain.seconds).toFixed(3)),
      objective: gain.objective,
      lower_bound: gain.lowerBound,
      strategy: gain.strategy,
    })),
  ];
  return { format: 1, objective: upperBound, lower_bound: lowerBound, history: thinned(gains) };
}

/** Drops every other gain of the older half until few enough are left. */
function thinned<Gain>(gains: Gain[]): Gain[] {
  return gains.length <= MAX_GAINS
    ? gains
    : thinned(gains.filter((_, i) => i % 2 === 0 || 2 * i >= gains.length));
}
