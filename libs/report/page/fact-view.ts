import type { PageFact, Summary } from '../src/page-data';
import { capitalized, claimOf, listOf, plural } from '../src/text';
import { byId, html } from './dom';
import { hasPlace, marksOf, type FactMarks } from './fact-marks';
import type { Player } from './player';
import type { Stage } from './stage';

/** The chosen fact: its sentence above the plane, and its marks on the plane and on the bars. */
export class FactView {
  private readonly listeners: ((fact: PageFact | undefined) => void)[] = [];

  constructor(
    private readonly summary: Summary,
    private readonly player: Player,
    private readonly stage: Stage,
  ) {}

  onChoice(listener: (fact: PageFact | undefined) => void): void {
    this.listeners.push(listener);
  }

  /** Shows a fact on the input that has its stuck triangle. */
  choose(fact: PageFact): void {
    const marks = marksOf(fact, this.summary);
    byId('fact-claim').textContent = `${capitalized(claimOf(fact))}.`;
    byId('fact-note').textContent = `${this.comparison(fact)} ${placeOf(fact, marks)}`;
    byId('fact-inputs').replaceChildren(
      ...marks.inputs.map(({ input, color }, k) => {
        const title = `Show input ${input}`;
        const button = html('button', { title, 'data-input': input, style: `--mark: ${color}` }, [
          fact.kind === 'core' ? `Input ${input} within ${fact.lengths[k]}` : `Input ${input}`,
        ]);
        button.onclick = () => this.player.choose(input);
        return button;
      }),
    );
    byId('zoom-fact').hidden = !hasPlace(fact);
    this.mark(fact, marks);
    this.player.choose(fact.root?.input ?? fact.inputs[0]);
    this.zoom();
    // In a narrow window the plane is far above the facts.
    byId('fact').scrollIntoView({ block: 'nearest' });
  }

  close(): void {
    this.mark(undefined, undefined);
    this.player.refresh();
  }

  zoom(): void {
    const { marks } = this.player;
    const points = marks ? [...marks.triangle, ...marks.window] : [];
    if (points.length > 0) this.stage.fitAround(points);
    else this.stage.fit();
  }

  private mark(fact: PageFact | undefined, marks: FactMarks | undefined): void {
    this.player.marks = marks;
    byId('fact').hidden = !fact;
    const colors = new Map(marks?.inputs.map(({ input, color }) => [input, color]));
    byId('lengths')
      .querySelectorAll('button')
      .forEach((bar, input) => {
        bar.classList.toggle('in-fact', colors.has(input));
        bar.style.setProperty('--mark', colors.get(input) ?? null);
      });
    for (const listener of this.listeners) listener(fact);
  }

  private comparison(fact: PageFact): string {
    const taken = fact.inputs.map((input) => this.summary.lengths[input]);
    if (fact.kind === 'core') return `This solution takes ${listOf(taken)}.`;
    return `Their two lengths add up to at least that, and here to ${taken[0]} + ${taken[1]} = ${taken[0] + taken[1]}.`;
  }
}

function placeOf({ root }: PageFact, { window }: FactMarks): string {
  if (root) {
    const stuck = `The triangle ${root.triangle.join('–')} of input ${root.input} is stuck`;
    return `${stuck}: flips cannot turn it into part of a common center in time.`;
  }
  if (window.length > 0) return `The conflict lies in a window of ${plural(window.length, 'point')}.`;
  return 'The proof names no place on the plane for it.';
}
