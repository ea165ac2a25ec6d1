// The script of the report's page: it joins the controls and keys to the player and the stage.
import type { Summary } from '../src/page-data';
import { plural } from '../src/text';
import { byId, html, jsonIn } from './dom';
import { FactView } from './fact-view';
import { showFigures } from './figures';
import { showHistory } from './history';
import { showLengths } from './lengths';
import { CENTER, Player } from './player';
import { showProof } from './proof-panel';
import { Stage } from './stage';

const ZOOM_STEP = 1.4;
const PAN_PIXELS = 80;

const summary = jsonIn<Summary>('summary');
const stage = new Stage(summary);
const player = new Player(summary, stage);
const factView = new FactView(summary, player, stage);

function exportSvg(): void {
  const href = URL.createObjectURL(new Blob([stage.asSvg()], { type: 'image/svg+xml' }));
  const stem = summary.uid.replace(/[^\p{L}\p{N}_-]+/gu, '_').slice(0, 100);
  html('a', { href, download: `${stem}-${player.viewName()}.svg` }).click();
  URL.revokeObjectURL(href);
}

const actions: { keys: string[]; button?: string; run: () => void }[] = [
  { keys: ['ArrowLeft'], button: 'back', run: () => player.goTo(player.played - 1) },
  { keys: ['ArrowRight'], button: 'forward', run: () => player.goTo(player.played + 1) },
  { keys: ['Home'], run: () => player.goTo(0) },
  { keys: ['End'], run: () => player.goTo(Infinity) },
  { keys: [' '], button: 'play', run: () => player.playOrPause() },
  { keys: ['ArrowUp'], run: () => player.choose(player.input - 1) },
  { keys: ['ArrowDown'], run: () => player.choose(player.input + 1) },
  { keys: ['c'], run: () => player.choose(CENTER) },
  { keys: ['z'], button: 'zoom-chain', run: () => player.zoomToChain() },
  { keys: [], button: 'zoom-fact', run: () => factView.zoom() },
  { keys: ['Escape'], button: 'close-fact', run: () => factView.close() },
  { keys: ['0'], button: 'fit', run: () => stage.fit() },
  { keys: ['+', '='], run: () => stage.zoom(ZOOM_STEP) },
  { keys: ['-'], run: () => stage.zoom(1 / ZOOM_STEP) },
  { keys: ['Shift+ArrowLeft'], run: () => stage.pan(PAN_PIXELS, 0) },
  { keys: ['Shift+ArrowRight'], run: () => stage.pan(-PAN_PIXELS, 0) },
  { keys: ['Shift+ArrowUp'], run: () => stage.pan(0, PAN_PIXELS) },
  { keys: ['Shift+ArrowDown'], run: () => stage.pan(0, -PAN_PIXELS) },
  { keys: ['s'], button: 'export', run: exportSvg },
];

for (const { button, run } of actions) if (button) byId(button).onclick = run;
document.onkeydown = (event) => {
  const key = event.shiftKey && event.key.startsWith('Arrow') ? `Shift+${event.key}` : event.key;
  const action = actions.find(({ keys }) => keys.includes(key));
  const togglesBox = key === ' ' && (event.target as Element).matches('[type=checkbox]');
  if (!action || togglesBox || event.ctrlKey || event.metaKey || event.altKey) return;
  event.preventDefault();
  action.run();
};

const choice = byId<HTMLSelectElement>('choice');
choice.append(
  html('option', { value: CENTER }, ['Center']),
  ...summary.lengths.map((length, i) =>
    html('option', { value: i }, [`Input ${i} (${plural(length, 'round')})`]),
  ),
);
choice.onchange = () => player.choose(Number(choice.value));
byId('round').oninput = () => player.goTo(byId<HTMLInputElement>('round').valueAsNumber);
byId('show-chain').onchange = () => player.refresh();

showFigures(summary);
showLengths(summary.lengths, (input) => player.choose(input));
showHistory(summary.history);
if (summary.proof) showProof(summary.proof, summary.lengths, factView);
player.choose(CENTER);
