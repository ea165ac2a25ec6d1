import type { PageFact, PathData, Summary } from '../src/page-data';
import { colorAt } from './colors';
import { jsonIn } from './dom';
import { Replay } from './replay';

/** What the plane shows of a fact. */
export interface FactMarks {
  /** The points of the stuck triangle, or none. */
  readonly triangle: readonly number[];
  /** The points of the window, or none. */
  readonly window: readonly number[];
  /** For each input of the fact, its edges that cross the triangle or lie in the window. */
  readonly inputs: readonly { input: number; color: string; edges: readonly number[] }[];
}

export function hasPlace({ root, windowIndex }: PageFact): boolean {
  return root !== undefined || windowIndex !== undefined;
}

export function marksOf(fact: PageFact, summary: Summary): FactMarks {
  const triangle = fact.root?.triangle ?? [];
  const window = fact.windowIndex === undefined ? [] : (summary.proof?.windows[fact.windowIndex] ?? []);
  const inWindow = new Set(window);
  const isMarked = (u: number, v: number): boolean =>
    (inWindow.has(u) && inWindow.has(v)) ||
    triangle.some((corner, k) => cross(summary, [u, v], [corner, triangle[(k + 1) % 3]]));

  const markedEdges = (input: number): number[] => {
    const replay = new Replay(summary, jsonIn<PathData>(`path-${input}`));
    replay.windTo(0);
    const { settled, others } = replay.edges();
    return settled.concat(others).filter((_, i, ends) => isMarked(ends[i & ~1], ends[i | 1]));
  };
  return {
    triangle,
    window,
    // The root's own input crosses nothing. Rounded coordinates could make it seem to.
    inputs: fact.inputs.map((input, k) => ({
      input,
      color: colorAt(k),
      edges: hasPlace(fact) && input !== fact.root?.input ? markedEdges(input) : [],
    })),
  };
}

/** Whether two edges cross, by the page's rounded coordinates. That is good enough for a picture. */
function cross({ x, y }: Summary, [a, b]: [number, number], [c, d]: [number, number]): boolean {
  const side = (p: number, q: number, r: number): number =>
    Math.sign((x[q] - x[p]) * (y[r] - y[p]) - (y[q] - y[p]) * (x[r] - x[p]));
  return side(a, b, c) * side(a, b, d) < 0 && side(c, d, a) * side(c, d, b) < 0;
}
