import type { Encoded, Question } from '@flipcenter/encoding';
import type { Memory, Path } from '@flipcenter/problem';
import { FALSE, Formula, TRUE, type Literal, type Model } from '@flipcenter/sat';
import type { EdgeRounds, EdgeTable } from './edge-table';

/** For each edge, the literal that says it is present at one moment. */
export type Layer = Int32Array;

/** What the paper's two encodings share: layers of edge variables from each start to one shared last layer. */
export abstract class EdgeFormula implements Encoded {
  readonly formula: Formula;
  /** For each path, the layers before each round, and then the center. */
  readonly layers: Layer[][] = [];
  /** For each path, the paper's `might`. */
  protected readonly earliest: EdgeRounds[];
  protected readonly center: Layer;

  constructor(
    readonly table: EdgeTable,
    protected readonly question: Question,
    memory?: Memory,
  ) {
    this.formula = Formula.within(memory);
    this.earliest = question.starts.map((start) => table.earliestFrom(start));
    this.center = this.layerOf((edge) =>
      question.lengths.every((length, k) => this.earliest[k][edge] <= length),
    );
  }

  /** Adds the clauses. Returns undefined when `stopped` said so. */
  build(stopped: () => boolean): this | undefined {
    for (const [path, length] of this.question.lengths.entries()) {
      const start = Int32Array.from(this.earliest[path], (round) => (round === 0 ? TRUE : FALSE));
      const layers: Layer[] = (this.layers[path] = [start]);
      if (length === 0) start.forEach((present, edge) => this.equate(present, this.center[edge]));
      for (let round = 0; round < length; round++) {
        if (stopped()) return undefined;
        const last = round === length - 1;
        layers.push(last ? this.center : this.layerOf((edge) => this.mightExist(edge, path, round + 1)));
        this.addRound(path, round);
      }
    }
    return this;
  }

  /** In a model each layer is a triangulation, so a round removes the edges that the next layer lacks. */
  decode(model: Model): Path[] {
    const { ends } = this.table;
    return this.layers.map((layers) =>
      layers.slice(1).map((after, round) => {
        const removed = [...after.keys()].filter((edge) => model(layers[round][edge]) && !model(after[edge]));
        return Int32Array.from(removed.flatMap((edge) => [ends[2 * edge], ends[2 * edge + 1]]));
      }),
    );
  }

  /** Whether an edge needs a variable on a path after so many rounds. */
  protected mightExist(edge: number, path: number, rounds: number): boolean {
    return this.earliest[path][edge] <= rounds;
  }

  /** The clauses that lead from layers[path][round] to the next layer. */
  protected abstract addRound(path: number, round: number): void;

  private layerOf(isPossible: (edge: number) => boolean): Layer {
    return Int32Array.from(this.table.onHull, (onHull, edge) => {
      if (onHull) return TRUE;
      return isPossible(edge) ? this.formula.variable() : FALSE;
    });
  }

  private equate(a: Literal, b: Literal): void {
    this.formula.implies(a, b);
    this.formula.implies(b, a);
  }
}
