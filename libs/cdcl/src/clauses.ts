import { IntList, NONE } from '@flipcenter/geometry';
import type { Literal } from './literals';

/** A clause is its two links, its size, and its literals. The first two literals are the watched ones. */
export const SIZE = 2;
export const LITERALS = 3;

/**
 * All clauses, in one array. The clauses that watch a literal form a linked list, so adding a variable allocates
 * nothing. A watch is 2 · clause + side, and the clause's link of that side holds the next watch of the list.
 */
export class Clauses {
  readonly data = new IntList();
  /** By literal, its first watch, or NONE. */
  readonly firstWatch = new IntList();

  clear(): void {
    this.data.clear();
    this.firstWatch.clear();
  }

  addVariable(): void {
    this.firstWatch.push(NONE);
    this.firstWatch.push(NONE);
  }

  /** Stores a clause of two literals or more, which watches nothing yet. */
  store(literals: IntList): number {
    const { data } = this;
    const clause = data.length;
    data.push(NONE);
    data.push(NONE);
    data.push(literals.length);
    for (let k = 0; k < literals.length; k++) data.push(literals.at(k));
    return clause;
  }

  size(clause: number): number {
    return this.data.items[clause + SIZE];
  }

  literal(clause: number, k: number): Literal {
    return this.data.items[clause + LITERALS + k];
  }

  swap(clause: number, i: number, j: number): void {
    const { items } = this.data;
    const literal = items[clause + LITERALS + i];
    items[clause + LITERALS + i] = items[clause + LITERALS + j];
    items[clause + LITERALS + j] = literal;
  }

  watch(clause: number, side: number): void {
    const literal = this.literal(clause, side);
    this.data.items[clause + side] = this.firstWatch.items[literal];
    this.firstWatch.items[literal] = 2 * clause + side;
  }

  nextWatch(watch: number): number {
    return this.data.items[(watch >> 1) + (watch & 1)];
  }

  unwatch(clause: number, side: number): void {
    const literal = this.literal(clause, side);
    const watch = 2 * clause + side;
    let before = NONE;
    for (let at = this.firstWatch.items[literal]; at !== watch; at = this.nextWatch(at)) before = at;
    this.link(literal, before, this.nextWatch(watch));
  }

  /** Makes `next` follow the watch `before` in a literal's list, or start the list if that is NONE. */
  link(literal: Literal, before: number, next: number): void {
    if (before === NONE) this.firstWatch.items[literal] = next;
    else this.data.items[(before >> 1) + (before & 1)] = next;
  }
}
