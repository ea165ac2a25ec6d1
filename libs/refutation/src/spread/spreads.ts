import { convexHull, NONE, orderByPlace, type Points, type Triangulation } from '@flipcenter/geometry';
import type { Pace } from '@flipcenter/reach';
import type { Team } from '@flipcenter/strategy';
import { Cells } from '../graph/cells';
import { updateMasks } from './masks';
import { IDS_PER_TAKE, NewTriangles } from './new-triangles';
import { StarFlips } from './star-flips';
import { StarMerge } from './star-merge';
import {
  allocateStore,
  bytesPerTriangle,
  LONGEST_HORIZON,
  NEXT_ID,
  NEXT_STAR,
  UNREACHED,
  type TriangleStore,
} from './store';

/** The arcs that a thread handles between two calls of `pace`: a few milliseconds. */
const ARCS_PER_PACE = 50_000;
const MASKS_PER_PACE = 200_000;

/**
 * The spreads of some inputs: for each input and triangle, the earliest round in which a path can have the triangle.
 *
 * A flip counts as possible once both of its triangles are, even where flips exclude each other, so no real path is
 * faster. The spreads grow a round at a time. Up to their **horizon** they hold every triangle that a path can use;
 * of any other they know only that it comes later.
 *
 * The inputs reach largely the same triangles, so they share one table with a byte for each, and a round is played
 * for 32 of them at once. Flips are not stored: they follow from the stars (see `StarFlips`).
 *
 * All members of a team hold the same spreads. They call `begin` and `grow` together, and read freely in between.
 */
export class Spreads {
  horizon = 0;
  /** The ids of triangles are below this. */
  triangleCount = 0;
  /** The number of triangles that the last round added. */
  lastGain = 0;
  /** Whether memory has ended the growth. */
  full = false;
  inputs: readonly Triangulation[] = [];
  readonly store: TriangleStore;
  readonly bytesPerTriangle: number;
  private readonly nextOnHull: Int32Array;
  private readonly flips: StarFlips;
  /** Neighbors share many triangles, so playing their stars in a row spares the cache. */
  private readonly byPlace: Int32Array;
  private madeCells: Cells | undefined;

  /** Makes room for `width` inputs at a time, in at most `bytes`. */
  constructor(
    readonly points: Points,
    width: number,
    bytes: number,
    private readonly team: Team,
    private readonly pace: Pace,
  ) {
    const { count } = points;
    this.bytesPerTriangle = bytesPerTriangle(count, width);
    const allTriangles = count ** 3 / 6 + team.size * IDS_PER_TAKE * (LONGEST_HORIZON + 2);
    const capacity = Math.max(0, Math.min(allTriangles, bytes / this.bytesPerTriangle));
    [this.store] = team.gather(
      team.rank === 0 ? allocateStore(count, width, capacity) : (undefined as never),
    );
    this.nextOnHull = new Int32Array(count).fill(NONE);
    convexHull(points).forEach((point, k, hull) => (this.nextOnHull[point] = hull[(k + 1) % hull.length]));
    this.byPlace = orderByPlace(points);
    this.flips = new StarFlips(this.store, points);
  }

  /** For finding triangles beyond the horizon. */
  get cells(): Cells {
    return (this.madeCells ??= new Cells(this.points));
  }

  /** Starts anew from the inputs, with a horizon of 0. When not even that fits, it is −1, and the result false. */
  begin(inputs: readonly Triangulation[]): boolean {
    const { store, team } = this;
    const { rounds, stride, corners, starStart, counters, capacity } = store;
    this.meet();
    if (team.rank === 0) {
      const used = Math.min(capacity, counters[NEXT_ID]);
      rounds.fill(0, 0, stride * used);
      corners.fill(0, 0, 3 * used);
      starStart.fill(0);
    }
    this.inputs = inputs;
    this.triangleCount = 0;
    const fits = this.addTriangles(2 * this.points.count * inputs.length, (fresh) => {
      for (let input = team.rank; input < inputs.length; input += team.size) {
        const { vertex } = inputs[input];
        for (let c = 0; c < vertex.length; c += 3) {
          const triangle = fresh.idOf(vertex[c], vertex[c + 1], vertex[c + 2]);
          if (triangle !== NONE) rounds[triangle * stride + input] = UNREACHED;
        }
        this.pace();
      }
    });
    this.horizon = fits ? 0 : -1;
    return fits;
  }

