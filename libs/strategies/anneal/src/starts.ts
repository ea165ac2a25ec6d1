import type { Lockstep } from '@flipcenter/annealing';
import { flipToDelaunay } from '@flipcenter/geometry';
import { greedySolution } from '@flipcenter/paths';
import { lengthsOf, shareSolution, type Solution } from '@flipcenter/problem';

/**
 * On longer paths the growth that fits in a double is too small to single out the longest chains. A lower limit pays
 * for a greedy solution more often.
 */
const LONGEST_USEFUL_START = 120;

/** Sees to it that the board holds a solution from which annealing can go on. */
export function secureStart(lockstep: Lockstep): void {
  const { search } = lockstep;
  const start = lockstep.best() ?? viaDelaunay(lockstep);
  if (!lockstep.leads) return;
  search.offer(start);
  if (lengthsOf(start).some((length) => length > LONGEST_USEFUL_START)) {
    search.offer(greedySolution(search.instance, () => search.stopped()));
  }
}

/** A start that owes nothing to the best solution, for one thread. */
export function freshStart(lockstep: Lockstep): Solution {
  const { instance, random } = lockstep.search;
  return random.below(2) ? viaDelaunay(lockstep) : greedySolution(instance, () => !lockstep.step());
}

function viaDelaunay(lockstep: Lockstep): Solution {
  const { inputs } = lockstep.search.instance;
  const own = shareSolution({ paths: lockstep.ownInputs().map((i) => flipToDelaunay(inputs[i].clone())) });
  return { paths: lockstep.byInput(own.paths) };
}
