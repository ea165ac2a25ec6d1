import { IntList, NONE } from '@flipcenter/geometry';
import { ASSUMED, Assignment, BASE, FIXED } from './assignment';
import { Clauses, LITERALS, SIZE } from './clauses';
import { not, variableOf, type Literal } from './literals';

/** The list of consequences is rebuilt when it has grown to so many numbers for each variable. */
const STALE_ABOVE = 64;

/**
 * Unit propagation, where a literal of the base can be taken back by itself.
 *
 * An ordinary solver can only cut its trail short, so that giving up one assumption costs it all later ones. Here each
 * literal of the base lists the clauses by which it forced others. Taking it back follows those lists, and then looks
 * again at the clauses that watch a freed literal, since another may force it just the same.
 */
export class Propagation {
  readonly assignment = new Assignment();
  readonly clauses = new Clauses();
  /** The watches visited so far, as a measure of work. */
  work = 0;
  /** By variable, the start of its linked list in `consequences`. */
  private readonly firstConsequence = new IntList();
  /** For each entry: a variable that was forced, the clause that forced it, and the next entry. */
  private readonly consequences = new IntList();
  /** Clauses whose watches may not be right. */
  private readonly unchecked = new IntList();
  private readonly freed = new IntList();

  clear(): void {
    this.work = 0;
    this.assignment.clear();
    this.clauses.clear();
    this.clauses.addVariable();
    this.firstConsequence.clear();
    this.firstConsequence.push(NONE);
    this.consequences.clear();
    this.unchecked.clear();
  }

  get bytes(): number {
    return 4 * (this.clauses.data.length + this.consequences.length + 12 * this.assignment.variableCount);
  }

  addVariable(): Literal {
    this.clauses.addVariable();
    this.firstConsequence.push(NONE);
    return this.assignment.addVariable();
  }

  /** Adds a clause of two literals or more. The next propagation at the base sees what it forces. */
  add(literals: IntList): number {
    const { clauses } = this;
    const clause = clauses.store(literals);
    this.chooseWatches(clause);
    if (this.assignment.values[clauses.literal(clause, 1)] < 0) this.unchecked.push(clause);
    return clause;
  }

  /** Adds, at any level, a clause whose first literal is new and whose others are false in the base. It forces the first there. */
  addToBase(literals: IntList): void {
    const { assignment, clauses } = this;
    const clause = clauses.store(literals);
    clauses.watch(clause, 0);
    clauses.watch(clause, 1);
    this.listAsConsequence(literals.at(0), clause);
    assignment.assign(literals.at(0), clause, BASE);
    // No clause watches its negation, so there is nothing to propagate.
    assignment.trail.pop();
  }

  /** Makes a literal true because all others of the clause are false. */
  force(literal: Literal, clause: number): void {
    const { assignment } = this;
    const level = assignment.decisions.length;
    assignment.assign(
      literal,
      clause,
      level > BASE || this.listAsConsequence(literal, clause) ? level : FIXED,
    );
  }

  /** Propagates all that is pending. Returns a clause whose literals are all false, or NONE. */
  propagate(): number {
    const { assignment, unchecked } = this;
    const { trail } = assignment;
    const atBase = assignment.decisions.length === BASE;
    while (atBase && unchecked.length > 0) {
      const clause = unchecked.at(unchecked.length - 1);
      if (!this.check(clause)) return clause;
      unchecked.pop();
    }
    for (; assignment.propagated < trail.length; assignment.propagated++) {
      const literal = trail.at(assignment.propagated);
      const conflict = assignment.values[literal] > 0 ? this.visitWatches(not(literal)) : NONE;
      if (conflict !== NONE) return conflict;
    }
    if (atBase) trail.length = assignment.propagated = 0;
    return NONE;
  }

  /** Takes back a true literal of the base and all that rests on it, and tells `onFreed` of each. */
  retract(first: Literal, onFreed: (variable: number) => void): void {
    const { assignment, freed, firstConsequence } = this;
    const { values, reasons, levels } = assignment;
    const { items } = this.consequences;
    assignment.unassign(first);
    freed.push(first);
    for (let k = 0; k < freed.length; k++) {
      const variable = variableOf(freed.at(k));
      for (let at = firstConsequence.at(variable); at !== NONE; at = items[at + 2]) {
        const forced = items[at];
        const positive = values[2 * forced];
        if (positive === 0 || reasons[forced] !== items[at + 1] || levels[forced] === FIXED) continue;
        const literal = 2 * forced + +(positive < 0);
        assignment.unassign(literal);
        freed.push(literal);
      }
      firstConsequence.items[variable] = NONE;
      onFreed(variable);
    }
    this.work += freed.length;
    while (freed.length > 0) this.uncheckWatchers(freed.pop());
    if (this.consequences.length > STALE_ABOVE * assignment.variableCount) this.relistConsequences();
  }

