import { delaunay, flipToDelaunay } from '@flipcenter/geometry';
import { compactPath, type Instance, type Path, type Solution } from '@flipcenter/problem';
import { CenterPool } from './centers';
import { greedyPath } from './paths';

/**
 * A quick and decent solution: greedy paths to one local optimum of the crossings with all inputs.
 * When it is stopped on the way, it returns `solutionViaDelaunay` instead.
 */
export function greedySolution(instance: Instance, stopped = (): boolean => false): Solution {
  const center = new CenterPool(instance, stopped).localOptimum(delaunay(instance.points));
  const paths: Path[] = [];
  for (const input of instance.inputs) {
    if (stopped()) return solutionViaDelaunay(instance);
    paths.push(greedyPath(input, center));
  }
  return { paths };
}

/** The quickest solution, and a poor one: it counts no crossings, and its center is the Delaunay triangulation. */
export function solutionViaDelaunay({ inputs }: Instance): Solution {
  return { paths: inputs.map((input) => compactPath(input, flipToDelaunay(input.clone()))) };
}
