import { CenterSweep, Metropolis, type Ensemble } from '@flipcenter/annealing';
import { IntList } from '@flipcenter/geometry';
import type { Options } from './options';

/** Growth and stiffness rise in this many steps, since a new growth means weighing every flip again. */
const STAGES = 12;
const PATH_WEIGHT = 100;

/**
 * The first stage of a run. All paths weigh the same in total, while long chains weigh ever more and rewrites grow
 * choosier. It takes so many epochs, or its share of the remaining time if that is less.
 */
export function cool(ensemble: Ensemble, epochs: number, options: Options): void {
  const { lockstep, paths, center } = ensemble;
  const centerSweep = new CenterSweep(ensemble);
  const everywhere = new IntList();
  for (let triangle = 0; triangle < center.triangleCount; triangle++) everywhere.push(triangle);

  // Each path does all its sweeps in a row, while its heavy flips are in the cache.
  const runEpoch = (rule: Metropolis): void => {
    for (let i = 0; i < options.centerSweeps; i++) {
      for (const path of paths) {
        if (i === 0) {
          path.scale = PATH_WEIGHT / path.weights.total();
          path.focus(everywhere, options.heavyFlip);
        }
        for (let j = 0; j < options.pathSweeps; j++) path.sweep(rule);
      }
      if (i === 0) centerSweep.focus(options.heavyTriangle);
      centerSweep.sweep();
    }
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
    for (const path of paths) path.weights.reset(between(options.firstGrowth, options.lastGrowth));
    for (; Math.floor(done() * STAGES) === stage && lockstep.step(); epoch++) {
      runEpoch(rule);
      if (epoch % 8 === 0 && ensemble.offerIsDue()) ensemble.offer();
    }
  }
  ensemble.offer();
}
