import type { Question } from '@flipcenter/encoding';
import { PaperEncoding, type EdgeTable } from '@flipcenter/quadrilaterals';
import { XorFormula } from './xor-formula';

/** The paper's formulation with XOR clauses, which only CryptoMiniSat takes. */
export class XorEncoding extends PaperEncoding {
  readonly name = 'xor';
  readonly needsXor = true;

  protected formulaFor(table: EdgeTable, question: Question): XorFormula {
    return new XorFormula(table, question, this.memory);
  }
}
