import { exactDistance, type Oracle } from '@flipcenter/encoding';
import { proveByMatching, refinedPath } from '@flipcenter/paths';
import type { Search } from '@flipcenter/strategy';

/** Its notes name the pairs whose distance some copy has settled, or given up on. */
const TOPIC = 'settled pairs';

/** The best proved bound on the distance of each two inputs. */
export function knownDistances(search: Search): number[][] {
  const { inputs } = search.instance;
  const apart = inputs.map(() => inputs.map(() => 0));
  for (const fact of search.facts()) {
    if (fact.kind !== 'pair') continue;
    const [i, j] = fact.inputs;
    apart[i][j] = apart[j][i] = Math.max(apart[i][j], fact.distance);
  }
  return apart;
}

/** Proves the exact distance of each two inputs. Copies split the pairs, and then take over what is not done. */
export async function provePairDistances(search: Search, oracle: Oracle): Promise<void> {
  const { inputs } = search.instance;
  const stopped = (): boolean => search.stopped();
  for (const sharing of [true, false]) {
    // Neighbors come first, since half of them have no input in common and give a first bound.
    for (let gap = 1; gap < inputs.length; gap++) {
      for (let i = 0, j = gap; j < inputs.length; i++, j++) {
        const key = `distance ${i} ${j}`;
        if (search.notes(TOPIC).includes(key) || (sharing && !search.claim(key))) continue;
        if (stopped()) return;
        const path = refinedPath(inputs[i], inputs[j], { stopped });
        const known = { path, lowerBound: knownDistances(search)[i][j] };
        const { lowerBound, method } = await exactDistance(oracle, [inputs[i], inputs[j]], known, {
          stopped,
        });
        if (method) search.learn({ kind: 'pair', inputs: [i, j], distance: lowerBound, method });
        search.post(TOPIC, key);
        proveByMatching(search);
      }
    }
  }
}
