import { delaunay, type Triangulation } from '@flipcenter/geometry';
import { endOf, playRound, reversePath, type Instance, type Path } from '@flipcenter/problem';
import { GreedyFlipper, type EdgeCost } from './greedy-flipper';
import { fingerprint, sumOver } from './fingerprint';
import { inputCrossings } from './input-crossings';
import { greedyPath } from './paths';

export interface Candidate {
  /** The crossings with all inputs together. */
  readonly crossings: number;
  /** Builds the triangulation. Candidates are kept as steps of a path, since there can be thousands. */
  center(): Triangulation;
}

/** Gathers candidate centers: local optima of the crossings with all inputs, and the way from each input to them. */
export class CenterPool {
  private readonly costOf: EdgeCost;
  /** By their fingerprints. */
  private readonly candidates = new Map<number, Candidate>();

  constructor(
    private readonly instance: Instance,
    private readonly stopped: () => boolean = () => false,
  ) {
    this.costOf = inputCrossings(instance);
  }

  /** The local optimum that greedy flips reach from `start`. */
  localOptimum(start: Triangulation): Triangulation {
    const center = start.clone();
    const flipper = new GreedyFlipper(center, this.costOf);
    while (flipper.next() && !this.stopped());
    return center;
  }

  /** Adds a center, the inputs, and the triangulation after each round of their paths to it. */
  addAround(center: Triangulation): void {
    if (this.stopped()) return;
    const edges = center.edges();
    const atCenter = { hash: fingerprint(edges), crossings: sumOver(edges, this.costOf) };
    if (this.candidates.has(atCenter.hash)) return;
    this.candidates.set(atCenter.hash, { crossings: atCenter.crossings, center: () => center.clone() });
    for (const input of this.instance.inputs) {
      if (this.stopped()) return;
      const wayBack = (): Path => reversePath(input, greedyPath(input, center));
      const current = center.clone();
      let { hash, crossings } = atCenter;
      wayBack().forEach((removed, k) => {
        const added = playRound(current, removed);
        hash += fingerprint(added) - fingerprint(removed);
        crossings += sumOver(added, this.costOf) - sumOver(removed, this.costOf);
        this.candidates.set(hash, { crossings, center: () => endOf(center, wayBack().slice(0, k + 1)) });
      });
    }
  }

  /** The candidates with the fewest crossings first. */
  ranked(): Candidate[] {
    return [...this.candidates.values()].sort((a, b) => a.crossings - b.crossings);
  }
}

/** The ranked candidates around the local optima from the Delaunay triangulation and the first `starts` inputs. */
export function rankedCenters(instance: Instance, starts = 4, stopped = (): boolean => false): Candidate[] {
  const pool = new CenterPool(instance, stopped);
  for (const start of [delaunay(instance.points), ...instance.inputs.slice(0, starts)]) {
    pool.addAround(pool.localOptimum(start));
    if (stopped()) break;
  }
  return pool.ranked();
}
