import type { Encoded, Encoding, Question } from '@flipcenter/encoding';
import { machineMemory, type Instance, type Memory } from '@flipcenter/problem';
import type { EdgeFormula } from './edge-formula';
import type { EdgeTable } from './edge-table';
import { shapesObjection } from './empty-shapes';
import { ShapeCache } from './shape-cache';

/** An encoding that is built on the empty quadrilaterals. */
export abstract class PaperEncoding implements Encoding {
  abstract readonly name: string;
  abstract readonly needsXor: boolean;

  constructor(
    private readonly cache: ShapeCache = new ShapeCache(),
    protected readonly memory: Memory = machineMemory(),
  ) {}

  objection(instance: Instance): string | undefined {
    return shapesObjection(instance.points, this.memory);
  }

  encode(question: Question, stopped: () => boolean): Encoded | undefined {
    const table = this.cache.tableOf(question.starts[0].points, stopped, this.memory);
    return table && this.formulaFor(table, question).build(stopped);
  }

  protected abstract formulaFor(table: EdgeTable, question: Question): EdgeFormula;
}
