/** What an entry asks of the next time slice. */
export interface Demand {
  readonly weight: number;
  /** The worker time that it is owed, in slices. Negative when it had more than its share. */
  readonly credit: number;
  /** The workers that each copy takes at once. */
  readonly width: number;
  /** The copies that have started and not ended. */
  readonly live: number;
  /** The most copies that could run. */
  readonly most: number;
}

/**
 * How many copies of each entry run in the next slice: workers go one by one to whoever is owed most.
 *
 * An entry starts more copies than its share keeps busy only on workers that would idle, since every further copy
 * takes memory and thins out the time of the others.
 */
export function allot(demands: readonly Demand[], workers: number): number[] {
  const totalWeight = demands.reduce((sum, { weight }) => sum + weight, 0);
  const keptBusy = ({ weight, width, live, most }: Demand): number =>
    Math.min(most, Math.max(live, Math.ceil((workers * weight) / totalWeight / width)));
  const counts = demands.map(() => 0);
  const owed = (i: number): number => demands[i].credit - counts[i] * demands[i].width;
  let free = workers;
  for (const limits of [demands.map(keptBusy), demands.map(({ most }) => most)]) {
    for (;;) {
      const able = [...demands.keys()].filter((i) => counts[i] < limits[i] && demands[i].width <= free);
      if (able.length === 0) break;
      const next = able.reduce((best, i) => (owed(i) > owed(best) ? i : best));
      counts[next]++;
      free -= demands[next].width;
    }
  }
  return counts;
}
