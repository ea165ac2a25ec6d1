import { IntList, NONE, triangleOf, TripleIds, type Triangulation } from '@flipcenter/geometry';
import type { Path } from '@flipcenter/problem';

/** The round from which a triangle exists that is not on the path. */
export const NEVER = 255;

/**
 * A known path from one input, which tells the tests where to look first. It never makes one fail.
 *
 * Its triangles are numbered as they appear, so those of the input have their own numbers.
 */
export class Guide {
  private readonly triangles = new TripleIds();
  /** By triangle: the round from which it exists, the far point of its partner, and the longest chain after it. */
  private readonly born = new IntList();
  private readonly partnerApex = new IntList();
  private readonly chains: Int32Array;

  constructor(input: Triangulation, path: Path) {
    const current = input.clone();
    const { vertex, across } = current;
    const rounds = new Int32Array(input.triangleCount);
    const ids = rounds.map((_, t) => this.add(current, t, 0));
    /** For each flip, its two triangles and its two products. */
    const flips = new IntList();
    for (const round of path) {
      for (let i = 0; i < round.length; i += 2) {
        const corner = current.cornerLeftOf(round[i], round[i + 1]);
        const left = triangleOf(corner);
        const right = triangleOf(across[corner]);
        this.partnerApex.items[ids[left]] = vertex[across[corner]];
        this.partnerApex.items[ids[right]] = vertex[corner];
        flips.push(ids[left]);
        flips.push(ids[right]);
        current.flip(corner);
        rounds[left] = rounds[right] = 1 + Math.max(rounds[left], rounds[right]);
        flips.push((ids[left] = this.add(current, left, rounds[left])));
        flips.push((ids[right] = this.add(current, right, rounds[right])));
      }
    }
    const chains = (this.chains = new Int32Array(this.triangles.count));
    for (let at = flips.length - 4; at >= 0; at -= 4)
      chains[flips.at(at)] = chains[flips.at(at + 1)] =
        1 + Math.max(chains[flips.at(at + 2)], chains[flips.at(at + 3)]);
  }

  /** The rounds that the path takes from one of the input's triangles. */
  chainOf(inputTriangle: number): number {
    return this.chains[inputTriangle];
  }

  /** The number of a counterclockwise triangle, or NONE if the path lacks it. */
  placeOf(a: number, b: number, c: number): number {
    return this.triangles.findTriangle(a, b, c);
  }

  /** The first round in which the path has a triangle. */
  roundOf(place: number): number {
    return Math.min(NEVER, this.born.at(place));
  }

  /** The far point of the triangle with which the path flips this one, or NONE. */
  partnerApexOf(place: number): number {
    return this.partnerApex.at(place);
  }

  private add({ vertex }: Triangulation, t: number, round: number): number {
    const id = this.triangles.idOfTriangle(vertex[3 * t], vertex[3 * t + 1], vertex[3 * t + 2]);
    if (id === this.born.length) {
      this.born.push(round);
      this.partnerApex.push(NONE);
    }
    return id;
  }
}
