import { IntList, NONE } from '@flipcenter/geometry';
import type { Pace } from '@flipcenter/reach';
import type { Root } from '@flipcenter/strategy';
import { OutOfWork, WORK_PER_PACE } from '../rules/shallow';
import type { Spreads } from '../spread/spreads';
import { FarRounds } from './far-rounds';
import { FarTriangles } from './far-triangles';

const NOT_STUCK = 2 ** 30;

/** The rounds of the root's input and of the other one. */
export interface FarLengths {
  readonly own: number;
  readonly other: number;
}

/** One of the two inputs, with what the tests of its roots have found. */
interface FarInput {
  readonly input: number;
  readonly rounds: FarRounds;
  lengths: FarLengths;
  /** By triangle, for those lengths: the last round from which it leads, and the first from which it is stuck. */
  readonly limits: IntList;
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
  private work = 0;
  private readonly triangles: FarTriangles;
  /** The input of the present root, and the other one. */
  private own: FarInput;
  private other: FarInput;

  /** It gives up when it has filled `bytes`, or when `mayGoOn` says no. */
  constructor(
    spreads: Spreads,
    inputs: readonly [number, number],
    private readonly bytes: number,
    private readonly pace: Pace,
    private readonly mayGoOn: () => boolean,
  ) {
    this.triangles = new FarTriangles(spreads);
    [this.own, this.other] = inputs.map((input) => ({
      input,
      rounds: new FarRounds(spreads, input, this.triangles, () => this.charge()),
      lengths: { own: 0, other: 0 },
      limits: new IntList(),
    }));
  }

  /** Whether the root is stuck. Undefined when the test has given up. */
  isStuck({ input, triangle }: Root, lengths: FarLengths): boolean | undefined {
    if (input !== this.own.input) [this.own, this.other] = [this.other, this.own];
    const { own } = this;
    if (lengths.own !== own.lengths.own || lengths.other !== own.lengths.other) own.limits.clear();
    own.lengths = lengths;
    try {
      return !this.leads(this.triangles.idOf(...triangle), 0);
    } catch (error) {
      if (error instanceof OutOfWork) return undefined;
      throw error;
    }
  }

  /** False proves that a path that has the triangle in this round misses the center. */
  private leads(triangle: number, round: number): boolean {
    const { limits, lengths } = this.own;
    if (this.isKnownStuck(triangle, round)) return false;
    if (round <= limits.at(2 * triangle)) return true;
    this.charge();
    const { own, other } = lengths;
    const until = this.other.rounds.mayExist(triangle, other) ? own : this.exitRound(triangle, round);
    if (until === NONE) limits.items[2 * triangle + 1] = round;
    else limits.items[2 * triangle] = until;
    return until !== NONE;
  }

  /** A round, from this one on, in which some flip turns the triangle into two that lead to the center. Or NONE. */
  private exitRound(triangle: number, round: number): number {
    const { triangles } = this;
    const { rounds, lengths } = this.own;
    if (round >= lengths.own) return NONE;
    const first = triangles.firstFlip(triangle);
    for (let flip = first, end = triangles.endOfFlips(triangle); flip < end; flip++) {
      const partner = triangles.partner(triangle, flip);
      let start = Math.max(round, rounds.notBefore(partner));
      if (start >= lengths.own) continue;
      const longer = triangles.product(triangle, flip, 0);
      const shorter = triangles.product(triangle, flip, 1);
      for (; start < lengths.own; start++) {
        if (this.isKnownStuck(longer, start + 1) || this.isKnownStuck(shorter, start + 1)) break;
        if (!rounds.mayExist(partner, start)) continue;
        if (this.leads(longer, start + 1) && this.leads(shorter, start + 1)) return start;
        break;
      }
    }
    return NONE;
  }

  private isKnownStuck(triangle: number, round: number): boolean {
    const { limits } = this.own;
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
