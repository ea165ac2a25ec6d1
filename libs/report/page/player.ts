import { CORNERS, type PathData, type Summary } from '../src/page-data';
import { plural } from '../src/text';
import { byId, html, jsonIn } from './dom';
import type { FactMarks } from './fact-marks';
import { Replay } from './replay';
import { factSceneOf, legendOf, sceneOf } from './scene';
import type { Stage } from './stage';

/** In place of an input's number: the center alone. */
export const CENTER = -1;
const ROUND_MILLISECONDS = 800;

/** Which path is shown and how far it is played, and the controls that say so. */
export class Player {
  input = CENTER;
  /** Those of the chosen fact. They replace the marks of the flips and the chain. */
  marks: FactMarks | undefined;
  private replay: Replay;
  private timer: number | undefined;

  constructor(
    private readonly summary: Summary,
    private readonly stage: Stage,
  ) {
    this.replay = this.replayOf(CENTER);
  }

  get played(): number {
    return this.replay.played;
  }

  choose(input: number): void {
    this.input = Math.max(CENTER, Math.min(input, this.summary.lengths.length - 1));
    this.replay = this.replayOf(this.input);
    this.listChain();
    this.goTo(0);
  }

  goTo(round: number): void {
    this.pause();
    this.replay.windTo(round);
    this.refresh();
  }

  playOrPause(): void {
    if (this.timer !== undefined) return this.goTo(this.played);
    if (this.input === CENTER) this.choose(0);
    if (this.replay.atCenter) this.goTo(0);
    this.timer = setInterval(() => {
      this.replay.windTo(this.played + 1);
      if (this.replay.atCenter) this.pause();
      this.refresh();
    }, ROUND_MILLISECONDS);
    this.refresh();
  }

  zoomToChain(): void {
    const { replay } = this;
    if (replay.chain.length > 0) this.stage.fit(replay.chain.flatMap((place) => replay.quadrilateral(place)));
  }

  /** Names the view, for a file. */
  viewName(): string {
    return this.input === CENTER ? 'center' : `input-${this.input}-after-${this.played}`;
  }

  refresh(): void {
    const { replay, input, played, marks } = this;
    const slider = byId<HTMLInputElement>('round');
    slider.max = String(replay.rounds.length);
    slider.value = String(played);
    slider.disabled = replay.rounds.length === 0;
    byId<HTMLSelectElement>('choice').value = String(input);
    byId<HTMLButtonElement>('back').disabled = played === 0;
    byId<HTMLButtonElement>('forward').disabled = replay.atCenter;
    byId('play').textContent = this.timer === undefined ? 'Play' : 'Pause';
    byId('chain-section').hidden = replay.rounds.length === 0 || marks !== undefined;
    byId('status').textContent = this.status();
    markCurrent('lengths', (i) => i === input);
    markCurrent('chain', (i) => replay.chain[i].round === played);
    markCurrent('fact-inputs', (_, button) => button.getAttribute('data-input') === String(input));
    byId('legend').replaceChildren(
      ...legendOf(marks).flatMap(({ color, text }) => [
        html('span', {}, [color ? html('i', { style: `color: ${color}` }) : '', text]),
        ' ',
      ]),
    );
    const showChain = byId<HTMLInputElement>('show-chain').checked;
    this.stage.show(marks ? factSceneOf(replay, input, marks) : sceneOf(replay, showChain));
  }

  private pause(): void {
    clearInterval(this.timer);
    this.timer = undefined;
  }

  private replayOf(input: number): Replay {
    return new Replay(
      this.summary,
      input === CENTER ? { rounds: [], chain: [] } : jsonIn<PathData>(`path-${input}`),
    );
  }

  private status(): string {
    const { rounds, played, atCenter } = this.replay;
    if (this.input === CENTER) return 'The center. Choose an input to play its path.';
    if (atCenter) return `Input ${this.input}: at the center after ${plural(played, 'round')}.`;
    if (this.marks) return `Input ${this.input} after ${played} of its ${plural(rounds.length, 'round')}.`;
    const flips = plural(rounds[played].length / CORNERS, 'flip');
    return `Input ${this.input}, round ${played + 1} of ${rounds.length}: ${flips}.`;
  }

  private listChain(): void {
    const { replay } = this;
    const { chain, rounds } = replay;
    byId('chain-note').textContent =
      chain.length === rounds.length
        ? 'Each of these flips needs a triangle that the one before makes, so they take a round each.'
        : `It has only ${plural(chain.length, 'flip')}: the same flips would fit in fewer rounds than this path takes.`;
    const buttons = chain.map((place) => {
      const [u, r, v, s] = replay.quadrilateral(place);
      const title = `Round ${place.round + 1}: edge ${u}–${v} becomes ${r}–${s}`;
      const button = html('button', { title }, [`${u}–${v}`]);
      button.onclick = () => this.goTo(place.round);
      return button;
    });
    byId('chain').replaceChildren(...buttons);
  }
}

function markCurrent(list: string, isCurrent: (index: number, item: Element) => boolean): void {
  [...byId(list).children].forEach((item, i) =>
    item.setAttribute('aria-current', String(isCurrent(i, item))),
  );
}
