import { repairDefaults, Visits } from '@flipcenter/annealing';
import { ensembleOf } from '@flipcenter/annealing/testing';
import { lengthsOf, verify } from '@flipcenter/problem';
import { smallInstance } from '@flipcenter/problem/testing';
import { expect, it } from 'vitest';
import { Shortening } from './shortening';

const instance = smallInstance('scattered', 60, 6);

/** Gives the paths their turns in order, and returns what each turn said and did. */
function turnsWith(mostDonors) {
  const ensemble = ensembleOf(instance, { growth: repairDefaults.growth });
  const shortening = new Shortening(ensemble, new Visits(ensemble, repairDefaults));
  return Array.from({ length: 90 }, (_, turn) => {
    const input = turn % instance.inputs.length;
    const before = lengthsOf(ensemble.solution());
    for (const path of ensemble.paths) path.aimAt(before[path.input]);
    const result = shortening.run(input, 100, before[input] > 0 ? mostDonors : 0);
    expect(verify(instance, ensemble.solution()).valid).toBe(true);
    return { ...result, input, rises: lengthsOf(ensemble.solution()).map((length, i) => length - before[i]) };
  });
}

it.each([0, 1, 2])('lengthens only the donors that it names, and at most %i', (mostDonors) => {
  const turns = turnsWith(mostDonors);
  for (const { input, isShorter, donors, rises } of turns) {
    expect(rises[input] < 0).toBe(isShorter);
    rises.forEach((rise, i) =>
      expect(rise).toBeLessThanOrEqual(donors.filter((donor) => donor === i).length),
    );
  }
  expect(Math.max(...turns.map(({ donors }) => donors.length))).toBe(mostDonors);
});

it('takes no round back from a path within ten turns', () => {
  const turns = turnsWith(2);
  turns.forEach(({ donors }, turn) => {
    const recent = turns.slice(Math.max(0, turn - 10), turn).filter(({ isShorter }) => isShorter);
    expect(recent.filter(({ input }) => donors.includes(input))).toEqual([]);
  });
  expect(turns.some(({ donors }) => donors.length > 0)).toBe(true);
});
