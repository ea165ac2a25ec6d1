import type { Triangulation } from '@flipcenter/geometry';
import { greedyPath } from '@flipcenter/greedy';
import type { Instance, Solution } from '@flipcenter/problem';

/** Makes a bare center into a solution to start from, by a greedy path from each input. */
export function solutionAt(center: Triangulation, { inputs }: Instance): Solution {
  return { paths: inputs.map((input) => greedyPath(input, center)) };
}
