import { machineMemory, requireRoom, TooLargeError, type Memory } from '@flipcenter/problem';

/** A variable's number, or its negative for the negation, as in DIMACS. */
export type Literal = number;

/** Constants are literals too, so an encoding needs no special case for what it knows already. */
export const TRUE: Literal = 1;
export const FALSE: Literal = -TRUE;

/** However much memory there is: an encoder's tables for more literals would outgrow the heap of a thread. */
const DEFAULT_LITERAL_LIMIT = 50_000_000;

/**
 * A formula looks at the free memory after this many new literals or variables, since its encoder's tables grow with
 * them. Fewer would cost time, and more would let those tables overshoot by more than a few megabytes.
 */
const STEPS_BETWEEN_LOOKS = 2 ** 15;

/** Up to this many literals, excluding each pair takes no more clauses than a ladder. */
const PAIRWISE_LIMIT = 5;

/** The value of each literal. */
export type Model = (literal: Literal) => boolean;

/** Clauses end to end in one typed array, each closed by 0. */
export class ClauseList {
  count = 0;
  size = 0;
  private data = new Int32Array(1024);

  /** `push` makes room when it reaches this size. */
  private roomUntil = this.data.length;

  constructor(
    private readonly limit: number,
    private readonly memory: Memory,
  ) {}

  get literals(): Int32Array {
    return this.data.subarray(0, this.size);
  }

  push(literal: Literal): void {
    if (this.size === this.roomUntil) this.makeRoom();
    this.data[this.size++] = literal;
  }

  close(): void {
    this.push(0);
    this.count++;
  }

  private makeRoom(): void {
    const full = this.size === this.data.length;
    if (this.size >= STEPS_BETWEEN_LOOKS)
      requireRoom(this.memory, full ? this.data.byteLength : 0, 'the formula');
    if (full) this.grow();
    this.roomUntil = Math.min(this.data.length, this.size + STEPS_BETWEEN_LOOKS);
  }

  private grow(): void {
    if (this.size >= this.limit) {
      throw new TooLargeError(`the formula would have more than ${this.limit} literals`);
    }
    const grown = new Int32Array(Math.min(2 * this.size, this.limit));
    grown.set(this.data);
    this.data = grown;
  }
}

/** A conjunction of clauses and XOR clauses. Adding to it throws `TooLargeError` past its limit or its memory. */
export class Formula {
  variableCount = 1;
  /** Whether a clause had only false constants, so that no solver needs to be asked. */
  contradictory = false;
  readonly clauses: ClauseList;
  /** In each of these, an odd number of literals is true. */
  readonly xors: ClauseList;

  constructor(
    literalLimit: number = DEFAULT_LITERAL_LIMIT,
    private readonly memory: Memory = machineMemory(),
  ) {
    this.clauses = new ClauseList(literalLimit, memory);
    this.xors = new ClauseList(literalLimit, memory);
    this.clauses.push(TRUE);
    this.clauses.close();
  }

  /** An empty formula that keeps to a budget. */
  static within(memory?: Memory): Formula {
    return new Formula(DEFAULT_LITERAL_LIMIT, memory);
  }

  variable(): Literal {
    if (this.variableCount % STEPS_BETWEEN_LOOKS === 0) requireRoom(this.memory, 0, 'the formula');
    return ++this.variableCount;
  }

  /** At least one of up to three literals is true. */
  clause(a: Literal, b: Literal = FALSE, c: Literal = FALSE): void {
    if (a === TRUE || b === TRUE || c === TRUE) return;
    const start = this.clauses.size;
    if (a !== FALSE) this.clauses.push(a);
    if (b !== FALSE) this.clauses.push(b);
    if (c !== FALSE) this.clauses.push(c);
    this.closeClause(start);
  }

  implies(premise: Literal, conclusion: Literal): void {
    this.clause(-premise, conclusion);
  }

  /** At least one of the literals is true. */
  atLeastOne(literals: readonly Literal[]): void {
    if (literals.includes(TRUE)) return;
    const start = this.clauses.size;
    for (const literal of literals) if (literal !== FALSE) this.clauses.push(literal);
    this.closeClause(start);
  }

  /** Long lists become a ladder (Sinz): each rung says that a literal up to it is true. */
  atMostOne(literals: readonly Literal[]): void {
    if (literals.length <= PAIRWISE_LIMIT) {
      for (let i = 1; i < literals.length; i++) {
        for (let j = 0; j < i; j++) this.clause(-literals[i], -literals[j]);
      }
      return;
    }
    let rung = literals[0];
    for (let i = 1; i < literals.length; i++) {
      this.clause(-rung, -literals[i]);
      if (i === literals.length - 1) break;
      const next = this.variable();
      this.implies(rung, next);
      this.implies(literals[i], next);
      rung = next;
    }
  }

  /** An even number of the literals is true: their XOR is 0. No variable may occur twice. */
  evenlyMany(literals: readonly Literal[]): void {
    const open = literals.filter((literal) => Math.abs(literal) !== TRUE);
    const needsOdd = literals.filter((literal) => literal === TRUE).length % 2 === 1;
    if (open.length === 0) return this.clause(needsOdd ? FALSE : TRUE);
    if (!needsOdd) open[0] = -open[0];
    if (open.length === 1) return this.clause(open[0]);
    for (const literal of open) this.xors.push(literal);
    this.xors.close();
  }

  isSatisfiedBy(model: Model): boolean {
    return (
      everyClause(this.clauses, model, (trueCount) => trueCount > 0) &&
      everyClause(this.xors, model, (trueCount) => trueCount % 2 === 1)
    );
  }

  private closeClause(start: number): void {
    if (this.clauses.size === start) {
      this.contradictory = true;
      this.clauses.push(FALSE);
    }
    this.clauses.close();
  }
}

function everyClause({ literals }: ClauseList, model: Model, holds: (trueCount: number) => boolean): boolean {
  for (let at = 0, trueCount = 0; at < literals.length; at++) {
    if (literals[at] !== 0) trueCount += Number(model(literals[at]));
    else if (holds(trueCount)) trueCount = 0;
    else return false;
  }
  return true;
}
