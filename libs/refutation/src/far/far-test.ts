import { IntList, NONE } from '@flipcenter/geometry';
import type { Pace } from '@flipcenter/reach';
import type { Root } from '@flipcenter/strategy';
import { OutOfWork } from '../rules/shallow';
import type { Spreads } from '../spread/spreads';
import { FarRounds } from './far-rounds';
import { FAR_FLIP_SIZE, FarTriangles } from './far-triangles';

/** The triangles that are looked at between two calls of `pace`. */
const WORK_PER_PACE = 2048;
const NOT_STUCK = 2 ** 30;

/** The rounds of the root's input and of the other one. */
export interface FarLengths {
  readonly own: number;
  readonly other: number;
}

/**
 * The shallow test for two inputs whose lengths are beyond the horizon of the spreads.
 *
 * It asks `FarRounds` where the shallow test reads a spread, and only when the answer decides something. On 12,500
 * points, four rounds beyond the horizon cost about as much as one more round of two spreads. Each further round costs
 * several times as much, so it pays for the few pairs of a first bound, and not for the thousands of cores.
 */
export class FarTest {
  /** The triangles looked at so far. */
  work = 0;
  private readonly triangles: FarTriangles;
  private readonly rounds = new Map<number, FarRounds>();
  /** By triangle, for the present lengths: the last round from which it leads, and the first from which it is stuck. */
  private readonly limits = new IntList();
  private own: FarRounds;
  private other: FarRounds;
  private lengths: FarLengths = { own: 0, other: 0 };
  private mayGoOn: () => boolean = () => true;

  constructor(
    spreads: Spreads,
    inputs: readonly [number, number],
    private readonly bytes: number,
    private readonly pace: Pace,
  ) {
    this.triangles = new FarTriangles(spreads);
    [this.own, this.other] = inputs.map(
      (input) => new FarRounds(spreads, input, this.triangles, () => this.charge()),
    );
    this.rounds.set(inputs[0], this.own).set(inputs[1], this.other);
  }

  /** Whether the root is stuck. Undefined when the memory is used up, or `mayGoOn` says no meanwhile. */
  isStuck({ input, triangle }: Root, lengths: FarLengths, mayGoOn: () => boolean): boolean | undefined {
    const own = this.rounds.get(input) as FarRounds;
    if (own !== this.own || lengths.own !== this.lengths.own || lengths.other !== this.lengths.other)
      this.limits.clear();
    if (own !== this.own) [this.own, this.other] = [own, this.own];
    this.lengths = lengths;
    this.mayGoOn = mayGoOn;
    try {
      return !this.leads(this.triangles.idOf(...triangle), 0);
    } catch (error) {
      if (error instanceof OutOfWork) return undefined;
      throw error;
    }
  }

  /** False proves that a path that has the triangle in this round misses the center. */
  private leads(triangle: number, round: number): boolean {
    if (this.isKnownStuck(triangle, round)) return false;
    if (round <= this.limits.at(2 * triangle)) return true;
    this.charge();
    const { own, other } = this.lengths;
    const until = this.other.mayExist(triangle, other) ? own : this.exitRound(triangle, round);
    if (until === NONE) this.limits.items[2 * triangle + 1] = round;
    else this.limits.items[2 * triangle] = until;
    return until !== NONE;
  }

  /** A round, from this one on, in which some flip turns the triangle into two that lead to the center. Or NONE. */
  private exitRound(triangle: number, round: number): number {
    const { triangles, own, lengths } = this;
    if (round >= lengths.own) return NONE;
    const first = triangles.firstFlip(triangle);
    for (let flip = first, end = triangles.endOfFlips(triangle); flip < end; flip += FAR_FLIP_SIZE) {
      const partner = triangles.partner(triangle, flip);
      let start = Math.max(round, own.notBefore(partner));
      if (start >= lengths.own) continue;
      const longer = triangles.product(triangle, flip, 0);
      const shorter = triangles.product(triangle, flip, 1);
      for (; start < lengths.own; start++) {
        if (this.isKnownStuck(longer, start + 1) || this.isKnownStuck(shorter, start + 1)) break;
        if (!own.mayExist(partner, start)) continue;
        if (this.leads(longer, start + 1) && this.leads(shorter, start + 1)) return start;
        break;
      }
    }
    return NONE;
  }

  private isKnownStuck(triangle: number, round: number): boolean {
    const { limits } = this;
    while (limits.length <= 2 * triangle) {
      limits.push(NONE);
      limits.push(NOT_STUCK);
    }
    return round >= limits.at(2 * triangle + 1);
  }

  private charge(): void {
    if (++this.work % WORK_PER_PACE !== 0) return;
    this.pace();
    if (this.triangles.bytes > this.bytes || !this.mayGoOn()) throw new OutOfWork();
  }
}
