// The two charts of the overview, as SVG text. Each instance is a mark that links to its report.
import { escaped } from './document';
import { isOpen, linkTo, sizeOf, type OverviewRow } from './overview-rows';
import { gapPercent, percentText } from './text';
import { roundStep, ticksBetween } from './ticks';

const CHART = { width: 420, height: 290, left: 52, right: 400, top: 12, bottom: 242 };

interface Axis {
  readonly ticks: readonly number[];
  readonly label: (tick: number) => string;
  /** Where a value lies, from 0 at the axis's start to 1 at its end. */
  readonly share: (value: number) => number;
}

/** Each objective as a dot, with a line down to its bound. */
export function objectiveChart(rows: readonly OverviewRow[]): string {
  const axis = logAxis(rows.flatMap(({ objective, lowerBound }) => [objective, lowerBound]));
  return chart('Objective and bound against size', rows, axis, ({ objective, lowerBound }, x, y) => {
    const bound = `<path d="M${x} ${y(objective)}V${y(lowerBound)}m-4 0h8"/>`;
    return `${lowerBound < objective ? bound : ''}${dot(x, y(objective))}`;
  });
}

export function gapChart(rows: readonly OverviewRow[]): string {
  const gapOf = ({ objective, lowerBound }: OverviewRow): number => gapPercent(objective, lowerBound);
  const widest = rows.reduce((most, row) => Math.max(most, gapOf(row)), 1);
  const step = roundStep(widest / 5);
  const end = step * Math.ceil(widest / step);
  const axis: Axis = {
    ticks: ticksBetween(0, end + step / 2, step),
    label: (tick) => `${tick}%`,
    share: (value) => value / end,
  };
  return chart('Gap against size', rows, axis, (row, x, y) => dot(x, y(gapOf(row))));
}

function dot(x: number, y: number): string {
  return `<circle cx="${x}" cy="${y}" r="3.5"/>`;
}

function chart(
  name: string,
  rows: readonly OverviewRow[],
  values: Axis,
  markOf: (row: OverviewRow, x: number, y: (value: number) => number) => string,
): string {
  const { width, height, left, right, top, bottom } = CHART;
  const sizes = logAxis(rows.map(sizeOf));
  const x = (size: number): number => Number((left + (right - left) * sizes.share(size)).toFixed(1));
  const y = (value: number): number => Number((bottom - (bottom - top) * values.share(value)).toFixed(1));
  const grid = [
    ...values.ticks.map(
      (tick) =>
        `<path d="M${left} ${y(tick)}H${right}"/><text x="${left - 8}" y="${y(tick) + 4}" text-anchor="end">${values.label(tick)}</text>`,
    ),
    ...sizes.ticks.map(
      (tick) =>
        `<path d="M${x(tick)} ${top}V${bottom}"/><text x="${x(tick)}" y="${bottom + 21}">${sizes.label(tick)}</text>`,
    ),
    `<text x="${(left + right) / 2}" y="${height - 6}">points × inputs</text>`,
  ];
  // Open instances come last, so that they lie on top. The table is the way through by keyboard.
  const marks = rows
    .toSorted((a, b) => Number(isOpen(a)) - Number(isOpen(b)))
    .map((row) => {
      const gap = percentText(gapPercent(row.objective, row.lowerBound));
      const title = escaped(`${row.uid}: objective ${row.objective}, bound ${row.lowerBound}, gap ${gap}`);
      const link = `href="${linkTo(row)}" class="${isOpen(row) ? 'open' : 'optimal'}" tabindex="-1"`;
      return `<a ${link}><title>${title}</title>${markOf(row, x(sizeOf(row)), y)}</a>`;
    });
  return `<svg viewBox="0 0 ${width} ${height}" role="group" aria-label="${name}">
<g class="grid" text-anchor="middle">${grid.join('')}</g>
${marks.join('\n')}
</svg>`;
}

/** From one power of ten to another. Such an axis has no 0, so a 0 gets a tick of its own, a little below 1. */
function logAxis(values: readonly number[]): Axis {
  const exponentOf = (value: number): number => (value === 0 ? -0.5 : Math.log10(value));
  const least = values.reduce((a, b) => Math.min(a, b));
  const most = values.reduce((a, b) => Math.max(a, b));
  const start = least === 0 ? exponentOf(0) : Math.floor(exponentOf(least));
  const end = Math.max(Math.ceil(exponentOf(most)), Math.floor(start) + 1);
  const powers = ticksBetween(start, end, 1).map((exponent) => 10 ** exponent);
  return {
    ticks: least === 0 ? [0, ...powers] : powers,
    label: (tick) => tick.toLocaleString('en', { notation: 'compact' }),
    share: (value) => (exponentOf(value) - start) / (end - start),
  };
}
