/** The page before its script fills it. */
export const MARKUP = `
<main>
  <nav aria-label="Player">
    <select id="choice" aria-label="What to show"></select>
    <button id="back" title="One round back (←)" aria-label="One round back">‹</button>
    <button id="play" title="Play or pause (space)">Play</button>
    <button id="forward" title="One round on (→)" aria-label="One round on">›</button>
    <input id="round" type="range" min="0" value="0" aria-label="Rounds played">
    <button id="fit" title="Show all points (0)">Fit</button>
    <button id="export" title="Save the view as SVG (s)">Export SVG</button>
  </nav>
  <section id="fact" aria-live="polite" hidden>
    <p><span class="note">The proof states:</span> <b id="fact-claim"></b></p>
    <p id="fact-note" class="note"></p>
    <p>
      <span id="fact-inputs"></span>
      <button id="zoom-fact">Zoom to it</button>
      <button id="close-fact" title="Back to the flips (Esc)">Close</button>
    </p>
  </section>
  <p id="status" role="status"></p>
  <div id="stage"><canvas id="view" role="img" aria-label="The triangulation"></canvas></div>
  <footer>
    <span id="legend"></span>
    <span class="note">← → rounds · ↑ ↓ inputs · space plays · c center · drag to pan · wheel or + − to zoom</span>
  </footer>
</main>
<aside>
  <a id="overview" class="note" hidden>All instances</a>
  <h1 id="uid"></h1>
  <p id="size" class="note"></p>
  <dl>
    <div><dt>Objective</dt><dd id="objective"></dd></div>
    <div><dt>Lower bound</dt><dd id="bound"></dd></div>
    <div><dt>Gap</dt><dd><span id="gap"></span> <small id="gap-percent"></small></dd></div>
  </dl>
  <p id="bound-source" class="note"></p>
  <h2>Path lengths <span class="note">above the number of each input</span></h2>
  <div id="lengths"></div>
  <section id="proof-section" hidden>
    <h2>The facts behind the bound <span id="proof-bound"></span></h2>
    <p class="note">They are shown as stated, and not checked. <code>flipcenter verify --certificate</code> checks them.</p>
    <p id="held-paths"></p>
    <h2>Pair distances</h2>
    <div id="pairs" class="note">
      <div id="matrix" tabindex="0" role="application" aria-label="Pair distances: the arrows move, and Enter chooses">
        <div id="matrix-extent"><canvas id="matrix-view"></canvas></div>
      </div>
      <p id="matrix-cell" aria-live="polite"></p>
      <p id="matrix-legend"></p>
      <label id="enlarge-label"><input id="enlarge" type="checkbox"> Enlarge the cells</label>
    </div>
    <h2>The cores that matter most</h2>
    <p id="core-order" class="note">
      They are those nearest to this solution. A core's margin is the number of rounds that the paths would have to lose
      before it rules them out. Among equal margins the paths take turns, each with its smallest core first.
    </p>
    <div id="cores"></div>
    <p><button id="more-cores"></button></p>
    <p id="core-count" class="note"></p>
  </section>
  <section id="chain-section">
    <h2>Longest chain</h2>
    <p id="chain-note" class="note"></p>
    <div id="chain"></div>
    <p>
      <label><input id="show-chain" type="checkbox" checked> Mark it</label>
      <button id="zoom-chain" title="Zoom to the chain (z)">Zoom to it</button>
    </p>
  </section>
  <section id="history-section">
    <h2>Over time</h2>
    <div id="chart"></div>
    <label id="every-step-label" class="note"><input id="every-step" type="checkbox"> A row for every step of the bound</label>
    <table>
      <thead><tr><th>Seconds</th><th>Objective</th><th>Bound</th><th>Strategy</th></tr></thead>
      <tbody id="steps"></tbody>
    </table>
  </section>
</aside>
<noscript>This report needs JavaScript.</noscript>
`;

