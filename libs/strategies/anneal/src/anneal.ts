import { Ensemble, Lockstep } from '@flipcenter/annealing';
import type { Solution } from '@flipcenter/problem';
import { soloTeam, type Search, type Strategy } from '@flipcenter/strategy';
import { cool } from './cooling';
import { mayJoin, releaseEnsemble, requireRoomFor } from './memory';
import { options, type Options } from './options';
import { Squeezing } from './squeezing';
import { freshStart, secureStart } from './starts';

/**
 * Up to this product of points and inputs a run is short, so restarts also begin far from the best solution. That
 * escapes a bad center, and wastes a run where one cooling cannot catch up.
 */
const SMALL = 12_000;
/**
 * So many attempts without a gain make a copy that is behind go on from the best solution. More keep the copies apart,
 * and spend more time on solutions that are beaten.
 */
const FAILURES_WHEN_BEHIND = 3;

/**
 * A local search that changes the center and all paths together, and needs no solver.
 *
 * Cooling finds a center that suits all paths, by a smooth measure of their lengths. Squeezing then turns what is left
 * of each path's last round into whole rounds. It gives good solutions at any size, and never a bound.
 */
export const anneal: Strategy<Options> = {
  name: 'anneal',
  options,
  objection: () => undefined,

  async run(search, settings) {
    const team = new Lockstep(search, search.team);
    secureStart(team);
    if (search.team.size === 1 && settings.stages === 'both') return runAlone(search, settings, true);
    if (settings.stages !== 'squeezing-first' && team.step()) {
      coolTogether(team, settings);
      releaseEnsemble(search);
    }
    // The others wait here until the leader's last offer is on the board.
    if (team.step() && settings.stages !== 'cooling-only') runAlone(search, settings, false);
  },
};

function coolTogether(team: Lockstep, settings: Options): void {
  const start = team.best() as Solution;
  requireRoomFor(team, start);
  cool(new Ensemble(team, start, settings.firstGrowth), settings.firstEpochs, settings);
}

/** Runs of cooling and squeezing, ever longer, on one thread. Copies meet through the board alone. */
function runAlone(search: Search, settings: Options, coolFirst: boolean): void {
  const { points, inputs } = search.instance;
  const isSmall = points.count * inputs.length <= SMALL;
  const place = search.copy * search.team.size + search.team.rank;
  if (place > 0 && !mayJoin(search, place, settings.megabytes)) return;

  const lockstep = new Lockstep(search, soloTeam);
  // Later ensembles take the place of the first.
  requireRoomFor(lockstep, search.best() as Solution);
  for (let coolings = 0, cools = coolFirst; lockstep.step() && lockstep.upperBound > 0;) {
    const fresh = cools && isSmall && (coolings + place) % 2 === 1;
    const start = fresh ? freshStart(lockstep) : (search.best() as Solution);
    const epochs = cools ? settings.firstEpochs * settings.runGrowth ** coolings++ : 0;
    cools = !runOnce(lockstep, start, epochs, settings);
    if (lockstep.stopped) return;
    releaseEnsemble(search);
  }
}

/** Cools for so many epochs, if any, and squeezes. Returns whether another strategy or copy got ahead meanwhile. */
function runOnce(lockstep: Lockstep, start: Solution, epochs: number, settings: Options): boolean {
  const ensemble = new Ensemble(lockstep, start, epochs > 0 ? settings.firstGrowth : settings.growth);
  if (epochs > 0) {
    cool(ensemble, epochs, settings);
    if (lockstep.stopped) return false;
    for (const path of ensemble.paths) path.weights.reset(settings.growth);
  }
  const known = lockstep.upperBound;
  let overtaken = false;
  new Squeezing(ensemble, settings).run(
    settings.failuresPerInput * start.paths.length,
    (failed, objective) => {
      overtaken = lockstep.upperBound < Math.min(known, objective);
      return overtaken && failed >= FAILURES_WHEN_BEHIND;
    },
  );
  return overtaken;
}
