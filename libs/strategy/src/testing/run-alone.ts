import { Random, type Instance, type Memory, type Solution } from '@flipcenter/problem';
import { Board } from '../board';
import { stepBudget } from '../budget';
import { LocalSearch } from '../local-search';
import type { Strategy } from '../strategy';

export interface AloneSettings {
  readonly steps?: number;
  readonly seed?: number;
  readonly options?: object;
  readonly from?: Solution;
  readonly memory?: Memory;
}

/** Runs one strategy on this thread for a number of steps, and returns its board. */
export async function runAlone<Options>(
  strategy: Strategy<Options>,
  instance: Instance,
  { steps = 1000, seed = 1, options = {}, from, memory }: AloneSettings = {},
): Promise<Board> {
  const board = new Board(instance);
  if (from) board.offer(from);
  await strategy.run(
    new LocalSearch(board, stepBudget(steps), new Random(seed), memory),
    strategy.options.parse(options),
  );
  return board;
}
