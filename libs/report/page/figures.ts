import type { Summary } from '../src/page-data';
import { gapPercent, percentText, plural } from '../src/text';
import { byId } from './dom';

/** The objective, the bound and the gap, and where the bound comes from. */
export function showFigures({ uid, x, lengths, lowerBound }: Summary): void {
  const objective = lengths.reduce((sum, length) => sum + length, 0);
  byId('uid').textContent = uid;
  byId('size').textContent = `${plural(x.length, 'point')}, ${plural(lengths.length, 'input')}`;
  byId('objective').textContent = String(objective);
  byId('bound').textContent = String(lowerBound ?? '–');
  byId('gap').textContent = lowerBound === undefined ? '–' : String(objective - lowerBound);
  if (lowerBound !== undefined)
    byId('gap-percent').textContent = percentText(gapPercent(objective, lowerBound));
  byId('bound-source').textContent =
    lowerBound === undefined
      ? 'The solution is verified. Its file states no usable lower bound.'
      : 'The solution is verified. The bound is as its file states it.';
}
