import { lengthsOf } from '@flipcenter/problem';
import { startingSolution } from '@flipcenter/paths';
import { Stopped } from '@flipcenter/reach';
import { Descent, realisingOptions } from '@flipcenter/realising';
import { Lookahead, spreadBytes } from '@flipcenter/refutation';
import { partWay, type Search, type Strategy } from '@flipcenter/strategy';
import { z } from 'zod';

/** The share of the time that the spreads may take. Deeper ones refute more targets, and keep the formulas smaller. */
const SPREADS_TIME = 0.3;
/** It ends when so many searches in a row have found no vector that the facts leave standing. */
const FRUITLESS_SEARCHES = 10;

const options = z.strictObject(realisingOptions);
export type RealiserOptions = z.infer<typeof options>;

/**
 * Improves the best solution a round at a time, by the nearest distance vectors that narrowing cannot refute. It is the
 * descent of `exact` without the climb: it learns facts, but proves no bound.
 */
export const realiser: Strategy<RealiserOptions> = {
  name: 'realiser',
  options,
  objection: () => undefined,

  async run(search, settings) {
    try {
      descend(search, settings);
    } catch (error) {
      if (!(error instanceof Stopped)) throw error;
    }
  },
};

function descend(search: Search, settings: RealiserOptions): void {
  const { inputs } = search.instance;
  const longest = Math.max(...lengthsOf(startingSolution(search)));
  const lookahead = new Lookahead(search, inputs.length, spreadBytes(search, settings.megabytes));
  const deadline = partWay(search, SPREADS_TIME);
  lookahead.begin([...inputs.keys()]);
  // A target may give the longest path a round more.
  while (lookahead.agree(lookahead.horizon <= longest) && lookahead.mayGrow(deadline)) lookahead.grow();
  const descent = new Descent(search, lookahead, settings);
  for (let fruitless = 0; fruitless < FRUITLESS_SEARCHES && search.upperBound() > 0;)
    fruitless = descent.step() ? 0 : fruitless + 1;
}
