import type { ProofData } from '../src/page-data';
import { plural } from '../src/text';
import { showCores } from './core-list';
import { byId } from './dom';
import type { FactView } from './fact-view';
import { Matrix } from './matrix';

/** The section on the bound: what its facts say of this solution, the pair bounds and the cores. */
export function showProof(proof: ProofData, lengths: readonly number[], view: FactView): void {
  document.body.classList.add('with-proof');
  byId('proof-section').hidden = false;
  byId('proof-bound').textContent = String(proof.lowerBound);
  byId('held-paths').textContent =
    proof.heldPaths === 0
      ? 'No single fact keeps a path of this solution from getting shorter.'
      : `By these facts, ${proof.heldPaths} of the ${plural(lengths.length, 'path')} cannot get shorter unless another gets longer.`;
  if (proof.pairs.length > 0) new Matrix(proof, lengths, view);
  else byId('pairs').textContent = 'The proof has no pair bounds.';
  showCores(proof, lengths, view);
}
