import { Random } from '@flipcenter/problem';
import { Formula, ProcessSolver } from '@flipcenter/sat';
import { expect, it } from 'vitest';
import { IncrementalSolver, not, variableOf } from './index';

function randomClause(random: Random, variables: number, size: number) {
  const chosen = random.shuffle(Array.from({ length: variables }, (_, k) => k + 1)).slice(0, size);
  return chosen.map((variable) => 2 * variable + random.below(2));
}

/** Adds, assumes and releases at random, and has `isSatisfiable` judge every answer and every core. */
async function drive(
  solver: IncrementalSolver,
  seed: number,
  variables: number,
  batch: number,
  isSatisfiable,
) {
  const random = new Random(seed);
  const clauses: number[][] = [];
  const assumed = new Map<number, number>();
  const answers: string[] = [];
  solver.clear();
  for (let k = 0; k < variables; k++) solver.variable();
  for (;;) {
    for (let k = random.below(batch); k > 0; k--) {
      const size = batch > 5 ? 3 : [1, 2, 2, 2, 3, 3, 3, 3, 3, 4, 4, 5][random.below(12)];
      clauses.push(randomClause(random, variables, size));
      solver.longClause(clauses.at(-1)!);
    }
    for (const literal of randomClause(random, variables, random.below(4))) {
      const old = assumed.get(variableOf(literal));
      if (old === undefined) solver.assume(literal);
      else solver.release(old);
      if (!assumed.delete(variableOf(literal))) assumed.set(variableOf(literal), literal);
    }
    let answer;
    do answer = solver.solve(1 + random.below(20));
    while (answer === 'unknown');
    answers.push(answer);
    if (answer === 'satisfiable') {
      const demands = [...clauses, ...[...assumed.values()].map((literal) => [literal])];
      expect(demands.filter((clause) => !clause.some((literal) => solver.isTrue(literal)))).toEqual([]);
      continue;
    }
    const core = [...solver.core.view()];
    expect(core.filter((literal) => assumed.get(variableOf(literal)) !== literal)).toEqual([]);
    expect(await isSatisfiable([...clauses, ...core.map((literal) => [literal])], variables)).toBe(false);
    if (core.length === 0) return answers;
    for (const released of random.shuffle(core).slice(0, 3)) {
      solver.release(released);
      assumed.delete(variableOf(released));
    }
  }
}

it('gives models that hold, and cores that enumeration refutes', async () => {
  const enumerate = (clauses: number[][], variables: number) =>
    Array.from({ length: 2 ** variables }).some((_, bits) =>
      clauses.every((clause) => clause.some((l) => ((bits >> (variableOf(l) - 1)) & 1) !== (l & 1))),
    );
  const solver = new IncrementalSolver();
  const answers = [];
  for (let seed = 0; seed < 300; seed++) answers.push(...(await drive(solver, seed, 9, 4, enumerate)));
  expect(answers.filter((answer) => answer === 'satisfiable').length).toBeGreaterThan(1000);
});

const hasKissat = new ProcessSolver('kissat').location.path !== undefined;

it.skipIf(!hasKissat)('gives cores that Kissat refutes, on formulas that need a search', async () => {
  const kissat = new ProcessSolver('kissat');
  const ask = async (clauses: number[][], variables: number) => {
    const formula = new Formula();
    const own = Array.from({ length: variables + 1 }, () => formula.variable());
    for (const clause of clauses)
      formula.atLeastOne(clause.map((l) => (l & 1 ? -1 : 1) * own[variableOf(l)]));
    const { status } = await kissat.solve(formula);
    expect(status).not.toBe('unknown');
    return status === 'satisfiable';
  };
  const solver = new IncrementalSolver();
  for (let seed = 0; seed < 3; seed++) {
    await drive(solver, seed, 110, 40, ask);
    expect(solver.conflicts).toBeGreaterThan(200);
    // The further variables stand for literals of the base in learned clauses.
    expect(variableOf(solver.variable())).toBeGreaterThan(120);
  }
});

it('spends on a released assumption only what it caused', () => {
  const solver = new IncrementalSolver();
  const chainFrom = (length: number) => {
    const chain = Array.from({ length }, () => solver.variable());
    chain.slice(1).forEach((literal, k) => solver.clause(not(chain[k]), literal));
    solver.assume(chain[0]);
    return chain;
  };
  const short = chainFrom(5);
  chainFrom(10_000);
  expect(solver.solve()).toBe('satisfiable');
  const before = solver.work;
  solver.assume(not(short[4]));
  expect([solver.solve(), [...solver.core.view()].sort()]).toEqual([
    'unsatisfiable',
    [short[0], not(short[4])].sort(),
  ]);
  solver.release(short[0]);
  expect([solver.solve(), solver.isTrue(short[0])]).toEqual(['satisfiable', false]);
  expect(solver.work - before).toBeLessThan(100);
});
