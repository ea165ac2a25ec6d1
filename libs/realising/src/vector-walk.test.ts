import { Random } from '@flipcenter/problem';
import { refutes } from '@flipcenter/strategy';
import { expect, it } from 'vitest';
import { VectorWalk } from './vector-walk';

const pair = (i, j, distance) => ({ kind: 'pair', inputs: [i, j], distance });
const core = (inputs, lengths) => ({ kind: 'core', inputs, lengths });

function next(facts) {
  const costOf = (input, length) => Math.max(0, 4 - length) * [5, 1, 9][input];
  const walk = new VectorWalk([4, 4, 4], facts, costOf, new Random(1));
  return walk.walk(11, 200) ? walk.vector : undefined;
}

it('shortens the cheapest path that no fact holds', () => {
  expect(next([])).toEqual([4, 3, 4]);
  expect(next([core([1], [3])])).toEqual([3, 4, 4]);
});

it('trades a round of one path for a round of two others, and finds nothing where nothing stands', () => {
  expect(next([pair(0, 2, 8), pair(1, 2, 8), pair(0, 1, 6)])).toEqual([3, 3, 5]);
  expect(next([pair(0, 2, 8), pair(1, 2, 8), pair(0, 1, 7)])).toBeUndefined();
});

it('finds a vector among many facts that leave a planted one standing', () => {
  for (let seed = 0; seed < 20; seed++) {
    const random = new Random(seed);
    const planted = Array.from({ length: 15 }, () => 4 + random.below(3));
    const facts = Array.from({ length: 400 }, () => {
      const inputs = random.shuffle([...planted.keys()]).slice(0, 3);
      return core(
        inputs,
        inputs.map(() => 3 + random.below(3)),
      );
    }).filter((fact) => !refutes(fact, planted));
    const total = planted.reduce((sum, length) => sum + length);
    const walk = new VectorWalk(
      planted.map(() => 6),
      facts,
      () => 0,
      random,
    );
    expect(walk.walk(total, 5000)).toBe(true);
    expect(walk.vector.reduce((sum, length) => sum + length)).toBeLessThanOrEqual(total);
    expect(facts.filter((fact) => refutes(fact, walk.vector))).toEqual([]);
  }
});
