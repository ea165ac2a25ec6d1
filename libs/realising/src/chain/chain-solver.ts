import type { Ensemble, LateChain } from '@flipcenter/annealing';
import { IncrementalSolver } from '@flipcenter/cdcl';
import type { Random } from '@flipcenter/problem';
import type { Pace } from '@flipcenter/reach';
import type { Tester } from '@flipcenter/refutation';
import { adopt } from './adopt';
import { ChainFormula, type Hold } from './formula';
import { Prices } from './prices';

/** Holds within this price of the cheapest are given up together. A wide band needs fewer calls and larger formulas. */
const BAND = 3;
/** The band is twice as wide in a formula of so many lives. */
const LIVES_PER_BAND = 3000;
/** Up to this is added to each price, so that two attempts at a chain differ. */
const NOISE = 1;
/** What a life takes in memory, with its flips, holds and clauses. */
export const BYTES_PER_LIFE = 3000;
/** The solver's conflicts and calls between two calls of `pace`: a few milliseconds. */
const CONFLICTS_PER_PACE = 100;
const CALLS_PER_PACE = 16;

export interface ChainBudget {
  readonly lives: number;
  readonly conflicts: number;
}

/**
 * Makes one late chain a round shorter with a SAT solver, at a cost that does not depend on the size of the instance.
 *
 * The formula starts as the chain's last triangle. Each unsatisfiable answer names the holds that are in the way, and
 * the cheapest of them are given up. Prices rise with the distance from the chain, so the formula grows round it, and
 * only where that can help. A failure proves nothing, since the formula is never complete.
 */
export class ChainSolver {
  /** The points of the holds that were in the way of the last chain. */
  readonly obstacles = new Set<number>();
  private readonly solver = new IncrementalSolver();

  constructor(
    private readonly random: Random,
    private readonly pace: Pace,
  ) {}

  /** Changes the ensemble and returns true when it succeeds. The tester has begun a test of the target. */
  shorten(ensemble: Ensemble, tester: Tester, { input, place }: LateChain, budget: ChainBudget): boolean {
    const { solver } = this;
    const lengths = ensemble.paths.map(({ weights }) => weights.lengthOrTarget());
    const formula = new ChainFormula(solver, ensemble, tester, lengths, input, place);
    this.obstacles.clear();
    const prices = new Prices(formula, ensemble, tester);
    for (let calls = 1; formula.included.length <= budget.lives; calls++) {
      const answer = solver.solve(CONFLICTS_PER_PACE);
      if (answer === 'satisfiable') {
        adopt(formula, (literal) => solver.isTrue(literal), ensemble);
        return true;
      }
      if (solver.conflicts > budget.conflicts) break;
      if (answer === 'unsatisfiable' && !this.widen(formula, prices)) break;
      if (answer === 'unknown' || calls % CALLS_PER_PACE === 0) this.pace();
    }
    return false;
  }

  /** Gives up the cheapest holds of the solver's core. False when it has none. */
  private widen(formula: ChainFormula, prices: Prices): boolean {
    const holds = Array.from(this.solver.core.view(), (literal) => formula.holdOf(literal) as Hold);
    for (const { life } of holds) for (const point of life.corners) this.obstacles.add(point);
    const priceOf = (hold: Hold): number => (hold.price ??= prices.of(hold) + NOISE * this.random.next());
    const cheapest = holds.reduce((least, hold) => Math.min(least, priceOf(hold)), Infinity);
    const limit = cheapest + BAND * (1 + formula.included.length / LIVES_PER_BAND);
    for (const hold of holds.filter((one) => priceOf(one) <= limit).sort((a, b) => priceOf(a) - priceOf(b))) {
      if (formula.holdOf(hold.literal) === hold) giveUp(hold, formula, prices);
    }
    return holds.length > 0;
  }
}

function giveUp(hold: Hold, formula: ChainFormula, prices: Prices): void {
  if (hold.kind === 'flip') return formula.freeFlip(hold, hold.flip, prices.of(hold));
  if (hold.kind === 'center') return formula.freeCentral(hold, hold.place, prices.of(hold));
  const way = prices.cheapestWay(hold.life, hold.side);
  if (!way) formula.closeSide(hold);
  else if (way.triangles) formula.addFlip(hold.life, way.triangles, way.price);
  else formula.addCentral(hold.life, way.price);
}
