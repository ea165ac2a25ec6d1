import { plural } from '../src/text';
import { byId, html } from './dom';

/** The widths that the text of the bars needs, in pixels. */
const WIDTH = { row: 318, digit: 6, space: 3 };
/** The bars of all rows together are about this many pixels high, so that 200 inputs fit in view. */
const HEIGHT = { allRows: 100, least: 12, most: 56 };
/** With narrow bars, only every fifth shows its input's number. */
const NUMBERED_EVERY = 5;

/** A bar for each path, side by side in rows. A click on one chooses its input. */
export function showLengths(lengths: readonly number[], choose: (input: number) => void): void {
  const longest = Math.max(1, ...lengths);
  const fitting = WIDTH.row / (WIDTH.digit * Math.max(2, String(longest).length) + WIDTH.space);
  const columns = Math.min(lengths.length, NUMBERED_EVERY * Math.floor(fitting / NUMBERED_EVERY));
  const rows = Math.ceil(lengths.length / columns);
  const height = Math.max(HEIGHT.least, Math.min(HEIGHT.most, HEIGHT.allRows / rows));
  byId('lengths').style.setProperty('--columns', String(columns));
  for (const [input, length] of lengths.entries()) {
    const title = `Input ${input}: ${plural(length, 'round')}`;
    const numbered = rows === 1 || input % NUMBERED_EVERY === 0;
    const bar = html('button', { title, 'aria-label': title }, [
      html('span', {}, [numbered ? String(input) : '']),
      html('i', { style: `height: ${(height * length) / longest}px` }),
      html('span', {}, [String(length)]),
    ]);
    bar.onclick = () => choose(input);
    byId('lengths').append(bar);
  }
}
