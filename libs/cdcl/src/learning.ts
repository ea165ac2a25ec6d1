import { IntList } from '@flipcenter/geometry';
import { ASSUMED, BASE, FIXED } from './assignment';
import { FALSE, not, variableOf, type Literal } from './literals';
import type { Propagation } from './propagation';

/** Fewer literals of the base stay in a learned clause. A lower limit shortens more clauses, and adds more variables. */
const FEWEST_TO_ABBREVIATE = 4;

/** Walks back from conflicts: to a clause that prevents one, or to the assumptions behind it. */
export class Learning {
  /** By variable, the number of the last walk that met it. */
  private readonly met = new IntList();
  private walk = 0;
  private readonly learned = new IntList();
  private readonly open = new IntList();

  private readonly ofBase = new IntList();

  constructor(
    private readonly propagation: Propagation,
    private readonly newVariable: () => Literal,
  ) {}

  /** Learns the clause of the first unique implication point, goes back to where it forces a literal, and forces it. */
  learnFrom(conflict: number): void {
    const { propagation, learned } = this;
    const { assignment, clauses } = propagation;
    const { levels, reasons, trail, activity } = assignment;
    const met = this.beginWalk();
    learned.clear();
    learned.push(FALSE);
    let literal = FALSE;
    for (let clause = conflict, pending = 0, place = trail.length; ; clause = reasons[variableOf(literal)]) {
      for (let k = clauses.size(clause) - 1; k >= 0; k--) {
        const cause = clauses.literal(clause, k);
        const variable = variableOf(cause);
        if (met[variable] === this.walk || levels[variable] === FIXED) continue;
        met[variable] = this.walk;
        activity.bump(variable);
        if (levels[variable] === assignment.decisions.length) pending++;
        else learned.push(cause);
      }
      do literal = trail.at(--place);
      while (met[variableOf(literal)] !== this.walk);
      if (--pending === 0) break;
    }
    learned.items[0] = not(literal);
    activity.endConflict();
    this.dropImplied(met);
    const level = this.moveLatestToSecond();
    assignment.backtrack(level);
    if (level > BASE) this.abbreviateBase();
    const clause = clauses.store(learned);
    clauses.watch(clause, 0);
    clauses.watch(clause, 1);
    propagation.force(not(literal), clause);
  }

  /** Appends to `core` the assumptions from which it follows that some literals of the base are false. */
  traceAssumptions(falseLiterals: IntList, core: IntList): void {
    const { open, propagation } = this;
    const { assignment, clauses } = propagation;
    const { levels, reasons } = assignment;
    const met = this.beginWalk();
    const visit = (literal: Literal): void => {
      const variable = variableOf(literal);
      if (met[variable] === this.walk || levels[variable] === FIXED) return;
      met[variable] = this.walk;
      if (reasons[variable] === ASSUMED) core.push(not(literal));
      else open.push(reasons[variable]);
    };
    for (let k = 0; k < falseLiterals.length; k++) visit(falseLiterals.at(k));
    while (open.length > 0) {
      const clause = open.pop();
      propagation.work += clauses.size(clause);
      for (let k = clauses.size(clause) - 1; k >= 0; k--) visit(clauses.literal(clause, k));
    }
  }

  /** Drops the literals that the others of the learned clause force. */
  private dropImplied(met: Int32Array): void {
    const { learned } = this;
    const { assignment, clauses } = this.propagation;
    const { levels, reasons } = assignment;
    const isImplied = (clause: number): boolean => {
      for (let k = clauses.size(clause) - 1; k >= 0; k--) {
        const variable = variableOf(clauses.literal(clause, k));
        if (met[variable] !== this.walk && levels[variable] !== FIXED) return false;
      }
      return true;
    };
    for (let k = learned.length - 1; k > 0; k--) {
      const reason = reasons[variableOf(learned.at(k))];
      if (reason >= 0 && isImplied(reason)) learned.removeAt(k);
    }
  }

  /** Returns the level at which the learned clause forces its first literal. A unit gets FALSE as its second. */
  private moveLatestToSecond(): number {
    const { learned } = this;
    const { levels } = this.propagation.assignment;
    if (learned.length === 1) learned.push(FALSE);
    const { items } = learned;
    for (let k = 2; k < learned.length; k++) {
      const literal = items[k];
      if (levels[variableOf(literal)] <= levels[variableOf(items[1])]) continue;
      items[k] = items[1];
      items[1] = literal;
    }
    return Math.max(BASE, levels[variableOf(items[1])]);
  }

  /**
   * Most literals of a learned clause are false in the base, and every later clause that rests on it would inherit them.
   * So a new variable stands for them, as in Lagniez and Biere, "Factoring Out Assumptions to Speed Up MUS Extraction".
   */
  private abbreviateBase(): void {
    const { learned, ofBase, propagation } = this;
    const { levels } = propagation.assignment;
    ofBase.clear();
    ofBase.push(FALSE);
    for (let k = learned.length - 1; k > 1; k--) {
      if (levels[variableOf(learned.at(k))] !== BASE) continue;
      ofBase.push(learned.at(k));
      learned.removeAt(k);
    }
    if (ofBase.length <= FEWEST_TO_ABBREVIATE) {
      while (ofBase.length > 1) learned.push(ofBase.pop());
      return;
    }
    const abbreviation = this.newVariable();
    ofBase.items[0] = not(abbreviation);
    propagation.addToBase(ofBase);
    propagation.assignment.activity.exclude(variableOf(abbreviation));
    learned.push(abbreviation);
  }

  private beginWalk(): Int32Array {
    while (this.met.length < this.propagation.assignment.variableCount) this.met.push(0);
    this.walk++;
    return this.met.items;
  }
}
