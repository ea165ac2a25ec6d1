import { refutes, type Search } from '@flipcenter/strategy';

/** A distance vector that is held against each fact of a search once, however often it is asked about. */
export class WatchedVector {
  private factsRead = 0;

  constructor(
    private readonly search: Search,
    readonly lengths: readonly number[],
  ) {}

  /** Whether no fact refutes it. */
  stands(): boolean {
    for (const facts = this.search.facts(); this.factsRead < facts.length; this.factsRead++)
      if (refutes(facts[this.factsRead], this.lengths)) return false;
    return true;
  }
}
