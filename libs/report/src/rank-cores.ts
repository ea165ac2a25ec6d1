import { inputsInMargin, marginOf, type Core } from './proof';

/**
 * The `count` cores that matter most to a solution with these lengths, in order.
 *
 * A core matters more the smaller its margin, since it then rules out solutions that are nearly this one.
 * Thousands of cores can have the margin 1, and most may be about one hard path. So among equal margins the paths take
 * turns, each with its smallest core first. A core that follows from a pair bound or an earlier core is left out.
 *
 * `distance` gives the pair bound of two inputs, or 0.
 */
export function rankCores(
  cores: readonly Core[],
  lengths: readonly number[],
  distance: (a: number, b: number) => number,
  count: number,
): Core[] {
  const strongestFirst = cores
    .filter((core) => !followsFromPair(core, distance))
    .map((core) => ({ core, margin: marginOf(core, lengths), total: core.lengths.reduce((a, b) => a + b) }))
    .sort((a, b) => a.core.inputs.length - b.core.inputs.length || b.total - a.total);

  const turnsTaken = new Map<string, number>();
  const withTurns = strongestFirst.map(({ core, margin }) => {
    const paths = `${margin}: ${inputsInMargin(core, lengths).toSorted((a, b) => a - b)}`;
    const turn = turnsTaken.get(paths) ?? 0;
    turnsTaken.set(paths, turn + 1);
    return { core, margin, turn };
  });

  // The sort is stable, so a core comes after every core that it follows from.
  const ranked: Core[] = [];
  for (const { core } of withTurns.sort((a, b) => a.margin - b.margin || a.turn - b.turn)) {
    if (ranked.length === count) break;
    if (!ranked.some((earlier) => followsFromCore(core, earlier))) ranked.push(core);
  }
  return ranked;
}

function followsFromPair({ inputs, lengths }: Core, distance: (a: number, b: number) => number): boolean {
  return inputs.some((a, i) => inputs.some((b, k) => k < i && lengths[i] + lengths[k] < distance(a, b)));
}

function followsFromCore(core: Core, other: Core): boolean {
  return other.inputs.every((input, k) => {
    const place = core.inputs.indexOf(input);
    return place >= 0 && core.lengths[place] <= other.lengths[k];
  });
}
