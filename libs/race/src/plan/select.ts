import type { InstanceClass } from '@flipcenter/problem';
import { entrySchema, type ProfileEntry } from './entry';

/** What the conditions of an entry look at. */
export type Situation = Readonly<Record<Measure, number>> & { readonly class?: InstanceClass };

type Measure = Exclude<keyof ProfileEntry['when'], 'class'>;

/**
 * The entries that run in a situation.
 *
 * With `names`, a strategy that runs in several phases keeps them. Any other gets one entry over the whole time: the
 * profile's that applies, or else any of the profile's, or else the defaults.
 */
export function selectEntries(
  entries: readonly ProfileEntry[],
  situation: Situation,
  names?: readonly string[],
): ProfileEntry[] {
  const fitting = entries.filter((entry) => applies(entry, situation));
  if (!names) return fitting;
  return [...new Set(names)].flatMap((strategy) => {
    const phases = fitting.filter((candidate) => candidate.strategy === strategy);
    if (phases.length > 1) return phases;
    const entry = phases[0] ?? entries.find((candidate) => candidate.strategy === strategy);
    if (!entry) return entrySchema.parse({ strategy });
    return { ...entry, from: 0, until: 1, maxSeconds: undefined, after: undefined };
  });
}

function applies({ when }: ProfileEntry, { class: kind, ...measures }: Situation): boolean {
  if (when.class && ![when.class].flat().some((wanted) => wanted === kind)) return false;
  return Object.entries(measures).every(([key, value]) => {
    const { min = -Infinity, max = Infinity } = when[key as Measure] ?? {};
    return min <= value && value <= max;
  });
}
