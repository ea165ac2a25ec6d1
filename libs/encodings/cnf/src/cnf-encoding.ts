import type { Question } from '@flipcenter/encoding';
import { PaperEncoding, type EdgeTable } from '@flipcenter/quadrilaterals';
import { CnfFormula } from './cnf-formula';

/** The paper's formulation without XOR clauses, for any solver. */
export class CnfEncoding extends PaperEncoding {
  readonly name = 'cnf';
  readonly needsXor = false;

  protected formulaFor(table: EdgeTable, question: Question): CnfFormula {
    return new CnfFormula(table, question, this.memory);
  }
}
