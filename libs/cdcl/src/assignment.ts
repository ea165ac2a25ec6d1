import { IntList, NONE } from '@flipcenter/geometry';
import { Activity } from './activity';
import { not, TRUE, variableOf, type Literal } from './literals';

/** In place of a clause, the reasons for which a literal can be true. */
export const DECIDED = -1;
export const ASSUMED = -2;

/** The level of what follows from the clauses alone. It is never taken back. */
export const FIXED = -1;
/** The level of the assumptions and their consequences. Decisions have the levels from 1 up. */
export const BASE = 0;

/** The values of the variables, with the level and the reason of each. */
export class Assignment {
  variableCount = 0;
  /** By literal: 1 if it is true, −1 if it is false, and 0 if it has no value. */
  values = new Int8Array(0);
  /** By variable. */
  levels = new Int32Array(0);
  reasons = new Int32Array(0);
  /** By variable, the sign that it had last, which a decision repeats. */
  signs = new Uint8Array(0);
  readonly activity = new Activity();
  /** The literals that became true, in order. Of the base it keeps only those that are still to be propagated. */
  readonly trail = new IntList();
  /** The length of the trail before each decision. */
  readonly decisions = new IntList();
  /** The literals of the trail up to here are propagated. */
  propagated = 0;

  clear(): void {
    this.variableCount = this.propagated = 0;
    this.activity.clear();
    this.trail.clear();
    this.decisions.clear();
    this.assign(this.addVariable(), DECIDED, FIXED);
  }

  addVariable(): Literal {
    const variable = this.variableCount++;
    if (variable === this.levels.length) this.grow(2 * variable + 1024);
    this.values[2 * variable] = this.values[2 * variable + 1] = 0;
    this.signs[variable] = 1;
    this.activity.addVariable();
    return 2 * variable + TRUE;
  }

  assign(literal: Literal, reason: number, level: number): void {
    this.values[literal] = 1;
    this.values[not(literal)] = -1;
    this.levels[variableOf(literal)] = level;
    this.reasons[variableOf(literal)] = reason;
    this.trail.push(literal);
  }

  /** Takes the value from a literal that is true. */
  unassign(literal: Literal): void {
    this.values[literal] = this.values[not(literal)] = 0;
    this.signs[variableOf(literal)] = literal & 1;
    this.activity.offer(variableOf(literal));
  }

  /** Gives the most active open variable its last sign. False when none is left. */
  decide(): boolean {
    for (let variable; (variable = this.activity.take()) !== NONE;) {
      if (this.values[2 * variable] !== 0) continue;
      this.decisions.push(this.trail.length);
      this.assign(2 * variable + this.signs[variable], DECIDED, this.decisions.length);
      return true;
    }
    return false;
  }

  backtrack(level: number): void {
    const { trail, decisions } = this;
    if (decisions.length <= level) return;
    while (trail.length > decisions.at(level)) this.unassign(trail.pop());
    decisions.length = level;
    this.propagated = trail.length;
  }

  private grow(variables: number): void {
    const grown = <List extends Int8Array | Uint8Array | Int32Array>(
      old: ArrayLike<number>,
      list: List,
    ): List => (list.set(old), list);
    this.values = grown(this.values, new Int8Array(2 * variables));
    this.levels = grown(this.levels, new Int32Array(variables));
    this.reasons = grown(this.reasons, new Int32Array(variables));
    this.signs = grown(this.signs, new Uint8Array(variables));
  }
}
