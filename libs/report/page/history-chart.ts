import type { Step } from '../src/page-data';
import { roundStep, ticksBetween } from '../src/ticks';
import { svg } from './dom';

const CHART = { width: 318, height: 170, top: 24, bottom: 144 };
const LABEL = { size: 11, digit: 7, line: 14, space: 7 };
const DOT_RADIUS = 3;
const GRAY = '#5b6773';
const SERIES = [
  { key: 'objective', name: 'objective', dashes: 'none' },
  { key: 'lower_bound', name: 'bound', dashes: '4 3' },
] as const;
const TIME_UNITS = [
  { name: 'h', seconds: 3600 },
  { name: 'min', seconds: 60 },
  { name: 's', seconds: 1 },
];

interface Change {
  readonly step: Step;
  readonly value: number;
}

/** The objective and the bound as stairs over time. Each ends in a label with its last value. */
export function historyChart(history: readonly Step[], colorOf: (step: Step) => string): SVGElement {
  const { width, height, top, bottom } = CHART;
  const end = history[history.length - 1].seconds || 1;
  const series = SERIES.map((line) => ({ ...line, changes: changesOf(history, line.key, end) })).filter(
    ({ changes }) => changes.length > 0,
  );
  const values = series.flatMap(({ changes }) => changes.map(({ value }) => value));
  const most = Math.max(1, ...values);
  const least = Math.min(most - 1, ...values);
  const left = LABEL.digit * Math.max(2, String(most).length) + 2 * LABEL.space;
  const right = width - left;
  const x = (seconds: number): number => left + ((right - left) * seconds) / end;
  const y = (value: number): number => bottom - ((bottom - top) * (value - least)) / (most - least);

  const valueAxis = ticksBetween(least, most, roundStep(Math.max(1, (most - least) / 5))).flatMap((value) => [
    svg('path', { d: `M${left} ${y(value)}H${right}`, stroke: '#e3e8ec' }),
    label(String(value), left - LABEL.space, y(value), 'end'),
  ]);
  const unit = TIME_UNITS.find(({ seconds }) => end >= 3 * seconds) ?? TIME_UNITS[TIME_UNITS.length - 1];
  const span = end / unit.seconds;
  const timeAxis = ticksBetween(0, span, roundStep(span / 4)).flatMap((time) => [
    svg('path', { d: `M${x(time * unit.seconds)} ${bottom + 6}v4`, stroke: '#c3cbd3' }),
    label(time === 0 ? '0' : `${time} ${unit.name}`, x(time * unit.seconds), height - 8, 'middle'),
  ]);

  const lines = series.flatMap(({ name, dashes, changes }) => {
    const stairs = changes.map(({ step, value }, i) =>
      i === 0 ? `M${x(step.seconds)} ${y(value)}` : `H${x(step.seconds)}V${y(value)}`,
    );
    const placeOf = ({ step, value }: Change): [number, number] => [x(step.seconds), y(value)];
    return [
      svg('path', {
        d: `${stairs.join('')}H${right}`,
        fill: 'none',
        stroke: GRAY,
        'stroke-dasharray': dashes,
      }),
      ...withRoomForDots(changes, placeOf).map(({ step, value }) =>
        svg('circle', { cx: x(step.seconds), cy: y(value), r: DOT_RADIUS, fill: colorOf(step) }, [
          svg('title', {}, [`${step.strategy ?? ''}: ${name} ${value} at ${step.seconds.toFixed(2)} s`]),
        ]),
      ),
    ];
  });

  // The two last values are close in any good run, so their labels move apart.
  const lastValues = [...new Set(series.map(({ changes }) => changes[changes.length - 1].value))];
  const lastLabels = lastValues
    .sort((a, b) => b - a)
    .map((value, i) => {
      const upperY = Math.min(y(lastValues[0]), bottom - (lastValues.length - 1) * LABEL.line);
      const atY = i === 0 ? upperY : Math.max(y(value), upperY + LABEL.line);
      return label(String(value), right + LABEL.space, atY, 'start', '#1f2933');
    });

  return svg(
    'svg',
    { viewBox: `0 0 ${width} ${height}`, role: 'img', 'aria-label': 'Objective and bound over time' },
    [
      ...valueAxis,
      ...timeAxis,
      svg('path', { d: `M${left} ${bottom + 6}H${right}`, stroke: '#c3cbd3' }),
      label('— objective  ·  - - bound', width / 2, 7, 'middle'),
      ...lines,
      ...lastLabels,
    ],
  );
}

function label(text: string, x: number, y: number, anchor: string, fill = GRAY): SVGElement {
  return svg('text', { x, y, dy: '0.35em', 'text-anchor': anchor, 'font-size': LABEL.size, fill }, [text]);
}

/**
 * The steps at which one figure changed, and of those within one pixel only the last.
 * The others, and a bound of 0, would only flatten the chart.
 */
function changesOf(history: readonly Step[], key: 'objective' | 'lower_bound', end: number): Change[] {
  const pixelOf = ({ step }: Change): number => Math.floor((CHART.width * step.seconds) / end);
  return history
    .flatMap((step) => {
      const value = step[key];
      return typeof value === 'number' && (value > 0 || key === 'objective') ? [{ step, value }] : [];
    })
    .filter(({ value }, i, all) => value !== all[i - 1]?.value)
    .filter((change, i, all) => i === all.length - 1 || pixelOf(all[i + 1]) > pixelOf(change));
}

/** Leaves out each change whose dot would touch that of a later one. */
function withRoomForDots(
  changes: readonly Change[],
  placeOf: (change: Change) => [number, number],
): Change[] {
  const kept: Change[] = [];
  let [laterX, laterY] = [Infinity, Infinity];
  for (const change of changes.toReversed()) {
    const [x, y] = placeOf(change);
    if (Math.hypot(laterX - x, laterY - y) <= 2 * DOT_RADIUS + 1) continue;
    kept.unshift(change);
    [laterX, laterY] = [x, y];
  }
  return kept;
}
