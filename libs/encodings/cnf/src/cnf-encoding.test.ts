import { encodingContract } from '@flipcenter/encoding/testing';
import { Points, triangulationFromEdges } from '@flipcenter/geometry';
import { BruteForce } from '@flipcenter/problem/testing';
import { defaultSolver, ProcessSolver, SOLVER_NAMES } from '@flipcenter/sat';
import { expect, it } from 'vitest';
import { CnfEncoding } from './cnf-encoding';

const solvers = SOLVER_NAMES.map((name) => new ProcessSolver(name));
encodingContract(new CnfEncoding(), solvers);

it("loses a solution with the paper's exclusion of two edges whose triangle is not empty", async () => {
  // Point 3 lies inside the triangle 0, 1, 2, whose sides 0–1 and 0–2 flip in the same round.
  const points = Points.of([0, -4, 4, 0, -5, 5], [9, 0, 0, 3, 7, 7]);
  const kept = [3, 0, 3, 1, 3, 2];
  const inputs = [
    [0, 1, 0, 2],
    [3, 4, 3, 5],
  ].map((edges) => triangulationFromEdges(points, [...kept, ...edges]));
  expect(new BruteForce({ uid: 'kite', points, inputs }).allows([1, 0])).toBe(true);

  const { formula, table, layers, flipped } = new CnfEncoding().encode(
    { starts: inputs, lengths: [1, 0] },
    () => false,
  )!;
  expect((await defaultSolver().solve(formula)).status).toBe('satisfiable');

  const [present, flips] = [layers[0][0], flipped[0][0]];
  formula.clause(-present[table.edge(1, 2)], -flips[table.edge(0, 1)], -flips[table.edge(0, 2)]);
  expect((await defaultSolver().solve(formula)).status).toBe('unsatisfiable');
});
