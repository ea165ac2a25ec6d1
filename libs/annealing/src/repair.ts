import type { Ensemble } from './ensemble';
import { lateChains, presentObjective } from './late-chains';
import type { Visits } from './visits';

/**
 * Brings every path down to its target by passes that visit all late chains together.
 *
 * It pays when the late chains are few, and must all go or else all come back. Unlike `Mending` it leaves the checkpoint
 * to its caller, and after a failure the ensemble is a longer solution than before.
 */
export class Repair {
  constructor(
    private readonly ensemble: Ensemble,
    private readonly visits: Visits,
  ) {}

  /** True once no chain is late, or the lengths add up to less than `toBeat` all the same. */
  run(targets: readonly number[], toBeat: number, patience: number): boolean {
    const { ensemble } = this;
    for (const path of ensemble.paths) path.aimAt(targets[path.input]);
    for (let fewest = Infinity, idle = 0; idle < patience; idle++) {
      const late = lateChains(ensemble);
      if (late.length === 0 || presentObjective(ensemble) < toBeat) return true;
      if (late.length < fewest) [fewest, idle] = [late.length, 0];
      if (!this.visits.pass(late)) return false;
    }
    return false;
  }
}
