import { CORNERS } from '../src/page-data';
import type { FactMarks } from './fact-marks';
import type { Replay } from './replay';

/** Shapes of one style. The canvas and the SVG export both draw these, so they show the same. */
export interface Layer {
  readonly id: string;
  /** Point indices, `corners` to a shape: 1 for marked points, 2 for lines, and more for polygons. */
  readonly shapes: ArrayLike<number>;
  readonly corners: number;
  readonly color: string;
  /** The width of the lines in pixels. Without it the shapes are filled. */
  readonly width?: number;
  readonly dashed?: boolean;
}

export const LEGEND = {
  settled: { color: '#2b3640', text: 'edge of the center' },
  others: { color: '#aab4be', text: 'other edge' },
  removed: { color: '#d9480f', text: 'removed by this round' },
  added: { color: '#0b63b6', text: 'added by this round' },
  chain: { color: '#7b2cbf', text: 'longest chain' },
};

/** While a fact is chosen, the triangulation steps back. */
const FACT_COLORS = { edges: '#c3cbd3', fill: '#ffe066', outline: '#111111' };

interface LegendItem {
  /** That of the line before the text, if there is one. */
  readonly color?: string;
  readonly text: string;
}

/** What the colors of a scene mean. */
export function legendOf(marks: FactMarks | undefined): LegendItem[] {
  if (!marks) return Object.values(LEGEND);
  const legend: LegendItem[] = [{ color: FACT_COLORS.edges, text: 'edge' }];
  if (marks.triangle.length > 0) {
    legend.push({ color: FACT_COLORS.outline, text: 'stuck triangle' });
    legend.push({ text: "in an input's color: its edges across the triangle" });
  } else if (marks.window.length > 0) {
    legend.push({ text: '■ point of the window' }, { text: "in an input's color: its edges in the window" });
  }
  return legend;
}

/**
 * The triangulation that the replay of the input `shown` has reached, under the place of a fact.
 * That input's marked edges are in its color. If it has none, as the root's input, those of all inputs are.
 */
export function factSceneOf(replay: Replay, shown: number, { triangle, window, inputs }: FactMarks): Layer[] {
  const { settled, others } = replay.edges();
  const own = inputs.filter(({ input, edges }) => input === shown && edges.length > 0);
  return [
    { id: 'stuck-area', shapes: triangle, corners: 3, color: FACT_COLORS.fill },
    { id: 'edges', shapes: settled.concat(others), corners: 2, color: FACT_COLORS.edges, width: 1 },
    ...(own.length > 0 ? own : inputs).map(({ input, color, edges }) => ({
      id: `input-${input}`,
      shapes: edges,
      corners: 2,
      color,
      width: 1.5,
    })),
    // The triangles of an input are often slivers, which only a wide line makes visible.
    { id: 'stuck-halo', shapes: triangle, corners: 3, color: FACT_COLORS.fill, width: 7 },
    { id: 'stuck', shapes: triangle, corners: 3, color: FACT_COLORS.outline, width: 2 },
    { id: 'stuck-points', shapes: triangle, corners: 1, color: FACT_COLORS.outline },
    { id: 'window', shapes: window, corners: 1, color: FACT_COLORS.outline },
  ];
}

/** The triangulation that the replay has reached, with the flips of its next round marked. */
export function sceneOf(replay: Replay, showChain: boolean): Layer[] {
  const { settled, others } = replay.edges();
  const flips = replay.rounds[replay.played] ?? [];
  const chain = showChain ? replay.chain : [];
  const chainFlips = chain.flatMap((place) => replay.quadrilateral(place));
  const chainNow = chain.flatMap((place) =>
    place.round === replay.played ? replay.quadrilateral(place) : [],
  );
  return [
    { id: 'chain-area', shapes: chainFlips, corners: CORNERS, color: '#f3eafc' },
    { id: 'flips', shapes: flips, corners: CORNERS, color: '#ffedc7' },
    { id: 'chain-flip', shapes: chainNow, corners: CORNERS, color: '#dcbcf7' },
    { id: 'others', shapes: others, corners: 2, color: LEGEND.others.color, width: 1 },
    { id: 'settled', shapes: settled, corners: 2, color: LEGEND.settled.color, width: 1 },
    { id: 'removed', shapes: diagonals(flips, 0), corners: 2, color: LEGEND.removed.color, width: 2 },
    {
      id: 'added',
      shapes: diagonals(flips, 1),
      corners: 2,
      color: LEGEND.added.color,
      width: 1.5,
      dashed: true,
    },
    { id: 'chain', shapes: chainFlips, corners: CORNERS, color: LEGEND.chain.color, width: 1, dashed: true },
  ];
}

function diagonals(quadrilaterals: ArrayLike<number>, from: 0 | 1): number[] {
  return Array.from({ length: quadrilaterals.length / 2 }, (_, i) => quadrilaterals[2 * i + from]);
}
