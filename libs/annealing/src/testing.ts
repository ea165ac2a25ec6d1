import { Random, type Instance, type Solution } from '@flipcenter/problem';
import { Board, LocalSearch, soloTeam, stepBudget } from '@flipcenter/strategy';
import { delaunaySolution } from '@flipcenter/strategy/testing';
import { Ensemble } from './ensemble';
import { Lockstep } from './lockstep';

interface Settings {
  readonly from?: Solution;
  readonly growth?: number;
  readonly steps?: number;
}

/** An ensemble of all paths for a test, on a board of its own that holds its start. */
export function ensembleOf(
  instance: Instance,
  { from = delaunaySolution(instance), growth = 4, steps = Infinity }: Settings = {},
): Ensemble {
  const board = new Board(instance);
  board.offer(from);
  return new Ensemble(
    new Lockstep(new LocalSearch(board, stepBudget(steps), new Random(1)), soloTeam),
    from,
    growth,
  );
}
