import type { Triangulation } from '@flipcenter/geometry';
import { compactPath, reversePath, type Path } from '@flipcenter/problem';
import type { SolveSettings } from '@flipcenter/sat';
import type { Method } from '@flipcenter/strategy';
import type { Oracle } from './oracle';

/** What is known of the distance of two triangulations. It is exact when the path's length meets the bound. */
export interface Distance {
  readonly path: Path;
  readonly lowerBound: number;
  /** How the bound was proved, unless it was given. */
  readonly method?: Method;
}

/** The lengths that split a path in the middle, which keeps both halves' formulas small. */
export function halves(rounds: number): [number, number] {
  return [Math.ceil(rounds / 2), Math.floor(rounds / 2)];
}

/** One path from the first start to the second, out of their two paths to a center. */
export function joinHalves([from, to]: readonly Triangulation[], [first, second]: readonly Path[]): Path {
  return compactPath(from, [...first, ...reversePath(to, second)]);
}

/** Closes the gap from below, since a no is much cheaper than a yes. */
export async function exactDistance(
  oracle: Oracle,
  ends: readonly [Triangulation, Triangulation],
  known: Distance,
  settings: SolveSettings = {},
): Promise<Distance> {
  let result = known;
  for (let rounds = known.lowerBound; rounds < result.path.length && !settings.stopped?.(); rounds++) {
    const answer = await oracle.ask({ starts: ends, lengths: halves(rounds) }, settings);
    if (answer.status === 'yes') result = { ...result, path: joinHalves(ends, answer.paths) };
    else if (answer.status === 'no') result = { ...result, lowerBound: rounds + 1, method: answer.method };
    // More rounds make a larger formula still, and do not mend a solver.
    else if (answer.tooLarge || oracle.solver.objection() !== undefined) break;
  }
  return result;
}
