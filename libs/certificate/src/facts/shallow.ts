import { IntList, NONE, TripleIds } from '@flipcenter/geometry';
import type { Earliest } from './earliest';
import { Room } from './room';
import { FLIP_SIZE, type Triangles } from './triangles';

/** The way from one input of a fact to the center. A shorter one is filled up with empty rounds. */
export interface Path {
  readonly earliest: Earliest;
  readonly length: number;
}

const NODE_BYTES = 40;
const NEVER = 2 ** 30;

/**
 * The shallow test: can a triangle on a path get to the center in time?
 *
 * It can if it may be central, or if some flip turns it into two triangles that both can. The test takes the best case
 * for all else: a partner comes in its earliest round, and a triangle that all inputs reach in time may be central.
 *
 * It keeps what is ruled out, and the deep test adds to that. Each entry holds in every solution with these lengths.
 */
export class ShallowTest {
  readonly room: Room;
  /** A **node** is a triangle on one path. */
  private readonly nodes = new TripleIds();
  /** By node: the path has it in no round from this one on. */
  private readonly stuckFrom = new IntList();
  /** By node: the path has it in no round up to this one. */
  private readonly absentUntil = new IntList();
  /** By node: the test has passed from this round, and is not repeated for earlier ones. */
  private readonly passedUntil = new IntList();
  private readonly notCentral = new Set<number>();

  /** Of the rounds after `horizon` it assumes that each triangle can exist in them. */
  constructor(
    readonly triangles: Triangles,
    readonly paths: readonly Path[],
    private readonly horizon: number,
  ) {
    this.room = new Room(triangles.room.memory, 'the triangles of one fact');
  }

  /** True proves that the path has the triangle neither in this round nor later. */
  isStuck(path: number, triangle: number, round: number): boolean {
    const node = this.nodeOf(path, triangle);
    if (round >= this.stuckFrom.at(node)) return true;
    if (round <= this.passedUntil.at(node)) return false;
    const { length } = this.paths[path];
    const passes =
      !this.isFar(triangle, length - round) &&
      (this.mayBeCentral(triangle, path) || this.hasExit(path, triangle, round));
    (passes ? this.passedUntil : this.stuckFrom).items[node] = round;
    return !passes;
  }

  /** True proves that the path has the triangle neither in this round nor before. */
  isAbsent(path: number, triangle: number, round: number): boolean {
    const node = this.nodes.find(path, triangle, 0);
    if (node !== NONE && round <= this.absentUntil.at(node)) return true;
    return round <= this.horizon && this.paths[path].earliest.isAbsent(triangle, round);
  }

  /** False proves that the center lacks the triangle. The path `known` is not asked, which saves time. */
  mayBeCentral(triangle: number, known = NONE): boolean {
    if (this.isFar(triangle, 0) || this.notCentral.has(triangle)) return false;
    return this.paths.every(({ length }, path) => path === known || !this.isAbsent(path, triangle, length));
  }

  /**
   * For a flip that consumes a triangle in this round or later: the first round in which the partner may be there, if
   * neither product is stuck in the round after it. Otherwise NONE, which proves that there is no such flip on the path.
   */
  exitRound(path: number, flip: number, round: number): number {
    const { flips } = this.triangles;
    const { length, earliest } = this.paths[path];
    const partner = flips.at(flip);
    const one = flips.at(flip + 1);
    const other = flips.at(flip + 2);
    for (round = Math.max(round, earliest.notBefore(partner)); round < length; round++) {
      if (this.isKnownStuck(path, one, round + 1) || this.isKnownStuck(path, other, round + 1)) break;
      if (this.isAbsent(path, partner, round)) continue;
      return this.isStuck(path, one, round + 1) || this.isStuck(path, other, round + 1) ? NONE : round;
    }
    return NONE;
  }

  noteStuck(path: number, triangle: number, round: number): void {
    const node = this.nodeOf(path, triangle);
    this.stuckFrom.items[node] = Math.min(this.stuckFrom.at(node), round);
  }

  noteAbsent(path: number, triangle: number, round: number): void {
    const node = this.nodeOf(path, triangle);
    this.absentUntil.items[node] = Math.max(this.absentUntil.at(node), round);
  }

  noteNotCentral(triangle: number): void {
    this.notCentral.add(triangle);
  }

  private hasExit(path: number, triangle: number, round: number): boolean {
    const { triangles } = this;
    if (round >= this.paths[path].length) return false;
    for (let flip = triangles.firstFlip(triangle); flip < triangles.endOfFlips(triangle); flip += FLIP_SIZE)
      if (this.exitRound(path, flip, round) !== NONE) return true;
    return false;
  }

  private isKnownStuck(path: number, triangle: number, round: number): boolean {
    const node = this.nodes.find(path, triangle, 0);
    return (
      (node !== NONE && round >= this.stuckFrom.at(node)) ||
      this.isFar(triangle, this.paths[path].length - round)
    );
  }

  /** If the triangle were within so many rounds of the center, each input would reach it that much after its length. */
  private isFar(triangle: number, rounds: number): boolean {
    return this.paths.some(({ earliest, length }) => earliest.notBefore(triangle) > length + rounds);
  }

  private nodeOf(path: number, triangle: number): number {
    const node = this.nodes.idOf(path, triangle, 0);
    if (node < this.stuckFrom.length) return node;
    this.stuckFrom.push(NEVER);
    this.absentUntil.push(NONE);
    this.passedUntil.push(NONE);
    this.room.take(NODE_BYTES);
    return node;
  }
}
