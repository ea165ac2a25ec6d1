import { sum } from '@flipcenter/problem';
import { smallInstance } from '@flipcenter/problem/testing';
import { Board, LocalSearch, refutes, stepBudget } from '@flipcenter/strategy';
import { expect, it } from 'vitest';
import { options } from './options';
import { Targets } from './targets';

function proposals(lengths, pairs, settings) {
  const board = new Board(smallInstance('grid', 6, lengths.length));
  for (const inputs of pairs) board.learn({ kind: 'pair', inputs, distance: 6, method: 'narrowing' });
  const targets = new Targets(new LocalSearch(board, stepBudget(1)), options.parse(settings));
  return { facts: board.facts, vectors: Array.from({ length: 20 }, () => targets.next(lengths)) };
}

it('asks only the path that no fact holds in place', () => {
  const { vectors } = proposals([3, 3, 3], [[0, 1]], { trades: 0 });
  expect(new Set(vectors.map(String))).toEqual(new Set(['3,3,2']));
});

it('trades one round for two where facts hold every path', () => {
  const { vectors, facts } = proposals(
    [3, 3, 3],
    [
      [0, 1],
      [0, 2],
    ],
    { trades: 1 },
  );
  expect(vectors).toContainEqual([4, 2, 2]);
  for (const vector of vectors) {
    expect(sum(vector)).toBeLessThanOrEqual(9);
    expect(facts.some((fact) => refutes(fact, vector))).toBe(false);
  }
});

it('has nothing to ask of empty paths', () => {
  expect(proposals([0, 0], [], {}).vectors[0]).toBeUndefined();
});