  /** Lists the literal under each that forced it. False when all of those are fixed. */
  private listAsConsequence(literal: Literal, clause: number): boolean {
    const { clauses, consequences, firstConsequence } = this;
    const { levels } = this.assignment;
    const before = consequences.length;
    for (let k = clauses.size(clause) - 1; k >= 0; k--) {
      const cause = variableOf(clauses.literal(clause, k));
      if (cause === variableOf(literal) || levels[cause] === FIXED) continue;
      consequences.push(variableOf(literal));
      consequences.push(clause);
      consequences.push(firstConsequence.at(cause));
      firstConsequence.items[cause] = consequences.length - 3;
    }
    return consequences.length > before;
  }

  private relistConsequences(): void {
    const { values, levels, reasons, variableCount } = this.assignment;
    this.consequences.clear();
    this.firstConsequence.view().fill(NONE);
    for (let variable = 0; variable < variableCount; variable++) {
      if (values[2 * variable] !== 0 && levels[variable] === BASE && reasons[variable] !== ASSUMED)
        this.listAsConsequence(2 * variable, reasons[variable]);
    }
  }

  /** A clause may keep a false watch only while the other is true. */
  private uncheckWatchers(literal: Literal): void {
    const { clauses } = this;
    const { values } = this.assignment;
    for (let watch = clauses.firstWatch.at(literal); watch !== NONE; watch = clauses.nextWatch(watch)) {
      this.work++;
      if (values[clauses.literal(watch >> 1, (watch & 1) ^ 1)] < 0) this.unchecked.push(watch >> 1);
    }
  }

  /** Mends the watches of a clause, and forces its last literal if only one is left. False when none is. */
  private check(clause: number): boolean {
    const { clauses } = this;
    const { values } = this.assignment;
    const size = clauses.size(clause);
    if (values[clauses.literal(clause, 0)] > 0 || values[clauses.literal(clause, 1)] > 0) return true;
    for (let side = 0, k = 2; side < 2; side++) {
      if (values[clauses.literal(clause, side)] >= 0) continue;
      while (k < size && values[clauses.literal(clause, k)] < 0) k++;
      if (k === size) break;
      clauses.unwatch(clause, side);
      clauses.swap(clause, side, k);
      clauses.watch(clause, side);
    }
    const first = clauses.literal(clause, 0);
    const second = clauses.literal(clause, 1);
    if (values[first] + values[second] === -1) this.force(values[first] === 0 ? first : second, clause);
    return values[first] >= 0 || values[second] >= 0;
  }

  private chooseWatches(clause: number): void {
    const { clauses } = this;
    const { values } = this.assignment;
    for (let k = 0, found = 0, size = clauses.size(clause); k < size && found < 2; k++)
      if (values[clauses.literal(clause, k)] >= 0) clauses.swap(clause, found++, k);
    clauses.watch(clause, 0);
    clauses.watch(clause, 1);
  }

  /** Finds another watch for each clause that watches a literal which has become false. */
  private visitWatches(literal: Literal): number {
    const { clauses } = this;
    const { values } = this.assignment;
    const data = clauses.data.items;
    for (let before = NONE, watch = clauses.firstWatch.items[literal], next; watch !== NONE; watch = next) {
      const clause = watch >> 1;
      const side = watch & 1;
      const other = data[clause + LITERALS + (side ^ 1)];
      next = data[clause + side];
      this.work++;
      if (values[other] <= 0) {
        const end = clause + LITERALS + data[clause + SIZE];
        let at = clause + LITERALS + 2;
        while (at < end && values[data[at]] < 0) at++;
        if (at < end) {
          data[clause + LITERALS + side] = data[at];
          data[at] = literal;
          clauses.link(literal, before, next);
          clauses.watch(clause, side);
          continue;
        }
        if (values[other] < 0) return clause;
        this.force(other, clause);
      }
      before = watch;
    }
    return NONE;
  }
}
