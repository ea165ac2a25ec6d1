import { memoryBudget, TooLargeError } from '@flipcenter/problem';
import { describe, expect, it } from 'vitest';
import { dimacsChunks, readModel } from './dimacs';
import { FALSE, Formula, TRUE } from './formula';

const textOf = (formula) => Buffer.concat([...dimacsChunks(formula)]).toString();

/** The numbers of true literals among the first `count` variables, over all models. */
function trueCounts(count, constrain) {
  const formula = new Formula();
  const literals = Array.from({ length: count }, () => formula.variable());
  constrain(formula, literals);
  const counts = new Set();
  for (let bits = 0; bits < 2 ** formula.variableCount; bits++) {
    const model = (literal) => Boolean((bits >> (Math.abs(literal) - 1)) & 1) === literal > 0;
    if (formula.isSatisfiedBy(model)) counts.add(literals.filter(model).length);
  }
  return [...counts].sort();
}

describe('a formula', () => {
  it.each([1, 2, 5, 6, 7])('allows at most one of %i literals', (count) => {
    expect(trueCounts(count, (formula, literals) => formula.atMostOne(literals))).toEqual([0, 1]);
  });

  it('counts true constants in a parity', () => {
    expect(trueCounts(3, (formula, literals) => formula.evenlyMany([...literals, FALSE]))).toEqual([0, 2]);
    expect(trueCounts(3, (formula, literals) => formula.evenlyMany([...literals, TRUE]))).toEqual([1, 3]);
    expect(trueCounts(1, (formula, literals) => formula.evenlyMany(literals))).toEqual([0]);
    expect(trueCounts(0, (formula) => formula.evenlyMany([TRUE]))).toEqual([]);
  });

  it('drops constants, and notices a clause of false ones', () => {
    const formula = new Formula();
    const [a, b] = [formula.variable(), formula.variable()];
    formula.clause(a, TRUE);
    formula.atLeastOne([FALSE, -a, b]);
    formula.evenlyMany([a, b]);
    expect(formula.contradictory).toBe(false);
    formula.implies(TRUE, FALSE);
    expect(formula.contradictory).toBe(true);
    expect(textOf(formula)).toBe('p cnf 3 4\n1 0\n-2 3 0\n-1 0\nx-2 3 0\n');
  });

  it('refuses to grow past its limit', () => {
    const formula = new Formula(2000);
    const fill = () => Array.from({ length: 1000 }, () => formula.clause(formula.variable()));
    expect(fill).toThrow(TooLargeError);
  });

  it('refuses to grow past its memory', () => {
    const formula = Formula.within(memoryBudget(2 ** 20));
    const fill = () => Array.from({ length: 20_000 }, () => formula.clause(formula.variable()));
    expect(fill).toThrow('the formula would not fit in memory, of which the run has 1M');
  });
});

describe('DIMACS', () => {
  it('is written right across chunks and for numbers of every size', () => {
    const formula = new Formula();
    const pairs = Array.from({ length: 20_000 }, (_, i) => [i + 2, -(10 ** (1 + (i % 9)))]);
    for (const pair of pairs) formula.atLeastOne(pair);
    expect(textOf(formula).split('\n').slice(2, -1)).toEqual(pairs.map((pair) => `${pair.join(' ')} 0`));
  });

  it('is read from value lines only', () => {
    const model = readModel(Buffer.from('c 2 3\ns SATISFIABLE\nv 1 -2\nv -3 12 99 0\n'), 12);
    expect([1, 2, 3, 4, 12, -2].map(model)).toEqual([true, false, false, false, true, true]);
  });
});
