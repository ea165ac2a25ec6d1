import type { Triangulation } from '@flipcenter/geometry';
import { centerOf, endOf, objectiveOf, type Instance, type Path, type Solution } from '@flipcenter/problem';
import type { Search } from '@flipcenter/strategy';
import { greedySolution } from './greedy/first-solution';
import { greedyPath } from './greedy/paths';

/** Each offer replays all paths, so with many inputs gains are offered in this many lots. More share them sooner. */
const OFFERS_PER_PASS = 20;

/** Returns a path between the same two ends that is no longer. */
export type Shortener = (ends: readonly [Triangulation, Triangulation], path: Path) => Promise<Path>;

/** The board's solution. When there is none, a greedy one is put there. */
export function startingSolution(search: Search): Solution {
  const solution = search.best() ?? greedySolution(search.instance, () => search.stopped());
  search.offer(solution);
  return solution;
}

/** Extends the paths of some inputs to a solution, with greedy paths from the others to the same center. */
export function completed({ inputs }: Instance, subset: readonly number[], paths: readonly Path[]): Solution {
  const center = endOf(inputs[subset[0]], paths[0]);
  return { paths: inputs.map((input, i) => paths[subset.indexOf(i)] ?? greedyPath(input, center)) };
}

/** Shortens each path of a solution in turn, and offers the gains. Copies take different orders and merge. */
export async function shortenPaths(
  search: Search,
  solution: Solution,
  shorten: Shortener,
  skipped: readonly number[] = [],
): Promise<void> {
  const { instance } = search;
  const center = centerOf(instance, solution);
  const lot = Math.ceil(instance.inputs.length / OFFERS_PER_PASS);
  let { paths } = solution;
  const open = search.random.shuffle([...paths.keys()].filter((input) => !skipped.includes(input)));
  for (const [done, input] of open.entries()) {
    if (search.stopped()) break;
    paths = paths.with(input, await shorten([instance.inputs[input], center], paths[input]));
    const best = search.best();
    if (best && centerOf(instance, best).equals(center)) {
      paths = paths.map((path, i) => (best.paths[i].length < path.length ? best.paths[i] : path));
    }
    if (done % lot === 0) search.offer({ paths });
  }
  search.offer({ paths });
}

/** Shortens the paths of the board's solution, and again whenever a better one with another center has come. */
export async function shortenBest(search: Search, shorten: Shortener): Promise<void> {
  const { instance } = search;
  for (let solution = startingSolution(search); ;) {
    await shortenPaths(search, solution, shorten);
    const best = search.best() ?? solution;
    if (search.stopped() || objectiveOf(best) === objectiveOf(solution)) return;
    if (centerOf(instance, best).equals(centerOf(instance, solution))) return;
    solution = best;
  }
}
