import type { Question } from '@flipcenter/encoding';
import type { Memory } from '@flipcenter/problem';
import { EdgeFormula, type EdgeRounds, type EdgeTable, type Layer } from '@flipcenter/quadrilaterals';
import { FALSE, TRUE } from '@flipcenter/sat';

/**
 * Variables for the edges that are present and for those that are flipped.
 *
 * The clauses of a round force the edges of the next triangulation to be present, and the crossing clauses keep
 * all others out. The paper's clauses for the first round are what constants leave of the general ones.
 */
export class CnfFormula extends EdgeFormula {
  /** For each path and round, the literal that says an edge is flipped. */
  readonly flipped: Layer[][];
  /** The paper's `minDistanceFromCenter`. */
  private readonly toCenter: EdgeRounds;

  constructor(table: EdgeTable, question: Question, memory?: Memory) {
    super(table, question, memory);
    this.flipped = question.lengths.map(() => []);
    this.toCenter = table.spread(possibleEdges(this.center), Math.max(...question.lengths));
    this.forbidCrossings(this.center);
  }

  protected override mightExist(edge: number, path: number, rounds: number): boolean {
    return (
      super.mightExist(edge, path, rounds) && this.toCenter[edge] <= this.question.lengths[path] - rounds
    );
  }

  protected addRound(path: number, round: number): void {
    const [before, after] = this.layers[path].slice(round);
    const flipped = (this.flipped[path][round] = this.flippableEdges(before, after));
    if (after !== this.center) this.forbidCrossings(after);
    for (const edge of possibleEdges(before)) {
      this.formula.clause(-before[edge], flipped[edge], after[edge]);
      this.formula.implies(flipped[edge], before[edge]);
    }
    const apexes = this.separateFlips(before, flipped);
    for (const [edge, [left, right]] of apexes) {
      for (const p of left) for (const q of right) this.addQuadrilateral(edge, p, q, before, flipped, after);
    }
  }

  /** Only the diagonal of a convex quadrilateral that might be there, with a future for the other one, can flip. */
  private flippableEdges(before: Layer, after: Layer): Layer {
    const { table } = this;
    const flipped = new Int32Array(table.edgeCount).fill(FALSE);
    for (let q = 0; q < table.quadrilateralCount; q++) {
      let sides = 0;
      while (sides < 4 && before[table.side(q, sides)] !== FALSE) sides++;
      for (let k = 0; k < 2 && sides === 4; k++) {
        const edge = table.diagonal(q, k);
        const possible = before[edge] !== FALSE && after[table.diagonal(q, 1 - k)] !== FALSE;
        if (possible && flipped[edge] === FALSE) flipped[edge] = this.formula.variable();
      }
    }
    return flipped;
  }

  /**
   * Two sides of a face are not both flipped. The paper says so of any three edges that form a triangle, but one
   * with points inside is no face. Returns the apexes that each flippable edge might have on its two sides.
   */
  private separateFlips(before: Layer, flipped: Layer): Map<number, [number[], number[]]> {
    const { table } = this;
    const { triangles } = table.shapes;
    const apexes = new Map(
      possibleEdges(flipped).map((edge): [number, [number[], number[]]] => [edge, [[], []]]),
    );
    for (let at = 0; at < triangles.length; at += 3) {
      if (before[table.edge(triangles[at], triangles[at + 1])] === FALSE) continue;
      const corners = [triangles[at], triangles[at + 1], triangles[at + 2]];
      const opposite = corners.map((_, k) => table.edge(corners[(k + 1) % 3], corners[(k + 2) % 3]));
      if (opposite.some((edge) => before[edge] === FALSE)) continue;
      for (const [k, edge] of opposite.entries()) {
        this.formula.clause(-before[edge], -flipped[opposite[(k + 1) % 3]], -flipped[opposite[(k + 2) % 3]]);
        apexes.get(edge)?.[Number(table.ends[2 * edge] === corners[(k + 1) % 3])].push(corners[k]);
      }
    }
    return apexes;
  }

  /** Flipping the edge between the apexes p and q brings the edge p–q if that is convex, and else is forbidden. */
  private addQuadrilateral(
    edge: number,
    p: number,
    q: number,
    before: Layer,
    flipped: Layer,
    after: Layer,
  ): void {
    const { table } = this;
    const u = table.ends[2 * edge];
    const v = table.ends[2 * edge + 1];
    this.formula.atLeastOne([
      -before[table.edge(u, p)],
      -before[table.edge(p, v)],
      -before[table.edge(v, q)],
      -before[table.edge(q, u)],
      -flipped[edge],
      table.points.separates(p, q, u, v) ? after[table.edge(p, q)] : FALSE,
    ]);
  }

  /** Sweeps from left to right, so that only edges whose ranges of x overlap are compared. */
  private forbidCrossings(layer: Layer): void {
    const { ends, points } = this.table;
    const segments = possibleEdges(layer)
      .filter((edge) => layer[edge] !== TRUE)
      .map((edge) => {
        const [u, v] = [ends[2 * edge], ends[2 * edge + 1]].sort((a, b) => points.compare(a, b));
        return { u, v, present: layer[edge] };
      })
      .sort((a, b) => points.compare(a.u, b.u));
    for (const [at, { u, v, present }] of segments.entries()) {
      for (let next = at + 1; next < segments.length && points.x[segments[next].u] <= points.x[v]; next++) {
        const other = segments[next];
        if (points.cross(u, v, other.u, other.v)) this.formula.clause(-present, -other.present);
      }
    }
  }
}

function possibleEdges(layer: Layer): number[] {
  return [...layer.keys()].filter((edge) => layer[edge] !== FALSE);
}
