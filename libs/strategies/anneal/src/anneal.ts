import { Ensemble, Lockstep } from '@flipcenter/annealing';
import type { Solution } from '@flipcenter/problem';
import { soloTeam, type Search, type Strategy } from '@flipcenter/strategy';
import { cool } from './cooling';
import { options, type Options } from './options';
import { Squeezing } from './squeezing';
import { freshStart, secureStart } from './starts';

const BYTES_PER_POINT_AND_PATH = 560;
/** Up to this product of points and inputs a run is short, so restarts also begin far from the best solution. */
const SMALL = 12_000;
/** So many attempts without a gain make a copy that is behind go on from the best solution. */
const FAILURES_WHEN_BEHIND = 3;

/** A local search that changes the center and all paths together, and needs no solver. */
export const anneal: Strategy<Options> = {
  name: 'anneal',
  options,
  objection: () => undefined,

  async run(search, settings) {
    const team = new Lockstep(search, search.team);
    secureStart(team);
    if (search.team.size === 1 && settings.stages === 'both') return runAlone(search, settings, true);
    if (settings.stages !== 'squeezing-first' && team.step()) {
      cool(new Ensemble(team, team.best() as Solution, settings.firstGrowth), settings.firstEpochs, settings);
    }
    // The others wait here until the leader's last offer is on the board.
    if (team.step() && settings.stages !== 'cooling-only') runAlone(search, settings, false);
  },
};

/** Runs of cooling and squeezing, ever longer, on one thread. Copies meet through the board alone. */
function runAlone(search: Search, settings: Options, coolFirst: boolean): void {
  const { points, inputs } = search.instance;
  const size = points.count * inputs.length;
  const place = search.copy * search.team.size + search.team.rank;
  if (place > 0 && (place + 1) * size * BYTES_PER_POINT_AND_PATH > settings.megabytes * 2 ** 20) return;

  const lockstep = new Lockstep(search, soloTeam);
  const failures = settings.failuresPerInput * inputs.length;
  for (let run = 0, cools = coolFirst; lockstep.step() && lockstep.upperBound > 0;) {
    const fresh = cools && size <= SMALL && (run + place) % 2 === 1;
    const start = fresh ? freshStart(lockstep) : (search.best() as Solution);
    const ensemble = new Ensemble(lockstep, start, cools ? settings.firstGrowth : settings.growth);
    if (cools) {
      cool(ensemble, settings.firstEpochs * settings.runGrowth ** run++, settings);
      if (lockstep.stopped) return;
      for (const path of ensemble.paths) path.weights.reset(settings.growth);
    }
    const known = lockstep.upperBound;
    let overtaken = false;
    new Squeezing(ensemble, settings).run(failures, (failed, objective) => {
      overtaken = lockstep.upperBound < Math.min(known, objective);
      return overtaken && failed >= FAILURES_WHEN_BEHIND;
    });
    cools = !overtaken;
  }
}
