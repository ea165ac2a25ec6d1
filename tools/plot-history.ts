// Prints an SVG of a solution's objective and bound over time, beside other results: SOLUTION [LABEL=OBJECTIVE …]
import { InputError, readSolution } from '@flipcenter/problem';
import { z } from 'zod';

const SIZE = { width: 760, height: 320, left: 50, right: 210, top: 34, bottom: 44 };
/** The plot shows the values within this share of the last objective, and any other result. */
const RANGE = 0.15;

const gain = z.object({ seconds: z.number(), objective: z.number().nullable(), lower_bound: z.number() });
type Gain = z.infer<typeof gain>;

interface Result {
  readonly label: string;
  readonly objective: number;
}

function plot(title: string, history: readonly Gain[], others: readonly Result[]): string {
  const { width, height, left, right, top, bottom } = SIZE;
  const last = history[history.length - 1];
  const objective = last.objective ?? last.lower_bound;
  const end = 1.05 * Math.max(1, last.seconds);
  const low = (1 - RANGE) * objective;
  const high = Math.max((1 + RANGE) * objective, ...others.map((other) => 1.02 * other.objective));
  const x = (seconds: number): number => Math.round(left + ((width - left - right) * seconds) / end);
  const y = (value: number): number =>
    Math.round(
      top + ((height - top - bottom) * (high - Math.max(low, Math.min(high, value)))) / (high - low),
    );
  const text = (at: [number, number], words: string, more = ''): string =>
    `<text x="${at[0]}" y="${at[1]}" ${more}>${words.replaceAll('&', '&amp;').replaceAll('<', '&lt;')}</text>`;
  const curve = (valueOf: (gain: Gain) => number | null, color: string): string => {
    const shown = history.filter((one) => (valueOf(one) ?? 0) >= low && (valueOf(one) ?? 0) <= high);
    const steps = shown.map(
      (one, k) => `${k === 0 ? `M${x(one.seconds)} ` : `H${x(one.seconds)}V`}${y(valueOf(one) ?? 0)}`,
    );
    return shown.length === 0
      ? ''
      : `<path d="${steps.join('')}H${x(end)}" fill="none" stroke="${color}" stroke-width="2"/>`;
  };
  // Labels keep a line's height apart, from the highest value down.
  const labels = [
    ...others.map((other) => ({
      value: other.objective,
      words: `${other.label}: ${other.objective}`,
      color: '#666',
    })),
    { value: objective, words: `objective: ${objective}`, color: '#c2410c' },
    { value: last.lower_bound, words: `lower bound: ${last.lower_bound}`, color: '#1d4ed8' },
  ].sort((a, b) => b.value - a.value);
  let above = 0;
  return [
    `<svg xmlns="http://www.w3.org/2000/svg" viewBox="0 0 ${width} ${height}" font-family="sans-serif" font-size="13">`,
    `<rect width="${width}" height="${height}" fill="white"/>`,
    text([left, 20], title, 'font-weight="bold"'),
    `<path d="M${left} ${top}V${y(low)}H${x(end)}" fill="none" stroke="#333"/>`,
    ...ticks(low, high).map((value) => text([left - 6, y(value) + 4], `${value}`, 'text-anchor="end"')),
    ...ticks(0, end).map((seconds) =>
      text([x(seconds), y(low) + 18], `${seconds} s`, 'text-anchor="middle"'),
    ),
    ...others.map(
      (other) => `<path d="M${left} ${y(other.objective)}H${x(end)}" stroke="#999" stroke-dasharray="4 4"/>`,
    ),
    curve((one) => one.objective, '#c2410c'),
    curve((one) => one.lower_bound, '#1d4ed8'),
    ...labels.map(({ value, words, color }) =>
      text([x(end) + 8, (above = Math.max(above + 15, y(value) + 4))], words, `fill="${color}"`),
    ),
    '</svg>',
  ].join('\n');
}

/** Some round numbers in a range. */
function ticks(low: number, high: number): number[] {
  const unit = 10 ** Math.floor(Math.log10((high - low) / 4));
  const step = unit * ([1, 2, 5].find((factor) => (high - low) / (factor * unit) <= 8) ?? 10);
  const first = Math.ceil(low / step);
  return Array.from({ length: Math.floor(high / step) - first + 1 }, (_, k) =>
    Number(((first + k) * step).toPrecision(9)),
  );
}

try {
  const [path, ...pairs] = process.argv.slice(2);
  const others = pairs.map((pair) => ({ label: pair.split('=')[0], objective: Number(pair.split('=')[1]) }));
  if (!path || others.some(({ objective }) => !(objective > 0)))
    throw new InputError('give a solution file, and then any other results as LABEL=OBJECTIVE');
  const { uid, meta } = readSolution(path);
  const history = z.object({ history: z.array(gain).min(1) }).safeParse(meta).data?.history;
  if (!history)
    throw new InputError(`${path}: its meta has no history; only flipcenter's own solutions have one`);
  console.log(plot(uid, history, others));
} catch (error) {
  if (!(error instanceof InputError)) throw error;
  console.error(`error: ${error.message}`);
  process.exitCode = 2;
}
