import { Oracle } from '@flipcenter/encoding';
import { FlipEncoding } from '@flipcenter/flip';
import { smallInstance } from '@flipcenter/problem/testing';
import { Lookahead } from '@flipcenter/refutation';
import { Board, LocalSearch, stepBudget } from '@flipcenter/strategy';
import { expect, it, vi } from 'vitest';
import { Examiner } from './examiner';

function fullLookahead() {
  const board = new Board(smallInstance('scattered', 8, 3));
  const search = new LocalSearch(board, stepBudget(Infinity));
  const lookahead = new Lookahead(search, 3, 1e7);
  lookahead.begin([0, 1, 2]);
  while (lookahead.mayGrow(1)) lookahead.grow();
  return { board, search, lookahead };
}

/** Examines a possible vector until the verdict is final, with a solver that gives this outcome. */
async function examined(outcome) {
  const { board, search, lookahead } = fullLookahead();
  let calls = 0;
  const solver = {
    name: 'mock',
    takesXor: false,
    objection: () => undefined,
    solve: async () => (calls++, outcome),
  };
  const examiner = new Examiner(search, lookahead, new Oracle(new FlipEncoding(), solver));
  let verdict;
  while ((verdict = await examiner.examine([4, 4, 4], true)) === 'open');
  return { verdict, calls, facts: board.facts };
}

it('concludes nothing from a solver that gives no answer, and asks it once', async () => {
  expect(await examined({ status: 'unknown', reason: 'it crashed' })).toEqual({
    verdict: 'stands',
    calls: 1,
    facts: [],
  });
});

it("learns a solver's refutation as a core of all inputs", async () => {
  const { verdict, facts } = await examined({ status: 'unsatisfiable' });
  expect([verdict, facts]).toEqual([
    'refuted',
    [{ kind: 'core', inputs: [0, 1, 2], lengths: [4, 4, 4], method: 'sat' }],
  ]);
});

it('lets the realiser have a vector whose deep test runs out of work, and goes on testing it', async () => {
  const { board, search, lookahead } = fullLookahead();
  const deep = vi.spyOn(lookahead.refuter, 'refuteDeep').mockReturnValue('unknown');
  const examiner = new Examiner(search, lookahead, new Oracle(new FlipEncoding(), undefined));
  expect(examiner.hasSurvived).toBe(false);
  expect([await examiner.examine([4, 4, 4]), examiner.hasSurvived]).toEqual(['open', true]);
  expect([await examiner.examine([4, 4, 4]), board.facts]).toEqual(['open', []]);
  expect(deep.mock.calls[1][1]).toBeGreaterThan(deep.mock.calls[0][1]);
});

it('leaves a deep test to the thread that has claimed it, and takes the next stronger one', async () => {
  const { search, lookahead } = fullLookahead();
  const deep = vi.spyOn(lookahead.refuter, 'refuteDeep').mockReturnValue('unknown');
  const [one, other] = [0, 1].map(
    () => new Examiner(search, lookahead, new Oracle(new FlipEncoding(), undefined)),
  );
  const verdicts = [];
  for (const examiner of [one, other, other, one]) verdicts.push(await examiner.examine([4, 4, 4]));
  expect(verdicts).toEqual(['open', 'taken', 'open', 'taken']);
  expect(deep.mock.calls[1][1]).toBeGreaterThan(deep.mock.calls[0][1]);
});
