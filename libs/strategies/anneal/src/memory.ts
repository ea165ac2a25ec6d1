import { FlipGraph, type Lockstep } from '@flipcenter/annealing';
import {
  collectGarbage,
  hasRoom,
  MEGABYTE,
  TooLargeError,
  wouldNotFit,
  type Solution,
} from '@flipcenter/problem';
import { memoryOf, type Search } from '@flipcenter/strategy';

/** What the journal, the lists and an offer add to the flip graphs. More is safer, and refuses runs that would fit. */
const OVERHEAD = 1.3;
/** A smaller ensemble is left to the usual collections, since an extra one takes some milliseconds. */
const WORTH_COLLECTING = 32 * MEGABYTE;

/** What annealing takes for all paths of a solution. */
function bytesFor({ instance }: Search, { paths }: Solution): number {
  const { triangleCount } = instance.inputs[0];
  const flips = paths.map((path) => path.reduce((sum, round) => sum + round.length / 2, 0));
  return OVERHEAD * flips.reduce((sum, count) => sum + FlipGraph.bytesFor(triangleCount, count), 0);
}

/** @throws TooLargeError in every member of the team, unless one ensemble of this solution fits. */
export function requireRoomFor(lockstep: Lockstep, start: Solution): void {
  const memory = memoryOf(lockstep.search);
  if (lockstep.fromLeader(() => hasRoom(memory, bytesFor(lockstep.search, start)))) return;
  throw new TooLargeError(wouldNotFit(memory, 'the paths to anneal'));
}

/**
 * Whether a copy other than the first may have an ensemble of its own. Copies start together, so it counts those before
 * it as not yet built. It leaves half of the free memory to the other strategies, to which it is worth more.
 */
export function mayJoin(search: Search, place: number, megabytes: number): boolean {
  const bytes = (place + 1) * bytesFor(search, search.best() as Solution);
  return bytes <= megabytes * MEGABYTE && hasRoom(memoryOf(search), 2 * bytes);
}

/** Frees the ensemble that was dropped. A thread that then waits or ends its work would keep it for long. */
export function releaseEnsemble(search: Search): void {
  if (bytesFor(search, search.best() as Solution) >= WORTH_COLLECTING) collectGarbage();
}
