import type { Summary } from '../src/page-data';
import { gapPercent, percentText, plural } from '../src/text';
import { byId } from './dom';

/** The objective, the bound and the gap, and where the bound comes from. */
export function showFigures(summary: Summary): void {
  const { uid, x, lengths, proof, overview } = summary;
  const lowerBound = proof ? Math.max(proof.lowerBound, summary.lowerBound ?? 0) : summary.lowerBound;
  const objective = lengths.reduce((sum, length) => sum + length, 0);
  byId('uid').textContent = uid;
  byId('size').textContent = `${plural(x.length, 'point')}, ${plural(lengths.length, 'input')}`;
  byId('objective').textContent = String(objective);
  byId('bound').textContent = String(lowerBound ?? '–');
  byId('gap').textContent = lowerBound === undefined ? '–' : String(objective - lowerBound);
  if (lowerBound !== undefined)
    byId('gap-percent').textContent = percentText(gapPercent(objective, lowerBound));
  byId('bound-source').textContent = `The solution is verified. ${boundSource(summary)}`;
  if (overview !== undefined) {
    byId('overview').hidden = false;
    byId('overview').setAttribute('href', encodeURIComponent(overview));
  }
}

function boundSource({ lowerBound, proof }: Summary): string {
  if (proof && proof.lowerBound >= (lowerBound ?? 0))
    return 'The bound is as its proof states it, which this report has not checked.';
  if (lowerBound === undefined) return 'Its file states no usable lower bound.';
  const rest = proof ? ` The proof is of only ${proof.lowerBound}, and this report has not checked it.` : '';
  return `The bound is as its file states it.${rest}`;
}
