import { CnfEncoding } from '@flipcenter/cnf';
import { Oracle } from '@flipcenter/encoding';
import { FlipEncoding } from '@flipcenter/flip';
import { BruteForce, smallInstance, tinyInstances } from '@flipcenter/problem/testing';
import { defaultSolver, TooLargeError } from '@flipcenter/sat';
import { refutes } from '@flipcenter/strategy';
import { runAlone, strategyContract } from '@flipcenter/strategy/testing';
import { XorEncoding } from '@flipcenter/xor';
import fc from 'fast-check';
import { describe, expect, it } from 'vitest';
import { Backtracking, imbalance } from './backtracking';
import { VectorSearch } from './vector-search';

const searchWith = (encoding, solver = defaultSolver(encoding.needsXor)) =>
  new VectorSearch(new Oracle(encoding, solver));

const allVectors = (size, total) =>
  size === 1
    ? [[total]]
    : Array.from({ length: total + 1 }, (_, first) =>
        allVectors(size - 1, total - first).map((rest) => [first, ...rest]),
      ).flat();

strategyContract(searchWith(new FlipEncoding()));

const encodings = [new XorEncoding(), new CnfEncoding(), new FlipEncoding()].filter(
  ({ needsXor }) => defaultSolver(needsXor).objection() === undefined,
);

describe('vector-search', () => {
  it.each(encodings)(
    'proves the optimum that breadth-first search finds, with the $name encoding',
    async (encoding) => {
      const options = { suffixesFrom: 1, prefixes: [3], batch: 3 };
      const property = fc.asyncProperty(tinyInstances({ minInputs: 4, maxInputs: 5 }), async (instance) => {
        const board = await runAlone(searchWith(encoding), instance, { steps: Infinity, options });
        const optimum = new BruteForce(instance).optimum();
        expect([board.lowerBound, board.upperBound]).toEqual([optimum, optimum]);
        for (const vector of allVectors(instance.inputs.length, optimum - 1))
          expect(board.evidence.facts.some((fact) => refutes(fact, vector))).toBe(true);
      });
      await fc.assert(property, { seed: 1, numRuns: 6 });
    },
  );

  it('proves nothing from a solver that gives no answer', async () => {
    const silent = {
      name: 'silent',
      takesXor: true,
      objection: () => undefined,
      solve: async () => ({ status: 'unknown', reason: '' }),
    };
    const board = await runAlone(searchWith(new XorEncoding(), silent), smallInstance('convex', 8, 3), {
      steps: 300,
    });
    expect([board.lowerBound, board.facts]).toEqual([0, []]);
  });

  it('says why and keeps the bound of the pairs when a formula would not fit in memory', async () => {
    const flip = new FlipEncoding();
    const encode = (question, stopped) => {
      if (question.starts.length > 2) throw new TooLargeError('too many literals');
      return flip.encode(question, stopped);
    };
    const notices: string[] = [];
    const oracle = new Oracle({ needsXor: false, encode }, defaultSolver(), (notice) => notices.push(notice));
    const board = await runAlone(new VectorSearch(oracle), smallInstance('convex', 8, 3));
    expect(notices).toEqual(['too many literals']);
    expect(board.facts.map(({ kind }) => kind)).toEqual(['pair', 'pair', 'pair']);
    expect(board.lowerBound).toBeGreaterThan(0);
  });

  it('proves nothing false wherever it is stopped', async () => {
    const instance = smallInstance('convex', 8, 5);
    const optimum = new BruteForce(instance).optimum();
    const strategy = searchWith(new FlipEncoding());
    for (let steps = 1; steps < 150; steps += 7)
      expect((await runAlone(strategy, instance, { steps })).lowerBound).toBeLessThanOrEqual(optimum);
  });

  it.each(encodings)('objects to 300 points in convex position with $name', (encoding) => {
    expect(searchWith(encoding).objection(smallInstance('convex', 300, 2))).toMatch(/memory/);
  });
});

describe('the backtracking', () => {
  it('lists exactly the vectors that respect the pairs and the suffix bound', () => {
    const distances = fc.array(fc.nat(5), { minLength: 25, maxLength: 25 });
    const property = fc.property(distances, fc.nat(12), fc.nat(6), (values, total, suffix) => {
      const inputs = [0, 1, 2, 3, 4];
      const apart = inputs.map((i) =>
        inputs.map((j) => (i === j ? 0 : values[5 * Math.min(i, j) + Math.max(i, j)])),
      );
      const fits = (d) =>
        d[3] + d[4] >= suffix && inputs.every((i) => inputs.every((j) => d[i] + d[j] >= apart[i][j]));
      const backtracking = new Backtracking(apart, [0, 0, 0, suffix], () => false);
      const listed = [...backtracking.extensions([], 2, total)].flatMap((prefix) => [
        ...backtracking.extensions(prefix, 5, total),
      ]);
      expect(listed).toEqual(allVectors(5, total).filter(fits));
    });
    fc.assert(property, { seed: 1, numRuns: 50 });
  });

  it('scores a vector by the sum of its differences', () => {
    expect([imbalance([3, 3, 3]), imbalance([4, 1, 2])]).toEqual([0, 3 + 2 + 1]);
  });
});
