import type { Ensemble } from '@flipcenter/annealing';
import type { Lookahead } from '@flipcenter/refutation';
import type { Core, Search } from '@flipcenter/strategy';
import { VectorWalk } from './vector-walk';

/** The walks whose results are compared, and the steps of the first. Later ones get more while none succeeds. */
const WALKS = 12;
const FIRST_STEPS = 30;
const MOST_STEPS = 20_000;
/** What it costs to ask again for a length that has resisted, as the square root of a number of late chains. */
const RESISTANCE = 2;
const TAKEN = 0.25;

/** Chooses the distance vectors to try: near the paths as they are, and refuted by no fact. */
export class Targets {
  /** By input and length: the chains that are longer, and how often that length has resisted. */
  private lateChains: number[][] = [];
  private readonly resisted: number[][];
  /** Vectors that have resisted the solver, in the shape of cores. They are no facts, and only wait for the others. */
  private postponed: Core[] = [];

  constructor(
    private readonly search: Search,
    private readonly lookahead: Lookahead,
  ) {
    this.resisted = search.instance.inputs.map(() => []);
  }

  /** Counts the chains of the paths. Call it when they have changed. */
  survey({ paths }: Ensemble): void {
    this.lateChains = paths.map(({ graph, weights }) => {
      const longer = new Array<number>(weights.length() + 1).fill(0);
      for (let sink = graph.sink(0); sink < graph.firstFlip; sink++)
        if (graph.round(sink) > 0) longer[graph.round(sink) - 1]++;
      for (let length = longer.length - 2; length >= 0; length--) longer[length] += longer[length + 1];
      return longer;
    });
  }

  noteResistance(input: number, length: number, amount: number): void {
    this.resisted[input][length] = (this.resisted[input][length] ?? 0) + amount;
  }

  postpone(vector: readonly number[]): void {
    this.postponed.push({ kind: 'core', inputs: [...vector.keys()], lengths: vector, method: 'narrowing' });
  }

  /** Gives the postponed vectors their next turn. */
  recall(): void {
    this.postponed = [];
  }

  /** Makes a vector that another thread has taken a little dearer. */
  noteTaken(vector: readonly number[]): void {
    vector.forEach(
      (length, input) => this.costOfLength(input, length) > 0 && this.noteResistance(input, length, TAKEN),
    );
  }

  /** Lets what has resisted count for less, since the solution has changed. */
  fade(factor: number): void {
    for (const amounts of this.resisted)
      amounts.forEach((amount, length) => (amounts[length] = factor * amount));
  }

  /** A guess at the work that a vector takes. */
  private costOf(vector: readonly number[]): number {
    return vector.reduce((sum, length, input) => sum + this.costOfLength(input, length), 0);
  }

  /** The cheapest vector of at most this total that some walks find. */
  nearest(total: number): number[] | undefined {
    const { search, lookahead } = this;
    const pairs = lookahead.knownPairs();
    const facts = [...search.facts().filter((fact) => pairs.needs(fact)), ...this.postponed];
    const start = this.lateChains.map(({ length }) => length - 1);
    const walk = new VectorWalk(
      start,
      facts,
      (input, length) => this.costOfLength(input, length),
      search.random,
    );
    let best: number[] | undefined;
    for (let walks = 0, steps = FIRST_STEPS; best ? walks < WALKS : steps <= MOST_STEPS; walks++) {
      if (walk.walk(total, steps)) {
        if (!best || this.costOf(walk.vector) < this.costOf(best)) best = [...walk.vector];
      } else if (!best) {
        steps *= 2;
        lookahead.pace();
      }
    }
    return best;
  }

  private costOfLength(input: number, length: number): number {
    const late = this.lateChains[input][length] ?? 0;
    if (late === 0) return 0;
    const resisted = this.resisted[input];
    let cost = Math.sqrt(late);
    for (let longer = length; longer < resisted.length; longer++)
      cost += RESISTANCE * (resisted[longer] ?? 0);
    return cost;
  }
}