export const STYLE = `
* { box-sizing: border-box; }
body { margin: 0; height: 100vh; display: flex; font: 14px/1.4 system-ui, sans-serif; color: #1f2933; background: #fff; }
main { flex: 1; min-width: 0; display: flex; flex-direction: column; }
nav { display: flex; flex-wrap: wrap; gap: 6px; align-items: center; padding: 10px 14px; border-bottom: 1px solid #dde2e7; }
button, select { font: inherit; color: inherit; padding: 3px 10px; border: 1px solid #c3cbd3; border-radius: 5px; background: #fff; cursor: pointer; }
button:hover:enabled { background: #eef2f6; }
button:disabled { opacity: 0.4; cursor: default; }
#play { width: 5em; }
#round { flex: 1; min-width: 80px; }
#status { margin: 8px 14px 4px; }
#stage { flex: 1; min-height: 0; position: relative; overflow: hidden; cursor: grab; touch-action: none; }
#view { position: absolute; transform-origin: 0 0; }
footer { display: flex; flex-direction: column; padding: 6px 14px; font-size: 12px; }
#legend span { display: inline-block; margin-right: 14px; }
#legend i { display: inline-block; width: 20px; margin-right: 5px; vertical-align: middle; border-top: 2px solid; }
aside { width: 350px; padding: 14px 16px; overflow-y: auto; background: #f7f9fb; border-left: 1px solid #dde2e7; }
h1 { margin: 0; font-size: 17px; overflow-wrap: anywhere; }
h2 { margin: 18px 0 6px; font-size: 14px; }
p { margin: 6px 0; }
.note, dt, th { color: #5b6773; font-size: 12px; font-weight: normal; }
dl { display: flex; flex-wrap: wrap; gap: 0 20px; margin: 10px 0 0; }
dd { margin: 0; font-size: 24px; font-weight: 600; }
dd small { font-size: 14px; font-weight: normal; }
#lengths { display: grid; grid-template-columns: repeat(var(--columns), minmax(0, 40px)); row-gap: 3px; }
#lengths button { display: flex; flex-direction: column-reverse; align-items: center; padding: 0; border: 0; border-radius: 0; font-size: 10px; line-height: 11px; background: none; }
#lengths span:first-child { pointer-events: none; height: 11px; font-size: 9px; color: #5b6773; }
#lengths i { width: 75%; background: #a9b6c3; }
#lengths [aria-current=true] { font-weight: 600; }
#lengths [aria-current=true] i { background: #0b63b6; }
#lengths .in-fact i { background: var(--mark); }
#lengths:has(.in-fact) button:not(.in-fact) { opacity: 0.45; }
#fact { padding: 2px 14px; background: #fffbe8; border-bottom: 1px solid #dde2e7; }
#fact button { margin: 0 3px 3px 0; padding: 0 6px; font-size: 12px; }
#fact-inputs button { color: var(--mark); border-color: var(--mark); }
#fact-inputs button[aria-current=true] { color: #fff; background: var(--mark); }
#matrix { overflow: auto; }
#matrix-view { display: block; position: sticky; top: 0; left: 0; cursor: pointer; }
#matrix-cell { color: #1f2933; }
#matrix-legend span { margin-right: 10px; white-space: nowrap; }
#matrix-legend i { display: inline-block; width: 20px; height: 11px; margin-right: 5px; vertical-align: middle; border: 1px solid #c3cbd3; }
#cores button { display: flex; flex-direction: column; width: 100%; margin-bottom: 4px; padding: 3px 8px; font-size: 12px; text-align: left; }
#cores button[aria-current=true] { background: #fff3bf; border-color: #1f2933; }
#chain { display: flex; flex-wrap: wrap; gap: 3px; }
#chain button { padding: 0 6px; font-size: 12px; }
#chain [aria-current=true] { color: #fff; background: #7b2cbf !important; }
table { width: 100%; border-collapse: collapse; font-size: 12px; font-variant-numeric: tabular-nums; }
th, td { padding: 1px 6px; text-align: right; }
td.unchanged { color: #8a96a3; }
th:last-child, td:last-child { text-align: left; overflow-wrap: anywhere; }
#chart svg { display: block; max-width: 420px; }
@media (min-width: 1280px) {
  .with-proof aside { margin-right: 360px; }
  #proof-section { position: fixed; inset: 0 0 0 auto; width: 360px; padding: 0 16px 14px; overflow-y: auto; background: #f7f9fb; border-left: 1px solid #dde2e7; }
}
@media (max-width: 760px) {
  body { display: block; height: auto; }
  #stage { flex: none; height: min(100vw, 65vh); }
  aside { width: auto; border-left: 0; }
}
`;
