import { joinsTo, roundIn, type Spread } from './spread';
import { FLIP_SIZE, type Triangles } from './triangles';

/** Thrown when the work beyond the spread of an input has passed its allowance. Nothing follows from it. */
export class WantsSpread extends Error {
  constructor(readonly input: number) {
    super();
  }
}

/**
 * The earliest rounds of one input, for any horizon.
 *
 * A spread costs half as much again with each round, while a fact asks about few triangles. So the rounds after the
 * spread's horizon are worked out backwards, for those triangles alone: one can exist in a round only if some flip
 * produces it from two that can exist a round before. The answers do not depend on the horizon. Only the time does.
 */
export class Earliest {
  /** The flips that it has looked at, and the number at which it throws WantsSpread. */
  work = 0;
  allowance = Infinity;
  /** For each triangle, two bounds on its earliest round, each plus 1. A 0 stands for no bound yet. */
  private bounds = new Uint8Array(0);

  constructor(
    private readonly input: number,
    private readonly triangles: Triangles,
    public spread: Spread | undefined,
  ) {}

  /** A round before which no path has the triangle, as far as that is known without further work. */
  notBefore(triangle: number): number {
    if (2 * triangle >= this.bounds.length) this.makeRoom(triangle);
    if (this.bounds[2 * triangle] === 0) this.lookUp(triangle);
    return this.bounds[2 * triangle] - 1;
  }

  /** True proves that no path has the triangle in this round or before. */
  isAbsent(triangle: number, round: number): boolean {
    if (round < this.notBefore(triangle)) return true;
    if (this.isKnownBy(triangle, round)) return false;
    this.lookUp(triangle);
    if (round < this.notBefore(triangle)) return true;
    if (this.isKnownBy(triangle, round)) return false;

    if (this.work > this.allowance) throw new WantsSpread(this.input);
    const isProduced = this.isJoined(triangle, round) ?? this.isProduced(triangle, round);
    if (isProduced) this.bounds[2 * triangle + 1] = round + 1;
    else this.bounds[2 * triangle] = round + 2;
    return !isProduced;
  }

  private isKnownBy(triangle: number, round: number): boolean {
    const atMost = this.bounds[2 * triangle + 1];
    return atMost > 0 && atMost - 1 <= round;
  }

  /** The round just after the horizon follows from the stars, with no geometry. */
  private isJoined(triangle: number, round: number): boolean | undefined {
    const { triangles } = this;
    const spread = this.spread as Spread;
    if (round !== spread.horizon + 1) return undefined;
    const [a, b, c] = [
      triangles.corner(triangle, 0),
      triangles.corner(triangle, 1),
      triangles.corner(triangle, 2),
    ];
    const { points } = triangles;
    this.work += 1;
    return (
      joinsTo(spread, points, a, b, c) || joinsTo(spread, points, b, c, a) || joinsTo(spread, points, c, a, b)
    );
  }

  private isProduced(triangle: number, round: number): boolean {
    const { triangles } = this;
    const { flips } = triangles;
    this.work += 4;
    for (let flip = triangles.firstFlip(triangle); flip < triangles.endOfFlips(triangle); flip += FLIP_SIZE) {
      const one = flips.at(flip + 1);
      const other = flips.at(flip + 2);
      if (this.notBefore(one) >= round || this.notBefore(other) >= round) continue;
      if (!this.isAbsent(one, round - 1) && !this.isAbsent(other, round - 1)) return true;
    }
    return false;
  }

  private lookUp(triangle: number): void {
    const { triangles, bounds } = this;
    const spread = this.spread as Spread;
    const round = roundIn(
      spread,
      triangles.corner(triangle, 0),
      triangles.corner(triangle, 1),
      triangles.corner(triangle, 2),
    );
    bounds[2 * triangle] = Math.max(bounds[2 * triangle], Math.min(round + 1, 255));
    if (round <= spread.horizon) bounds[2 * triangle + 1] = round + 1;
  }

  private makeRoom(triangle: number): void {
    const size = 3 * triangle + 1024;
    this.triangles.room.take(size - this.bounds.length);
    const bounds = new Uint8Array(size + (size % 2));
    bounds.set(this.bounds);
    this.bounds = bounds;
  }
}
