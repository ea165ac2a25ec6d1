import { countCrossings, flipToDelaunay, type Triangulation } from '@flipcenter/geometry';
import { compactPath, playRound, reversePath, type Path, type Round } from '@flipcenter/problem';
import { GreedyFlipper } from './greedy-flipper';

/** A path that lowers the number of crossings with `to` in every flip. */
export function greedyPath(from: Triangulation, to: Triangulation): Path {
  return compactPath(from, descend(from, to));
}

export interface Refinement {
  /** The path to improve. */
  readonly path?: Path;
  /** At most this many meeting points are tried, evenly spread. Paths on convex point sets can be very long. */
  readonly meetings?: number;
  readonly stopped?: () => boolean;
}

/** The shortest of the paths that go greedily from both ends to a triangulation on the greedy path. */
export function refinedPath(
  from: Triangulation,
  to: Triangulation,
  { path = greedyPath(from, to), meetings = 32, stopped }: Refinement = {},
): Path {
  const stride = Math.ceil(path.length / meetings);
  const middle = from.clone();
  let best = path;
  // Where one round is enough, the greedy path has one, so two cannot be beaten.
  for (let k = 0; k < path.length && best.length > 2; playRound(middle, path[k++])) {
    if (k % stride !== 0) continue;
    if (stopped?.()) break;
    const joined = compactPath(from, [...descend(from, middle), ...reversePath(to, descend(to, middle))]);
    if (joined.length < best.length) best = joined;
  }
  return best;
}

function descend(from: Triangulation, to: Triangulation): Round[] {
  const current = from.clone();
  const flipper = new GreedyFlipper(current, (u, v) => countCrossings(to, u, v));
  const rounds: Round[] = [];
  for (let round = flipper.next(); round; round = flipper.next()) rounds.push(round);
  if (flipper.totalCost() === 0) return rounds;
  // Hanke, Ottmann and Schuierer prove that some flip always gains, but only for points in general position.
  return [...rounds, ...flipToDelaunay(current), ...reversePath(to, flipToDelaunay(to.clone()))];
}
