import type { Triangulation } from '@flipcenter/geometry';
import type { Path } from '@flipcenter/problem';
import type { Root } from '@flipcenter/strategy';
import { Guide } from './guide';

/** A triangle of an input, by its place in the triangulation. Unlike a node, it outlasts the graph. */
export interface RootPlace {
  readonly input: number;
  readonly place: number;
}

/** Where tests start. Any choice is sound, since a stuck triangle of an input refutes a vector whichever it is. */
export class Roots {
  private paths: readonly Path[] | undefined;
  private guides: Guide[] = [];
  private doubtful = new Map<string, Int32Array>();
  private readonly bySize: Int32Array[] = [];

  constructor(private readonly inputs: readonly Triangulation[]) {}

  guideBy(paths: readonly Path[]): void {
    this.paths = paths;
    this.guides = [];
    this.doubtful = new Map();
  }

  guideOf(input: number): Guide | undefined {
    return this.paths && (this.guides[input] ??= new Guide(this.inputs[input], this.paths[input]));
  }

  /** The length of an input's guide, or 0. */
  guidedLength(input: number): number {
    return this.paths?.[input].length ?? 0;
  }

  /** The places of an input's triangles from which its guide takes more than `length` rounds, the longest first. */
  lateFor(input: number, length: number): Int32Array {
    const all = (this.bySize[input] ??= longestFirst(this.inputs[input]));
    const guide = this.guideOf(input);
    if (!guide) return all;
    const key = `${input} ${length}`;
    const late = this.doubtful.get(key) ?? all.filter((place) => guide.chainOf(place) > length);
    this.doubtful.set(key, late);
    return late;
  }

  /** Whether all its points are in a window. */
  isInside({ input, place }: RootPlace, window: Uint8Array): boolean {
    const { vertex } = this.inputs[input];
    return (window[vertex[3 * place]] & window[vertex[3 * place + 1]] & window[vertex[3 * place + 2]]) === 1;
  }

  /** The root as a fact names it. */
  hint({ input, place }: RootPlace): Root {
    const [a, b, c] = this.inputs[input].vertex.subarray(3 * place, 3 * place + 3);
    return { input, triangle: [a, b, c] };
  }
}

/** Takes the first place of each list, then the second of each, and so on. The index of a list is its input. */
export function* inTurns(lists: readonly ArrayLike<number>[]): Generator<RootPlace> {
  const longest = lists.reduce((most, { length }) => Math.max(most, length), 0);
  for (let k = 0; k < longest; k++) {
    for (let input = 0; input < lists.length; input++)
      if (k < lists[input].length) yield { input, place: lists[input][k] };
  }
}

/** The longest triangles take the most rounds to flip away. */
function longestFirst({ vertex, triangleCount, points: { x, y } }: Triangulation): Int32Array {
  const squared = (p: number, q: number): number => (x[p] - x[q]) ** 2 + (y[p] - y[q]) ** 2;
  const sizes = new Float64Array(triangleCount).map((_, t) => {
    const [a, b, c] = [vertex[3 * t], vertex[3 * t + 1], vertex[3 * t + 2]];
    return squared(a, b) + squared(b, c) + squared(c, a);
  });
  return Int32Array.from(sizes.keys()).sort((t, u) => sizes[u] - sizes[t]);
}
