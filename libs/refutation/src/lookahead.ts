import { hasRoom, MEGABYTE, type Solution } from '@flipcenter/problem';
import { paceOf, type Pace } from '@flipcenter/reach';
import { memoryOf, partWay, type Search } from '@flipcenter/strategy';
import { Refuter } from './refuter';
import { Spreads } from './spread/spreads';
import { LONGEST_HORIZON } from './spread/store';
import { PairTable } from './vectors/matching';

/** The shares of the free memory for the spreads, and for the graphs of all members. The rest is for solutions. */
const SPREADS_SHARE = 0.65;
const GRAPHS_SHARE = 0.6;
/** A larger graph is dropped even where memory abounds, since little of it is still in use. */
const LARGEST_GRAPH = 600 * MEGABYTE;
const SMALLEST_GRAPH = 8 * MEGABYTE;
/** A round takes about so many times the time of the one before, and adds so many times its triangles. */
const ROUND_GROWTH = 1.5;

/** Ends whatever a member is doing, so that it can join the others in `Lookahead.growOnDemand`. */
export class GrowthWanted extends Error {}

/** The memory that a copy of a strategy may give to its spreads. All members of its team get the same answer. */
export function spreadBytes(search: Search, megabytes: number): number {
  // Copies that are no team have spreads of their own, and each further one gets less.
  const own = Math.min(megabytes * MEGABYTE, SPREADS_SHARE * memoryOf(search).free()) / (1 + search.copy);
  return Math.max(0, search.team.gather(own)[0]);
}

/**
 * The spreads of a search and this member's refuter on them. It grows the spreads as far as time and memory allow.
 *
 * All members of the team call its methods together, but for `askForGrowth`, `follow`, `followBest` and `knownPairs`.
 */
export class Lookahead {
  readonly spreads: Spreads;
  /** Throws `Stopped` when the search ends, and `GrowthWanted` when a member has asked for it. */
  readonly pace: Pace;
  /** The inputs of the spreads, by their numbers in the instance. */
  inputs: readonly number[] = [];
  refuter: Refuter;
  /** Whether the spreads have stopped growing for lack of memory. */
  isFull = false;
  private readonly pairs: PairTable;
  private guide: Solution | undefined;
  private graphBytes = SMALLEST_GRAPH;
  /** The progress that the last round took. */
  private lastRound = 0;
  private growthRefused = false;
  /** In shared memory: the number of growths that were asked for. This member has answered `answered` of them. */
  private readonly asked: Int32Array;
  private answered = 0;

  constructor(
    private readonly search: Search,
    width: number,
    bytes: number,
  ) {
    const untilStopped = paceOf(() => search.stopped());
    this.spreads = new Spreads(search.instance.points, width, bytes, search.team, untilStopped);
    [this.asked] = search.team.gather(new Int32Array(new SharedArrayBuffer(4)));
    this.pace = () => {
      untilStopped();
      if (Atomics.load(this.asked, 0) > this.answered) throw new GrowthWanted();
    };
    this.refuter = this.newRefuter();
    this.pairs = new PairTable(search.instance.inputs.length);
  }

  get horizon(): number {
    return this.spreads.horizon;
  }

  /** Starts anew with the spreads of these inputs. */
  begin(inputs: readonly number[]): void {
    const { search } = this;
    const start = search.progress();
    this.inputs = inputs;
    this.isFull = !this.spreads.begin(inputs.map((input) => search.instance.inputs[input]));
    this.lastRound = search.progress() - start;
    this.refuter = this.newRefuter();
    this.guide = undefined;
    this.renew();
  }

  /** Whether another round is likely to end before the progress reaches `deadline`, and to fit in memory. */
  mayGrow(deadline: number): boolean {
    const { search, spreads } = this;
    if (this.isFull || spreads.horizon === LONGEST_HORIZON) return false;
    const gain = ROUND_GROWTH * spreads.lastGain;
    const fits = spreads.triangleCount + spreads.lastGain <= spreads.store.capacity;
    this.isFull = !this.agree(fits && hasRoom(memoryOf(search), gain * spreads.bytesPerTriangle));
    return !this.isFull && this.agree(search.progress() + ROUND_GROWTH * this.lastRound <= deadline);
  }

  /** Looks one round further. */
  grow(): void {
    const start = this.search.progress();
    this.refuter.testers.drop();
    this.isFull = !this.spreads.grow();
    this.lastRound = this.search.progress() - start;
    this.renew();
  }

  /** Calls all members to `growOnDemand`, by their next `pace`. It returns only if growth has been refused before. */
  askForGrowth(): void {
    if (this.growthRefused) return;
    Atomics.compareExchange(this.asked, 0, this.answered, this.answered + 1);
    throw new GrowthWanted();
  }

  /** The answer to `GrowthWanted`. A round may take this share of the time that is left. */
  growOnDemand(share: number): void {
    this.answered++;
    this.refuter.testers.drop();
    this.growthRefused = !this.mayGrow(partWay(this.search, share));
    if (!this.growthRefused) this.grow();
  }

  /** Lets a solution guide the refuter. */
  follow(solution: Solution): void {
    this.refuter.guideBy(this.inputs.map((input) => solution.paths[input]));
  }

  /** Lets the best solution guide it, if that is a new one. */
  followBest(): void {
    const best = this.search.best();
    if (best && best !== this.guide) this.follow((this.guide = best));
  }

  /** The pair bounds among the facts of the search, as they are now. */
  knownPairs(): PairTable {
    this.pairs.read(this.search.facts());
    return this.pairs;
  }

  /** Whether all members say yes. */
  agree(yes: boolean): boolean {
    const noes = Float64Array.of(Number(!yes));
    this.search.team.sum(noes, 1);
    return noes[0] === 0;
  }

  private renew(): void {
    const { search } = this;
    const share = (GRAPHS_SHARE * memoryOf(search).free()) / search.team.size / (1 + search.copy);
    this.graphBytes = Math.max(SMALLEST_GRAPH, Math.min(LARGEST_GRAPH, share));
    this.followBest();
  }

  private newRefuter(): Refuter {
    return new Refuter(this.spreads, () => this.graphBytes, this.search.random, this.pace);
  }
}
