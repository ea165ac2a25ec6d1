import { Random } from '@flipcenter/problem';
import { smallInstance } from '@flipcenter/problem/testing';
import { Board, LocalSearch, refutes, stepBudget } from '@flipcenter/strategy';
import { expect, it } from 'vitest';
import { Climb } from './climb';
import { pairings, split } from './pair-stage';

const INPUTS = 5;
const all = [...Array(INPUTS).keys()];
const sum = (values) => values.reduce((total, value) => total + value, 0);
const everyVector = Array.from({ length: 5 ** INPUTS }, (_, code) =>
  all.map((k) => Math.floor(code / 5 ** k) % 5),
);

/** Facts that a climb gets to know only by running into them, and the least total that they allow. */
function hiddenFacts(random: Random) {
  const facts = Array.from({ length: 25 }, () => {
    const inputs = random.shuffle([...all]).slice(0, 3);
    return { kind: 'core', inputs, lengths: inputs.map(() => random.below(4)), method: 'narrowing' };
  });
  return {
    facts,
    least: Math.min(...everyVector.filter((v) => !facts.some((fact) => refutes(fact, v))).map(sum)),
  };
}

it.each([1, 3])(
  'rises to the least total and no further, on %i threads of which one may leave',
  (threads) => {
    for (let seed = 0; seed < 25; seed++) {
      const random = new Random(seed);
      const { facts, least } = hiddenFacts(random);
      const search = new LocalSearch(new Board(smallInstance('grid', 5, INPUTS)), stepBudget(Infinity));
      Object.assign(search, { copy: threads - 1 });
      const climbs = Array.from({ length: threads }, () => new Climb(all, 0, search, () => undefined, -1));
      for (let turn = 0; turn < 600; turn++) {
        if (turn === 40 && threads > 1) climbs.pop();
        const climb = climbs[random.below(climbs.length)];
        const vector = climb.next();
        expect(climb.bound).toBeLessThanOrEqual(least);
        const fact = vector && facts.find((one) => refutes(one, vector));
        if (fact) search.learn(fact);
      }
      expect(climbs.map(({ bound }) => bound)).toEqual(climbs.map(() => least));
      const evidence = climbs[0].evidence();
      expect(everyVector.filter((v) => sum(v) < least && !evidence.some((fact) => refutes(fact, v)))).toEqual(
        [],
      );
    }
  },
);

it('hands out vectors of its own group, and takes no fact about other inputs', () => {
  const search = new LocalSearch(new Board(smallInstance('grid', 5, 4)), stepBudget(Infinity));
  search.learn({ kind: 'core', inputs: [3], lengths: [1], method: 'narrowing' });
  search.learn({ kind: 'pair', inputs: [0, 1], distance: 7, method: 'narrowing' });
  const climb = new Climb([1, 3], 0, search, () => undefined);
  expect([climb.next(), climb.next(), climb.next()]).toEqual([
    undefined,
    undefined,
    [Infinity, 0, Infinity, 2],
  ]);
  expect(climb.evidence()).toHaveLength(1);
});

it("never takes another group's boxes for its own", () => {
  const search = Object.assign(
    new LocalSearch(new Board(smallInstance('grid', 5, 3)), stepBudget(Infinity)),
    { copy: 1 },
  );
  search.learn({ kind: 'pair', inputs: [0, 1], distance: 7, method: 'narrowing' });
  search.learn({ kind: 'pair', inputs: [0, 2], distance: 2, method: 'narrowing' });
  const climbs = [1, 2].map((other) => new Climb([0, other], 0, search, () => undefined, -1));
  for (const climb of climbs) for (let turn = 0; turn < 200; turn++) climb.next();
  expect(climbs.map(({ bound }) => bound)).toEqual([7, 2]);
});

it.each([1, 2, 5, 8])('pairs %i inputs off in every way once', (count) => {
  const rounds = [...pairings([...Array(count).keys()])];
  expect(new Set(rounds.flat().map((pair) => pair.toSorted().join())).size).toBe((count * (count - 1)) / 2);
  for (const pairs of rounds) expect(new Set(pairs.flat()).size).toBe(2 * (count >> 1));
});

it('splits inputs into even groups that share none', () => {
  expect(split(7, 5)).toEqual([
    [0, 1, 2, 3],
    [4, 5, 6],
  ]);
  expect(split(200, 80).map(({ length }) => length)).toEqual([68, 68, 64]);
  expect(split(3, 3)).toEqual([[0, 1, 2]]);
});
