import type { Oracle } from '@flipcenter/encoding';
import { TooLargeError } from '@flipcenter/sat';
import { refutes, type Search } from '@flipcenter/strategy';
import { Backtracking, imbalance } from './backtracking';
import type { Options } from './options';
import { knownDistances } from './pair-distances';

type Status = 'yes' | 'no' | 'unknown';

/** The search for the least total of the inputs from `first` on. With `first` = 0 that is the optimum. */
export class SuffixSearch {
  private readonly inputs: number[];
  private readonly backtracking: Backtracking;
  /** The vectors and prefixes that this copy has asked about without getting a no. */
  private readonly asked = new Map<string, Status>();
  private wasStopped = false;

  constructor(
    private readonly search: Search,
    private readonly oracle: Oracle,
    private readonly options: Options,
    private readonly first: number,
    private readonly suffixBounds: readonly (number | undefined)[],
  ) {
    this.inputs = [...search.instance.inputs.keys()].slice(first);
    const apart = knownDistances(search)
      .slice(first)
      .map((row) => row.slice(first));
    this.backtracking = new Backtracking(apart, suffixBounds.slice(first), this.stopped);
  }

  /** Tries the totals in rising order, and returns the least one that it has not refuted. */
  async run(): Promise<number> {
    const { search, first } = this;
    let bound = this.suffixBounds[first + 1] ?? 0;
    for (let total = bound; total < search.upperBound() && !this.stopped(); total++) {
      if (first === 0) total = Math.max(total, search.lowerBound());
      const status = await this.tryTotal(total);
      if (status === 'yes' || (status === 'unknown' && first > 0)) break;
      if (status === 'unknown') continue;
      // A vector with a smaller sum could be raised to this one, so earlier doubts do not matter.
      bound = total + 1;
      search.prove(bound, { facts: search.facts() });
    }
    return bound;
  }

  /** A solver that has turned out not to work ends the search too. It has told the user. */
  private readonly stopped = (): boolean =>
    (this.wasStopped ||= this.search.stopped() || this.oracle.solver.objection() !== undefined);

  private async tryTotal(total: number): Promise<Status> {
    let status: Status = 'no';
    for await (const batch of this.batches(total)) {
      // Copies split the vectors. Each then goes through the others' too, since their owner may never finish.
      for (const sharing of [true, false]) {
        for (const vector of batch) {
          if (this.wasStopped) return 'unknown';
          if (sharing && !this.search.claim(`vector ${this.first}: ${vector}`, 'cluster')) continue;
          const answer = await this.decide(vector);
          if (answer === 'yes') return answer;
          if (answer === 'unknown') status = answer;
        }
      }
    }
    return this.wasStopped ? 'unknown' : status;
  }

  private async *batches(total: number): AsyncGenerator<number[][]> {
    const batch: { vector: number[]; score: number }[] = [];
    const emptyBatch = (): number[][] =>
      batch
        .splice(0)
        .sort((a, b) => a.score - b.score)
        .map(({ vector }) => vector);
    for await (const vector of this.candidates([], total)) {
      if (batch.push({ vector, score: imbalance(vector) }) === this.options.batch) yield emptyBatch();
    }
    yield emptyBatch();
  }

  private async *candidates(prefix: readonly number[], total: number): AsyncGenerator<number[]> {
    const size = Math.min(this.inputs.length, ...this.options.prefixes.filter((at) => at > prefix.length));
    for (const longer of this.backtracking.extensions(prefix, size, total)) {
      if (this.wasStopped) return;
      if (size === this.inputs.length) yield longer;
      else if ((await this.decide(longer)) !== 'no') yield* this.candidates(longer, total);
    }
  }

  /** Decides a vector or a prefix of one, and puts what it finds on the board. */
  private async decide(lengths: number[]): Promise<Status> {
    const { search, options, stopped } = this;
    const all = search.instance.inputs;
    if (stopped()) return 'unknown';
    const padded = all.map((_, input) => lengths[input - this.first] ?? Infinity);
    if (search.facts().some((fact) => refutes(fact, padded))) return 'no';
    const known = this.asked.get(lengths.join());
    if (known) return known;

    const inputs = this.inputs.slice(0, lengths.length);
    const question = { starts: inputs.map((input) => all[input]), lengths };
    const answer = await this.oracle.ask(question, {
      stopped,
      hard: options.preprocess,
      threads: options.threads,
    });
    // The other vectors' formulas would be as large, so the search ends here.
    if (answer.status === 'unknown' && answer.tooLarge) throw new TooLargeError(answer.reason);
    if (answer.status === 'no') search.learn({ kind: 'core', inputs, lengths, method: answer.method });
    else this.asked.set(lengths.join(), answer.status);
    if (answer.status === 'yes' && inputs.length === all.length) search.offer({ paths: answer.paths });
    return answer.status;
  }
}
