import { countCrossings } from '@flipcenter/geometry';
import type { Instance } from '@flipcenter/problem';
import type { EdgeCost } from './greedy-flipper';
import { edgeHash } from './fingerprint';

/** The size of the table. A larger one counts fewer edges twice, at 12 bytes a slot. */
const SLOTS_PER_POINT = 128;
const MOST_SLOTS = 2 ** 22;

/** The crossings of an edge with all inputs. Recent answers are kept in a table of fixed size. */
export function inputCrossings({ points, inputs }: Instance): EdgeCost {
  const slots = Math.min(SLOTS_PER_POINT * points.count, MOST_SLOTS);
  const keys = new Float64Array(slots);
  const totals = new Int32Array(slots);
  return (u, v) => {
    const key = Math.min(u, v) * points.count + Math.max(u, v);
    const slot = edgeHash(u, v) % slots;
    if (keys[slot] !== key) {
      let total = 0;
      for (const input of inputs) total += countCrossings(input, u, v);
      keys[slot] = key;
      totals[slot] = total;
    }
    return totals[slot];
  };
}
