import { Triangulation, triangulationFromEdges } from '@flipcenter/geometry';
import { InputError, verify, type Instance, type Solution } from '@flipcenter/problem';
import { solutionAt } from '../reading/solution-at';

/** The verified solution that the option `from` stands for. @throws InputError */
export function startOf(from: Solution | Triangulation, instance: Instance): Solution {
  const solution = from instanceof Triangulation ? solutionAt(onPointsOf(instance, from), instance) : from;
  if (!Array.isArray(solution.paths)) {
    throw new InputError(
      'the options of solve: from: expected a solution, which has "paths", or a triangulation',
    );
  }
  const verdict = verify(instance, solution);
  if (!verdict.valid) throw new InputError(`the solution to start from is invalid: ${verdict.error}`);
  return solution;
}

/** The center may come from another instance, so its edges are checked on the points of this one. */
function onPointsOf({ points }: Instance, center: Triangulation): Triangulation {
  try {
    if (center.points.count !== points.count)
      throw new Error(`it has ${center.points.count} points, and the instance has ${points.count}`);
    return triangulationFromEdges(points, center.edges());
  } catch (error) {
    throw new InputError(`the center to start from is invalid: ${(error as Error).message}`);
  }
}
