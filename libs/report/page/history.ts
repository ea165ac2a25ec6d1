import type { Step } from '../src/page-data';
import { colorAt } from './colors';
import { byId, html } from './dom';
import { historyChart } from './history-chart';

/** A row of the table: the last of the steps that it stands for, and their number. */
interface Row {
  readonly step: Step;
  readonly count: number;
}

/** A chart and a table of the objective and the bound over time, colored by the strategy behind each step. */
export function showHistory(history: readonly Step[]): void {
  byId('history-section').hidden = history.length === 0;
  if (history.length === 0) return;
  const strategies = [...new Set(history.map((step) => step.strategy))];
  const colorOf = (step: Step): string => colorAt(strategies.indexOf(step.strategy));
  byId('chart').append(historyChart(history, colorOf));

  const folded = foldBounds(history);
  const everyStep = byId<HTMLInputElement>('every-step');
  const fill = (): void =>
    fillTable(everyStep.checked ? history.map((step) => ({ step, count: 1 })) : folded, colorOf);
  byId('every-step-label').hidden = folded.length === history.length;
  everyStep.onchange = fill;
  fill();
}

/** A bound often rises by 1 hundreds of times. Such steps share a row while the objective and the strategy stay. */
function foldBounds(history: readonly Step[]): Row[] {
  const onlyBound = (i: number): boolean => history[i].objective === (history[i - 1]?.objective ?? null);
  const rows: Row[] = [];
  for (const [i, step] of history.entries()) {
    const joins = i > 0 && onlyBound(i) && onlyBound(i - 1) && step.strategy === history[i - 1].strategy;
    rows.push({ step, count: 1 + (joins ? (rows.pop()?.count ?? 0) : 0) });
  }
  return rows;
}

function fillTable(rows: readonly Row[], colorOf: (step: Step) => string): void {
  const body = byId('steps');
  body.replaceChildren();
  for (const [i, { step, count }] of rows.entries()) {
    const figure = (key: 'objective' | 'lower_bound'): HTMLElement => {
      const unchanged = (step[key] ?? 0) === (rows[i - 1]?.step[key] ?? 0);
      return html('td', unchanged ? { class: 'unchanged' } : {}, [String(step[key] ?? '–')]);
    };
    body.append(
      html('tr', {}, [
        html('td', {}, [step.seconds.toFixed(2)]),
        figure('objective'),
        figure('lower_bound'),
        html('td', { style: `color: ${colorOf(step)}` }, [
          step.strategy ?? '',
          count > 1 ? html('span', { class: 'note' }, [`, ${count} steps`]) : '',
        ]),
      ]),
    );
  }
}
