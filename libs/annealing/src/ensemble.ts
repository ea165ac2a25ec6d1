import { triangleOf, type Triangulation } from '@flipcenter/geometry';
import { centerOf, objectiveOf, shareSolution, type Solution } from '@flipcenter/problem';
import type { Lockstep } from './lockstep';
import { graphOfPath, pathOfGraph } from './path/conversion';
import { flipsByRound } from './path/flip-order';
import { HotPath } from './path/hot-path';
import { followCenterFlip } from './path/path-end';

/**
 * The rewrites that are tried between two offers, for each flip of the solution. An offer costs a few tries a flip, so
 * more lose less time, and hold gains back for longer. The first gains are the largest, so it doubles up to the most.
 */
const TRIES_PER_OFFERED_FLIP = { first: 1, most: 32 };
/** On the largest instances that much work takes minutes, which a killed run must not lose. Less verifies more often. */
const MOST_SECONDS_BETWEEN_OFFERS = 25;

/** A solution that is being annealed: the center, and this member's paths to it. */
export class Ensemble {
  readonly center: Triangulation;
  readonly paths: readonly HotPath[];
  private centerAtCheckpoint: Int32Array | undefined;
  private triesPerOfferedFlip = TRIES_PER_OFFERED_FLIP.first;
  private offeredAt = process.uptime();

  constructor(
    readonly lockstep: Lockstep,
    start: Solution,
    growth: number,
  ) {
    const { instance, random } = lockstep.search;
    this.center = centerOf(instance, start);
    this.paths = lockstep.ownInputs().map((i) => {
      const graph = graphOfPath(instance.inputs[i], start.paths[i], this.center);
      const path = new HotPath(i, graph, instance.points, random);
      path.weights.reset(growth, flipsByRound(graph));
      return path;
    });
  }

  flipCenter(corner: number): void {
    const { center } = this;
    const other = center.across[corner];
    const p = center.edgeStart(corner);
    const q = center.edgeEnd(corner);
    for (const path of this.paths) {
      followCenterFlip(
        path,
        triangleOf(corner),
        triangleOf(other),
        p,
        q,
        center.vertex[corner],
        center.vertex[other],
      );
    }
    center.flip(corner);
  }

  checkpoint(): void {
    for (const { weights } of this.paths) weights.checkpoint();
    (this.centerAtCheckpoint ??= new Int32Array(this.center.data.length)).set(this.center.data);
  }

  /** Returns to the last checkpoint. A path whose target has changed since then must be aimed again. */
  rollBack(): void {
    for (const { weights } of this.paths) weights.rollBack();
    this.center.data.set(this.centerAtCheckpoint as Int32Array);
  }

  objective(): number {
    return this.overAllPaths((path) => path.weights.length());
  }

  /** Whether enough work was done since the last offer to pay for another, or that one is too long ago. */
  offerIsDue(): boolean {
    const waited = this.lockstep.leads && process.uptime() - this.offeredAt > MOST_SECONDS_BETWEEN_OFFERS;
    const unpaid = ({ graph, tries }: HotPath): number =>
      this.triesPerOfferedFlip * (graph.size - graph.firstFlip) - tries;
    return this.overAllPaths(waited ? () => -Infinity : unpaid) <= 0;
  }

  /** Offers the present state if it beats the board. The rounds must be exact. */
  offer(): void {
    const { lockstep } = this;
    if (this.objective() < lockstep.upperBound) {
      const solution = this.solution();
      if (lockstep.leads) lockstep.search.offer(solution);
      lockstep.upperBound = objectiveOf(solution);
    }
    for (const path of this.paths) path.tries = 0;
    this.triesPerOfferedFlip = Math.min(2 * this.triesPerOfferedFlip, TRIES_PER_OFFERED_FLIP.most);
    this.offeredAt = process.uptime();
  }

  solution(): Solution {
    const own = { paths: this.paths.map((path) => pathOfGraph(path.graph)) };
    return { paths: this.lockstep.byInput((this.lockstep.team.size > 1 ? shareSolution(own) : own).paths) };
  }

  private overAllPaths(measure: (path: HotPath) => number): number {
    const total = Float64Array.of(this.paths.reduce((sum, path) => sum + measure(path), 0));
    this.lockstep.team.sum(total, 1);
    return total[0];
  }
}
