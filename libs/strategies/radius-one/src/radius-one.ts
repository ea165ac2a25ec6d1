import { proveByMatching, radiusOneCenter } from '@flipcenter/paths';
import { memoryOf, type Core, type PairBound, type Search, type Strategy } from '@flipcenter/strategy';
import { z } from 'zod';

/** The lengths at which two inputs meet when they are 0, 1 or 2 rounds apart. */
const MEETINGS = [
  [0, 0],
  [1, 0],
  [1, 1],
];

/**
 * The paper's 2-SAT check: is some center within one round of every input?
 * It settles instances whose inputs nearly agree, and gives any other a small bound, in linear time.
 */
export class RadiusOne implements Strategy<object> {
  readonly name = 'radius-one';
  readonly options = z.strictObject({});

  objection(): undefined {
    return undefined;
  }

  async run(search: Search): Promise<void> {
    const { inputs } = search.instance;
    const paths = radiusOneCenter(inputs, undefined, memoryOf(search));
    if (paths) {
      search.offer({ paths });
      offerInputsAsCenters(search);
    } else {
      const lengths = inputs.map(() => 1);
      const core: Core = { kind: 'core', inputs: [...inputs.keys()], lengths, method: 'two-sat' };
      search.learn(core);
      search.prove(2, { facts: [core] });
    }
    for (let i = 1; i < inputs.length && !search.stopped(); i += 2) {
      const fact = pairBound(search, i - 1, i);
      if (fact.distance > 0) search.learn(fact);
    }
    proveByMatching(search);
  }
}

/** A center that is an input saves that input's round. */
function offerInputsAsCenters(search: Search): void {
  const { inputs } = search.instance;
  for (let center = 0; center < inputs.length && !search.stopped(); center++) {
    const lengths = inputs.map((_, input) => Number(input !== center));
    const paths = radiusOneCenter(inputs, lengths, memoryOf(search));
    if (paths) search.offer({ paths });
  }
}

function pairBound(search: Search, i: number, j: number): PairBound {
  const { inputs } = search.instance;
  const met = MEETINGS.findIndex((lengths) =>
    radiusOneCenter([inputs[i], inputs[j]], lengths, memoryOf(search)),
  );
  return { kind: 'pair', inputs: [i, j], distance: met < 0 ? MEETINGS.length : met, method: 'two-sat' };
}
