import type { Oracle } from '@flipcenter/encoding';
import type { Solution } from '@flipcenter/problem';
import { outOf, within } from '@flipcenter/refutation';
import { Board, LocalSearch, memoryOf, type Evidence, type Search } from '@flipcenter/strategy';
import { Exact } from './exact';

export interface SubsetResult {
  /** A path for each input of the subset, in its order. */
  readonly solution: Solution | undefined;
  readonly optimal: boolean;
  /** No solution gives the subset a smaller total. The evidence names the inputs of the whole instance. */
  readonly bound: number;
  readonly evidence: Evidence;
}

/** Solves the instance of some of the inputs, until that is done or the search stops. The search learns its facts. */
export async function solveSubset(
  search: Search,
  subset: readonly number[],
  oracle: Oracle,
): Promise<SubsetResult> {
  const { instance } = search;
  const board = new Board({ ...instance, inputs: subset.map((input) => instance.inputs[input]) });
  const best = search.best();
  if (best) board.adopt({ paths: subset.map((input) => best.paths[input]) });
  for (const fact of search.facts()) {
    const local = within(subset, fact);
    if (local) board.learn(local);
  }

  let stopped = false;
  const budget = { step: () => void (stopped ||= search.stopped()), used: () => Number(stopped) };
  const exact = new Exact(oracle);
  await exact.run(new LocalSearch(board, budget, search.random, memoryOf(search)), exact.options.parse({}));
  for (const fact of board.facts) search.learn(outOf(subset, fact));
  const evidence = { facts: board.evidence.facts.map((fact) => outOf(subset, fact)) };
  return { solution: board.best, optimal: board.closed, bound: board.lowerBound, evidence };
}
