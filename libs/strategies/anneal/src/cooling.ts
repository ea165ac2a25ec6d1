import { CenterSweep, CoolingPath, type Ensemble, Metropolis } from '@flipcenter/annealing';
import type { Options } from './options';

/** Growth and stiffness rise in this many steps. More make the schedule smoother, and each weighs every flip again. */
const STAGES = 12;
/** Asking whether an offer is due makes a team meet. Asking less often holds a gain back for longer. */
const EPOCHS_PER_OFFER_CHECK = 8;

/**
 * The first stage of a run. All paths weigh the same in total, while long chains weigh ever more and rewrites grow
 * choosier. It takes so many epochs, or its share of the remaining time if that is less.
 *
 * With a low growth, chains that are a few rounds short of the longest count too, and the center moves freely to
 * suit them all. With a high one it all but stands still, and the paths are fitted to it.
 */
export function cool(ensemble: Ensemble, epochs: number, options: Options): void {
  const { lockstep } = ensemble;
  const paths = ensemble.paths.map((path) => new CoolingPath(path));
  const centerSweep = new CenterSweep(ensemble);

  // Each path does all its sweeps in a row, while its heavy flips are in the cache.
  const runEpoch = (rule: Metropolis, heat: number): void => {
    for (let i = 0; i < options.centerSweeps; i++) {
      for (const path of paths) {
        if (i === 0) path.focus(options.heavyFlip);
        for (let j = 0; j < options.pathSweeps; j++) path.sweep(rule);
      }
      if (i === 0) centerSweep.focus(paths, options.heavyTriangle);
      centerSweep.sweep(heat);
    }
  };
  const offer = (): void => {
    for (const path of paths) path.reweigh();
    ensemble.offer();
  };

  const start = lockstep.progress;
  const span = options.coolingShare * (1 - start);
  let epoch = 0;
  const done = (): number => Math.max(epoch / epochs, (lockstep.progress - start) / span);
  while (done() < 1 && !lockstep.stopped) {
    const stage = Math.floor(done() * STAGES);
    const between = (first: number, last: number): number => first * (last / first) ** (stage / (STAGES - 1));
    const stiffness = between(options.firstStiffness, options.lastStiffness);
    const rule = new Metropolis(stiffness, options.flipCost, options.floor, lockstep.search.random);
    for (const path of paths) path.growth = between(options.firstGrowth, options.lastGrowth);
    for (; Math.floor(done() * STAGES) === stage && lockstep.step(); epoch++) {
      runEpoch(rule, options.centerHeat * Math.max(0, 1 - done()));
      if (epoch % EPOCHS_PER_OFFER_CHECK === 0 && ensemble.offerIsDue()) offer();
    }
  }
  offer();
}
