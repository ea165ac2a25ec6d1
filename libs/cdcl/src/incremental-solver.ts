import { IntList, NONE } from '@flipcenter/geometry';
import { ASSUMED, BASE, FIXED } from './assignment';
import { Learning } from './learning';
import { FALSE, variableOf, type Literal } from './literals';
import { Propagation } from './propagation';

export type Answer = 'satisfiable' | 'unsatisfiable' | 'unknown';

/** The conflicts between two restarts. Fewer leave a bad start sooner, and repeat more decisions. */
const RESTART_AFTER = 100;

/**
 * A small CDCL solver for a formula that grows between many thousands of cheap calls.
 *
 * Assumptions stay in force until they are released, and so does all that they imply. A call therefore costs what has
 * changed since the last one, and not the size of the formula. It never forgets a learned clause and does no
 * preprocessing, so it is no match for Kissat on a formula that needs a long search.
 */
export class IncrementalSolver {
  /** After the answer `unsatisfiable`: assumptions that cannot all hold. Empty when the clauses alone cannot. */
  readonly core = new IntList();
  conflicts = 0;
  private readonly propagation = new Propagation();
  private readonly learning = new Learning(this.propagation, () => this.variable());
  /** By variable, its assumed literal, or NONE. */
  private readonly assumed = new IntList();
  /** The variables whose assumption may not be on the trail. */
  private readonly unasserted = new IntList();
  private readonly literals = new IntList();
  private readonly onFreed = (variable: number): void => {
    if (this.assumed.at(variable) !== NONE) this.unasserted.push(variable);
  };

  constructor() {
    this.clear();
  }

  /** Starts an empty formula, and keeps the memory. */
  clear(): void {
    this.conflicts = 0;
    this.propagation.clear();
    this.assumed.clear();
    this.assumed.push(NONE);
    this.unasserted.clear();
  }

  /** A measure of the time spent on this formula, the same on every machine. */
  get work(): number {
    return this.propagation.work;
  }

  /** About the memory that this formula fills. */
  get bytes(): number {
    return this.propagation.bytes;
  }

  /** A new variable, as its positive literal. Decisions try false first. */
  variable(): Literal {
    this.assumed.push(NONE);
    return this.propagation.addVariable();
  }

  /** Adds a clause of up to three literals of different variables. */
  clause(a: Literal, b: Literal = FALSE, c: Literal = FALSE): void {
    const { literals } = this;
    literals.clear();
    literals.push(a);
    literals.push(b);
    literals.push(c);
    this.addLiterals();
  }

  longClause(literals: Iterable<Literal>): void {
    this.literals.clear();
    for (const literal of literals) this.literals.push(literal);
    this.addLiterals();
  }

  /** Holds a literal true until `release`. A variable has one assumption at a time. */
  assume(literal: Literal): void {
    this.assumed.items[variableOf(literal)] = literal;
    this.unasserted.push(variableOf(literal));
  }

  release(literal: Literal): void {
    const { assignment } = this.propagation;
    assignment.backtrack(BASE);
    this.assumed.items[variableOf(literal)] = NONE;
    if (assignment.values[literal] > 0 && assignment.reasons[variableOf(literal)] === ASSUMED)
      this.propagation.retract(literal, this.onFreed);
  }

  /** Gives up with `unknown` after so many conflicts. The next call goes on with what it has learned. */
  solve(conflicts = Infinity): Answer {
    const { propagation, literals } = this;
    const { assignment, clauses } = propagation;
    assignment.backtrack(BASE);
    this.core.clear();
    if (!this.assertAssumptions()) return 'unsatisfiable';
    for (let left = conflicts; ;) {
      const conflict = propagation.propagate();
      if (conflict === NONE) {
        if (left <= 0) return 'unknown';
        if (!assignment.decide()) return 'satisfiable';
      } else if (assignment.decisions.length === BASE) {
        literals.clear();
        for (let k = 0; k < clauses.size(conflict); k++) literals.push(clauses.literal(conflict, k));
        this.learning.traceAssumptions(literals, this.core);
        return 'unsatisfiable';
      } else {
        this.learning.learnFrom(conflict);
        left--;
        if (++this.conflicts % RESTART_AFTER === 0) assignment.backtrack(BASE);
      }
    }
  }

  /** After the answer `satisfiable`, and until the formula changes. */
  isTrue(literal: Literal): boolean {
    return this.propagation.assignment.values[literal] > 0;
  }

  private addLiterals(): void {
    const { literals, propagation } = this;
    propagation.assignment.backtrack(BASE);
    const { values, levels } = propagation.assignment;
    for (let k = literals.length - 1; k >= 0; k--) {
      const literal = literals.at(k);
      if (values[literal] === 0 || levels[variableOf(literal)] !== FIXED) continue;
      if (values[literal] > 0) return;
      literals.removeAt(k);
    }
    while (literals.length < 2) literals.push(FALSE);
    propagation.add(literals);
  }

  /** False when one of them is false already, and then the core is set. */
  private assertAssumptions(): boolean {
    const { unasserted, literals } = this;
    const { assignment } = this.propagation;
    for (; unasserted.length > 0; unasserted.pop()) {
      const literal = this.assumed.at(unasserted.at(unasserted.length - 1));
      if (literal === NONE || assignment.values[literal] > 0) continue;
      if (assignment.values[literal] === 0) {
        assignment.assign(literal, ASSUMED, BASE);
        continue;
      }
      literals.clear();
      literals.push(literal);
      this.core.push(literal);
      this.learning.traceAssumptions(literals, this.core);
      return false;
    }
    return true;
  }
}
