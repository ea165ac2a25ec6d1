import { Oracle } from '@flipcenter/encoding';
import { FlipEncoding } from '@flipcenter/flip';
import { generateInstance, lengthsOf, objectiveOf, Random, verify } from '@flipcenter/problem';
import { BruteForce, familyInstance, smallInstance, tinyInstances } from '@flipcenter/problem/testing';
import { defaultSolver, type Solver } from '@flipcenter/sat';
import { Board, LocalSearch, refutes, stepBudget } from '@flipcenter/strategy';
import { runAlone, strategyContract } from '@flipcenter/strategy/testing';
import fc from 'fast-check';
import { expect, it } from 'vitest';
import { Exact } from './exact';
import { solveSubset } from './subset';

const oracle = new Oracle(new FlipEncoding(), defaultSolver());
const exact = new Exact(oracle);
const steps = 100_000;
const withSolver = (changes: Partial<Solver>) => {
  const solver = { name: 'mock', takesXor: false, objection: () => undefined, solve: () => expect.fail() };
  return new Exact(new Oracle(oracle.encoding, { ...solver, ...changes }));
};

strategyContract(exact);

it.each([{}, { groupSize: 2, descent: 0.5 }])(
  'finds and proves the optimum that breadth-first search finds, with the options %j',
  async (options) => {
    const property = fc.asyncProperty(tinyInstances({ maxInputs: 6 }), async (instance) => {
      const board = await runAlone(exact, instance, { steps, options });
      const optimum = new BruteForce(instance).optimum();
      expect([board.lowerBound, board.upperBound]).toEqual([optimum, optimum]);
    });
    await fc.assert(property, { seed: 1, numRuns: 40 });
  },
);

it('proves the same optimum in groups, and with the options of the first release', async () => {
  const instance = smallInstance('scattered', 50, 7);
  const old = {
    startMegabytes: 0,
    smallestWindow: 4,
    largestWindow: 0,
    hotWindows: 1,
    negligible: 0,
    conflicts: 9,
  };
  const plain = await runAlone(exact, instance, { steps });
  const board = await runAlone(exact, instance, { steps, options: { ...old, groupSize: 4 } });
  expect([plain.closed, board.closed, board.lowerBound]).toEqual([true, true, plain.lowerBound]);
  expect(plain.facts.filter(({ root, inputs }) => !root || !inputs.includes(root.input))).toEqual([]);
});

it('proves the optimum with no solver', async () => {
  const instance = smallInstance('grid', 8, 4);
  const board = await runAlone(withSolver({ objection: () => 'not installed' }), instance, { steps });
  expect([board.closed, board.lowerBound]).toEqual([true, new BruteForce(instance).optimum()]);
});

it('goes on when others have claimed some of the work and dropped it', async () => {
  const instance = smallInstance('scattered', 8, 5);
  const board = new Board(instance);
  let claims = 0;
  const search = Object.assign(new LocalSearch(board, stepBudget(steps)), {
    copy: 1,
    claim: () => ++claims % 3 === 0,
  });
  await exact.run(search, exact.options.parse({}));
  expect([board.closed, board.lowerBound]).toEqual([true, new BruteForce(instance).optimum()]);
});

it('takes a few inputs at a time when memory is short, and numbers their facts as the instance does', async () => {
  const instance = generateInstance('rirs', { points: 70, inputs: 9, seed: 1 });
  const full = await runAlone(exact, instance, { steps });
  const cramped = await runAlone(exact, instance, { steps, options: { megabytes: 1 } });
  expect(full.closed).toBe(true);
  expect(cramped.lowerBound).toBeGreaterThan(0.65 * full.lowerBound);
  expect(cramped.lowerBound).toBeLessThan(full.lowerBound);
  for (const fact of cramped.facts) {
    expect(refutes(fact, lengthsOf(full.best!))).toBe(false);
    const [a, b, c] = fact.root!.triangle;
    const input = instance.inputs[fact.root!.input];
    expect(input.vertex[input.cornerLeftOf(a, b)]).toBe(c);
  }
});

it.each(['convex', 'double chain'])('bounds 200 points on a %s within its memory', async (family) => {
  const instance = familyInstance(family, 200, 2);
  expect(exact.objection(instance)).toBeUndefined();
  const board = await runAlone(exact, instance, { steps: 100, options: { megabytes: 1 } });
  expect(board.lowerBound).toBeGreaterThan(3);
});

it('solves a subset, and hands up facts in the numbers of the whole instance', async () => {
  const instance = smallInstance('convex', 8, 6);
  const search = new LocalSearch(new Board(instance), stepBudget(steps), new Random(1));
  const subset = [5, 1, 3];
  const part = { ...instance, inputs: subset.map((input) => instance.inputs[input]) };
  const { solution, optimal, bound } = await solveSubset(search, subset, oracle);
  expect([optimal, bound, objectiveOf(solution!)]).toEqual([true, new BruteForce(part).optimum(), bound]);
  expect(verify(part, solution!).valid).toBe(true);
  expect(new Set(search.facts().flatMap((fact) => fact.inputs))).toEqual(new Set(subset));
});