  /** Looks one round further, and says whether it could. Spreads that have reached everything get the longest horizon. */
  grow(): boolean {
    if (this.full || this.horizon === LONGEST_HORIZON) return false;
    const { flips, points } = this;
    const { counters, starStart } = this.store;
    const { rank, size } = this.team;
    for (let first = rank * MASKS_PER_PACE; first < this.triangleCount; first += size * MASKS_PER_PACE) {
      updateMasks(this.store, first, Math.min(this.triangleCount, first + MASKS_PER_PACE), this.horizon + 1);
      this.pace();
    }
    flips.gained = false;
    const fits = this.addTriangles(2 * this.lastGain, (fresh) => {
      let arcs = 0;
      for (let next; !fresh.overflowed && (next = Atomics.add(counters, NEXT_STAR, 1)) < points.count;) {
        const a = this.byPlace[next];
        flips.play(a, this.horizon + 1, fresh);
        arcs += starStart[a + 1] - starStart[a];
        if (arcs < ARCS_PER_PACE) continue;
        arcs = 0;
        this.pace();
      }
    });
    if (fits) this.horizon = this.meet(flips.gained) ? this.horizon + 1 : LONGEST_HORIZON;
    return fits;
  }

  /** The earliest round of a triangle on the paths of an input. Beyond the horizon, it is the round after that. */
  earliest(input: number, triangle: number): number {
    const beyond = this.horizon + 1;
    if (triangle >= this.triangleCount) return beyond;
    const round = UNREACHED - this.store.rounds[triangle * this.store.stride + input];
    return round < beyond ? round : beyond;
  }

  /** The first arc of a's star that starts at x, or else the place where it would stand. */
  firstArc(a: number, x: number): number {
    const { starStart, arcFrom } = this.store;
    let low = starStart[a];
    for (let high = starStart[a + 1]; low < high;) {
      const middle = low + ((high - low) >> 1);
      if (arcFrom[middle] < x) low = middle + 1;
      else high = middle;
    }
    return low;
  }

  /** The id of a counterclockwise triangle, or NONE when no input has reached it. */
  find(a: number, x: number, y: number): number {
    const { starStart, arcFrom, arcTo, arcTriangle } = this.store;
    for (let arc = this.firstArc(a, x); arc < starStart[a + 1] && arcFrom[arc] === x; arc++)
      if (arcTo[arc] === y) return arcTriangle[arc];
    return NONE;
  }

  /** Whether the outside lies to the right of the edge from u to v. */
  isOnHull(u: number, v: number): boolean {
    return this.nextOnHull[u] === v;
  }

  /** Lets each thread find its part of about `expected` new triangles, and adds them to the stars if all fit. */
  private addTriangles(expected: number, find: (fresh: NewTriangles) => void): boolean {
    const { store, points } = this;
    const { rank, size } = this.team;
    const bucketCount = Math.min(store.buckets.length, expected + points.count);
    if (rank === 0) {
      store.buckets.fill(0, 0, bucketCount);
      store.counters[NEXT_ID] = this.triangleCount;
      store.counters[NEXT_STAR] = 0;
    }
    this.meet();
    const fresh = new NewTriangles(store, bucketCount);
    find(fresh);
    this.full = this.meet(fresh.overflowed);
    if (this.full) return false;

    const count = store.counters[NEXT_ID];
    const merge = new StarMerge(store, this.triangleCount, count, this.pace);
    this.meet();
    merge.makeRoom(rank, size);
    this.meet();
    merge.fill(Math.floor((points.count * rank) / size), Math.floor((points.count * (rank + 1)) / size));
    this.meet();
    this.lastGain = count - this.triangleCount;
    this.triangleCount = count;
    return true;
  }

  /** Waits for all members, and says whether any of them raised the flag. */
  private meet(flag = false): boolean {
    const flags = Float64Array.of(Number(flag));
    this.team.sum(flags, 1);
    return flags[0] > 0;
  }
}
