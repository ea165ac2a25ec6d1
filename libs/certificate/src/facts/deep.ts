import { IntList, NONE, TripleIds } from '@flipcenter/geometry';
import type { ShallowTest } from './shallow';
import { FLIP_SIZE } from './triangles';

/** A triangle of the input at the start of a path. */
export interface Start {
  readonly path: number;
  readonly triangle: number;
}

/** The kinds of claims. A path has a triangle: in some round from r on; in some round up to r; or the center has it. */
const LATE = 0;
const EARLY = 1;
const CENTRAL = 2;
const KINDS = 3;

/** The states of a claim. */
const WAITING = 0;
const SUPPORTED = 1;
const FALSE = 2;

const CLAIM_BYTES = 48;
const WATCH_BYTES = 8;

/**
 * The deep test, which also doubts what the shallow one takes for granted.
 *
 * It begins with the claims that the paths have their first triangles. A claim needs a **support**: one way in which
 * it can be true, given further claims. One that has none left is false in every solution. That is noted in the shallow
 * test, and the claims that relied on it look for another support. The test fails when a first claim is false, and
 * passes when all claims support each other.
 *
 * A claim is found false only from what is ruled out already. So neither the order of the claims nor the window, outside
 * which they are taken on trust, can make a possible vector fail.
 */
export class DeepTest {
  /** A claim is its path and kind, its triangle, and its round. */
  private readonly claims = new TripleIds();
  private readonly states = new IntList();
  /** By claim, its last watch. A watch is a claim that has relied on it, and the watch before. */
  private readonly lastWatch = new IntList();
  private readonly watches = new IntList();
  /** The claims whose support has fallen. They come first, so that a loss gets to the start at once. */
  private readonly retries = new IntList();

  constructor(
    private readonly shallow: ShallowTest,
    private readonly isInWindow: (triangle: number) => boolean,
  ) {}

  /** True proves that no solution has these lengths. It is called once. */
  fails(starts: readonly Start[]): boolean {
    const { states, retries, watches } = this;
    for (const { path, triangle } of starts) this.claimOf(LATE, path, triangle, 0);
    const startCount = states.length;
    for (let next = 0; retries.length > 0 || next < states.length;) {
      const claim = retries.length > 0 ? retries.pop() : next++;
      states.items[claim] = SUPPORTED;
      if (this.support(claim)) continue;
      if (claim < startCount) return true;
      states.items[claim] = FALSE;
      for (let watch = this.lastWatch.at(claim); watch !== NONE; watch = watches.at(watch + 1)) {
        const user = watches.at(watch);
        if (states.at(user) !== SUPPORTED) continue;
        states.items[user] = WAITING;
        retries.push(user);
      }
    }
    return false;
  }

  /** Finds a support, or notes that the claim is false. */
  private support(claim: number): boolean {
    const { shallow } = this;
    const [code, triangle, round] = this.claims.triples.items.subarray(3 * claim, 3 * claim + 3);
    const [path, kind] = [Math.floor(code / KINDS), code % KINDS];
    if (kind === LATE) {
      if (this.supportLate(claim, path, triangle, round)) return true;
      shallow.noteStuck(path, triangle, round);
    } else if (kind === EARLY) {
      if (this.supportEarly(claim, path, triangle, round)) return true;
      shallow.noteAbsent(path, triangle, round);
    } else {
      if (this.supportCentral(claim, triangle)) return true;
      shallow.noteNotCentral(triangle);
    }
    return false;
  }

  /** The triangle stays until the center, or a flip consumes it with a partner and produces two others. */
  private supportLate(claim: number, path: number, triangle: number, round: number): boolean {
    const { shallow } = this;
    const { triangles } = shallow;
    if (shallow.isStuck(path, triangle, round)) return false;
    if (shallow.mayBeCentral(triangle)) {
      this.relyOn(claim, CENTRAL, 0, triangle, 0);
      return true;
    }
    for (let flip = triangles.firstFlip(triangle); flip < triangles.endOfFlips(triangle); flip += FLIP_SIZE) {
      const before = shallow.exitRound(path, flip, round);
      if (before === NONE) continue;
      this.relyOn(claim, EARLY, path, triangles.flips.at(flip), before);
      this.relyOn(claim, LATE, path, triangles.flips.at(flip + 1), before + 1);
      this.relyOn(claim, LATE, path, triangles.flips.at(flip + 2), before + 1);
      return true;
    }
    return false;
  }

  /** The triangle is in the input, or a flip produces it from two others, together with its partner. */
  private supportEarly(claim: number, path: number, triangle: number, round: number): boolean {
    const { shallow } = this;
    const { triangles } = shallow;
    if (!shallow.isAbsent(path, triangle, 0)) return true;
    if (shallow.isAbsent(path, triangle, round)) return false;
    for (let flip = triangles.firstFlip(triangle); flip < triangles.endOfFlips(triangle); flip += FLIP_SIZE) {
      const [partner, one, other] = [
        triangles.flips.at(flip),
        triangles.flips.at(flip + 1),
        triangles.flips.at(flip + 2),
      ];
      const areAbsent = (r: number): boolean =>
        shallow.isAbsent(path, one, r) || shallow.isAbsent(path, other, r);
      // The last round that the partner allows is the one that asks least of the other two.
      let before = round - 1;
      while (before >= 0 && !areAbsent(before) && shallow.isStuck(path, partner, before + 1)) before--;
      if (before < 0 || areAbsent(before)) continue;
      this.relyOn(claim, EARLY, path, one, before);
      this.relyOn(claim, EARLY, path, other, before);
      this.relyOn(claim, LATE, path, partner, before + 1);
      return true;
    }
    return false;
  }

  /** Each path has the triangle in its last round, and the center has a triangle across each side within the hull. */
  private supportCentral(claim: number, triangle: number): boolean {
    const { shallow } = this;
    if (!shallow.mayBeCentral(triangle)) return false;
    shallow.paths.forEach(({ length }, path) => this.relyOn(claim, EARLY, path, triangle, length));
    for (let side = 0; side < 3; side++) {
      const across = shallow.triangles.across(triangle, side);
      if (across.length === 0) continue;
      const isClaimed = (other: number): boolean => this.claims.find(CENTRAL, other, 0) !== NONE;
      const neighbor = [...across.filter(isClaimed), ...across].find((other) => shallow.mayBeCentral(other));
      if (neighbor === undefined) return false;
      this.relyOn(claim, CENTRAL, 0, neighbor, 0);
    }
    return true;
  }

  private relyOn(user: number, kind: number, path: number, triangle: number, round: number): void {
    if (!this.isInWindow(triangle)) return;
    const { watches, lastWatch } = this;
    const claim = this.claimOf(kind, path, triangle, round);
    watches.push(user);
    watches.push(lastWatch.at(claim));
    lastWatch.items[claim] = watches.length - 2;
    this.shallow.room.take(WATCH_BYTES);
  }

  private claimOf(kind: number, path: number, triangle: number, round: number): number {
    const claim = this.claims.idOf(KINDS * path + kind, triangle, round);
    if (claim < this.states.length) return claim;
    this.states.push(WAITING);
    this.lastWatch.push(NONE);
    this.shallow.room.take(CLAIM_BYTES);
    return claim;
  }
}
