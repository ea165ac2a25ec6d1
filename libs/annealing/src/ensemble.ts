import { triangleOf, type Triangulation } from '@flipcenter/geometry';
import { centerOf, objectiveOf, shareSolution, type Solution } from '@flipcenter/problem';
import type { Lockstep } from './lockstep';
import { graphOfPath, pathOfGraph } from './path/conversion';
import { HotPath } from './path/hot-path';
import { followCenterFlip } from './path/path-end';

/** Verifying a flip costs about as much as trying a rewrite, so this keeps offers to a tenth of the time. */
const TRIES_PER_OFFERED_FLIP = 10;
/** On the largest instances that much work takes minutes, which a killed run must not lose. */
const MOST_SECONDS_BETWEEN_OFFERS = 25;

/** A solution that is being annealed: the center, and this member's paths to it. */
export class Ensemble {
  readonly center: Triangulation;
  readonly paths: readonly HotPath[];
  private offeredAt = process.uptime();

  constructor(
    readonly lockstep: Lockstep,
    start: Solution,
    growth: number,
  ) {
    const { instance, random } = lockstep.search;
    this.center = centerOf(instance, start);
    const paths: HotPath[] = [];
    for (const i of lockstep.ownInputs()) {
      paths.push(
        new HotPath(i, graphOfPath(instance.inputs[i], start.paths[i], this.center), instance.points, random),
      );
      paths[paths.length - 1].weights.reset(growth);
    }
    this.paths = paths;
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

  objective(): number {
    return this.overAllPaths((path) => path.weights.length());
  }

  /** Whether enough work was done since the last offer to pay for another, or that one is too long ago. */
  offerIsDue(): boolean {
    const waited = this.lockstep.leads && process.uptime() - this.offeredAt > MOST_SECONDS_BETWEEN_OFFERS;
    const unpaid = ({ graph, tries }: HotPath): number =>
      TRIES_PER_OFFERED_FLIP * (graph.size - graph.firstFlip) - tries;
    return this.overAllPaths(waited ? () => -Infinity : unpaid) <= 0;
  }

  /** Offers the present state if it beats the board. */
  offer(): void {
    const { lockstep } = this;
    if (this.objective() >= lockstep.upperBound) return;
    const solution = this.solution();
    if (lockstep.leads) lockstep.search.offer(solution);
    lockstep.upperBound = objectiveOf(solution);
    for (const path of this.paths) path.tries = 0;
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
