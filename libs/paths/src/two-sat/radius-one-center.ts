import { nextCorner, type Triangulation } from '@flipcenter/geometry';
import { machineMemory, requireRoom, type Memory, type Path } from '@flipcenter/problem';
import { FALSE, Formula, TRUE, type Literal } from '@flipcenter/sat';
import { solveTwoSat } from './two-sat';

/** What a clause takes in the graph of implications. */
const GRAPH_BYTES_PER_CLAUSE = 16;

/**
 * Paths to a center within lengths[k] rounds of starts[k], where each length is 0 or 1, if there is one.
 * Takes O(mn) time.
 *
 * Each variable says that an edge is in the center. The paper has one for each quadrilateral instead, which does
 * not make starts with different quadrilaterals agree on the center.
 *
 * @throws TooLargeError when the formula would not fit in memory.
 */
export function radiusOneCenter(
  starts: readonly Triangulation[],
  lengths: readonly number[] = starts.map(() => 1),
  memory: Memory = machineMemory(),
): Path[] | undefined {
  const formula = new Formula(Infinity, memory);
  const variables = new Map<number, Literal>();
  const staysByStart: Int32Array[] = [];
  for (const [k, start] of starts.entries()) {
    const mentioned = new Set<Literal>();
    // The first start names every edge that the center can have.
    const inCenter = (u: number, v: number): Literal => {
      const key = Math.min(u, v) * start.points.count + Math.max(u, v);
      if (k === 0) variables.set(key, formula.variable());
      const literal = variables.get(key) ?? FALSE;
      mentioned.add(literal);
      return literal;
    };
    staysByStart.push(addRound(formula, start, lengths[k] > 0, inCenter));
    for (const literal of variables.values()) if (!mentioned.has(literal)) formula.clause(-literal);
    if (formula.contradictory) return undefined;
  }
  requireRoom(memory, GRAPH_BYTES_PER_CLAUSE * formula.clauses.count, 'the formula');
  const model = solveTwoSat(formula);
  if (!model) return undefined;
  return starts.map((start, k) => {
    const flipped = innerEdges(start).filter((corner) => !model(staysByStart[k][corner]));
    const round = Int32Array.from(flipped.flatMap((c) => [start.edgeStart(c), start.edgeEnd(c)]));
    return round.length > 0 ? [round] : [];
  });
}

/** Returns for each corner the literal that says its edge stays. */
function addRound(
  formula: Formula,
  start: Triangulation,
  mayFlip: boolean,
  inCenter: (u: number, v: number) => Literal,
): Int32Array {
  const { vertex, across } = start;
  const stays = new Int32Array(across.length).fill(TRUE);
  for (const corner of innerEdges(start)) {
    const edge = inCenter(start.edgeStart(corner), start.edgeEnd(corner));
    const flippable = mayFlip && start.canFlip(corner);
    const otherDiagonal = flippable ? inCenter(vertex[corner], vertex[across[corner]]) : FALSE;
    formula.clause(edge, otherDiagonal);
    formula.clause(-edge, -otherDiagonal);
    stays[corner] = stays[across[corner]] = edge;
    if (formula.contradictory) break;
  }
  stays.forEach((edge, corner) => formula.clause(edge, stays[nextCorner(corner)]));
  return stays;
}

/** One corner for each edge that is not on the hull. */
function innerEdges({ across }: Triangulation): number[] {
  return [...across.keys()].filter((corner) => corner < across[corner]);
}
