import { DOCUMENT_END, documentStart, escaped } from './document';
import { gapChart, objectiveChart } from './overview-charts';
import { isOpen, linkTo, rowsElement, sizeOf, type OverviewRow } from './overview-rows';
import { gapPercent, percentText, plural } from './text';

const STYLE = `
body { max-width: 1100px; margin: 0 auto; padding: 14px 16px; font: 14px/1.4 system-ui, sans-serif; color: #1f2933; background: #fff; }
h1 { margin: 0; font-size: 17px; }
h2 { margin: 18px 0 6px; font-size: 14px; }
.note, dt, th { color: #5b6773; font-size: 12px; font-weight: normal; }
dl { display: flex; flex-wrap: wrap; gap: 4px 28px; margin: 10px 0; }
dd { margin: 0; font-size: 24px; font-weight: 600; }
dd small { font-size: 14px; font-weight: normal; }
#charts { display: grid; grid-template-columns: repeat(auto-fit, minmax(min(340px, 100%), 1fr)); gap: 0 32px; }
svg { display: block; max-width: 540px; }
.grid path { stroke: #e3e8ec; }
.grid text { font-size: 11px; fill: #5b6773; }
.optimal { color: #0b63b6; }
.open { color: #d9480f; }
svg a circle { fill: currentColor; fill-opacity: 0.7; }
svg a path { fill: none; stroke: currentColor; }
svg a:hover { color: #111; }
table { width: 100%; border-collapse: collapse; font-size: 13px; font-variant-numeric: tabular-nums; }
th, td { padding: 2px 0 2px 8px; text-align: right; border-bottom: 1px solid #eef2f6; }
th { position: sticky; top: 0; background: #fff; }
th:first-child, td:first-child { padding-left: 0; text-align: left; overflow-wrap: anywhere; }
tbody tr:hover { background: #f7f9fb; }
@media (max-width: 480px) { table, th { font-size: 11px; } th, td { padding-left: 4px; } }
`;

/** One HTML file on all instances of a batch, each linked to its report. It needs no script and no network. */
export function overviewHtml(rows: readonly OverviewRow[]): string {
  const title = plural(rows.length, 'instance');
  const content =
    rows.length === 0 ? '<p>No instance is finished yet.</p>' : totals(rows) + charts(rows) + table(rows);
  return `${documentStart(title, STYLE)}\n<h1>${title}</h1>\n${content}\n${rowsElement(rows)}${DOCUMENT_END}`;
}

function totals(rows: readonly OverviewRow[]): string {
  const objective = rows.reduce((sum, row) => sum + row.objective, 0);
  const bound = rows.reduce((sum, row) => sum + row.lowerBound, 0);
  const percent = escaped(percentText(gapPercent(objective, bound)));
  return `<dl>
<div><dt>Sum of objectives</dt><dd>${objective}</dd></div>
<div><dt>Sum of bounds</dt><dd>${bound}</dd></div>
<div><dt>Gap</dt><dd>${objective - bound} <small>${percent}</small></dd></div>
<div><dt>Without a gap</dt><dd>${rows.filter((row) => !isOpen(row)).length} <small>of ${rows.length}</small></dd></div>
</dl>
<p class="note">The bounds are as the runs stated them. This page has not checked them.</p>`;
}

function charts(rows: readonly OverviewRow[]): string {
  return `<div id="charts">
<section id="objectives"><h2>Objective and bound</h2>${objectiveChart(rows)}</section>
<section id="gaps"><h2>Gap, as a percentage of the objective</h2>${gapChart(rows)}</section>
</div>
<p class="note"><span class="optimal">●</span> no gap &nbsp; <span class="open">●</span> a gap, with a line down to the bound.
A dot opens its report. Dots can cover each other, and the table has them all.</p>`;
}

function table(rows: readonly OverviewRow[]): string {
  const gapOf = (row: OverviewRow): number => gapPercent(row.objective, row.lowerBound);
  const lines = rows
    .toSorted(
      (a, b) =>
        gapOf(b) - gapOf(a) || sizeOf(b) - sizeOf(a) || a.uid.localeCompare(b.uid, 'en', { numeric: true }),
    )
    .map((row) => {
      const { points, inputs, objective, lowerBound } = row;
      const figures = [
        points,
        inputs,
        objective,
        lowerBound,
        objective - lowerBound,
        escaped(percentText(gapOf(row))),
      ];
      const cells = [`<a href="${linkTo(row)}">${escaped(row.uid)}</a>`, ...figures];
      return `<tr>${cells.map((cell) => `<td>${cell}</td>`).join('')}</tr>`;
    });
  const heads = ['Instance', 'Points', 'Inputs', 'Objective', 'Bound', 'Gap', '%'];
  return `<h2>All instances <span class="note">widest gap first, then largest first</span></h2>
<table>
<thead><tr>${heads.map((head) => `<th>${head}</th>`).join('')}</tr></thead>
<tbody>
${lines.join('\n')}
</tbody>
</table>`;
}
