import { counted, type Instance } from '@flipcenter/problem';
import type { RaceSettings } from '@flipcenter/race';
import { classOf } from '../profiles/classify';

/** For the log: which profile runs, and why. `chosen` is what the user has asked for, if anything. */
export function describeProfile(instance: Instance, chosen: string | object | undefined): string {
  if (typeof chosen === 'object') return 'the profile is the one that the caller gave';
  if (chosen !== undefined && chosen !== 'auto') return `profile ${chosen}, as asked for`;
  const kind = classOf(instance);
  return instance.uid.startsWith(kind)
    ? `profile ${kind}, since the uid starts with "${kind}"`
    : `profile ${kind}, since the uid names no class, and the size and the inputs are like those of that one`;
}

/** For the log: the budget of a race, and a line for each entry. */
export function describeRace({ entries, workers, seed, steps }: RaceSettings, seconds: number): string {
  const budget = steps === undefined ? `${Number(seconds.toFixed(1))} s` : `${counted(steps, 'step')} each`;
  const lines = entries.map((entry) => {
    const { strategy, team, teamPart, copies, share, from, until, maxSeconds, after, options } = entry;
    const terms = [
      team && `as a team${teamPart === undefined ? '' : ` on ${Math.round(100 * teamPart)}% of the workers`}`,
      copies !== 1 && `copies ${copies}`,
      `share ${share}`,
      from > 0 && `from ${Math.round(100 * from)}%`,
      until < 1 && `until ${Math.round(100 * until)}%`,
      maxSeconds !== undefined && `at most ${maxSeconds} s`,
      after !== undefined && `after ${after}`,
      ...Object.keys(options).map((name) => `${name}=${JSON.stringify(options[name])}`),
    ];
    return `  ${strategy}: ${terms.filter(Boolean).join(', ')}`;
  });
  return [`${counted(workers, 'worker')}, ${budget}, seed ${seed}`, ...lines].join('\n');
}
