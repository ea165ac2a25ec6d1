import type { PageFact, ProofData } from '../src/page-data';
import { inputsInMargin, marginOf } from '../src/proof';
import { capitalized, claimOf, listOf, plural } from '../src/text';
import { byId, html } from './dom';
import type { FactView } from './fact-view';

const SHOWN_AT_FIRST = 8;

/** The cores that matter most, each as a button that chooses it. */
export function showCores({ cores, coreCount }: ProofData, lengths: readonly number[], view: FactView): void {
  const buttons = cores.map((core) => {
    const inputs = inputsInMargin(core, lengths);
    const paths = `${inputs.length === 1 ? 'the path of input' : 'the paths of inputs'} ${listOf(inputs)}`;
    const button = html('button', {}, [
      html('span', {}, [capitalized(claimOf(core))]),
      html('span', { class: 'note' }, [`Margin ${marginOf(core, lengths)}, on ${paths}`]),
    ]);
    button.onclick = () => view.choose(core);
    return button;
  });
  view.onChoice((fact?: PageFact) =>
    buttons.forEach((button, i) => button.setAttribute('aria-current', String(cores[i] === fact))),
  );

  const list = (count: number): void => {
    byId('cores').append(...buttons.slice(byId('cores').childElementCount, count));
    byId('more-cores').hidden = count >= cores.length;
  };
  byId('more-cores').textContent = `Show ${cores.length - SHOWN_AT_FIRST} more`;
  byId('more-cores').onclick = () => list(cores.length);
  list(SHOWN_AT_FIRST);
  byId('core-order').hidden = cores.length === 0;
  byId('core-count').textContent = countText(cores.length, coreCount);
}

function countText(listed: number, all: number): string {
  if (all === 0) return 'The proof has no cores.';
  if (listed === all) return `The proof has ${plural(all, 'core')}.`;
  return `Listed: ${listed} of the proof's ${plural(all, 'core')}. The others rank lower, or follow from another fact.`;
}
