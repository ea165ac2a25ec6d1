import { outOf, PairTable, type Lookahead } from '@flipcenter/refutation';
import type { Fact, Search } from '@flipcenter/strategy';

/** What a pair test may spend on a root beyond the horizon. More finds further rounds, at a steep price. */
const WORK_BEYOND = 3000;
/** A pair is tested from this far below the distances of its inputs' first pairs. Shorter ones seldom matter. */
const BELOW_TYPICAL = 2;

/** The share of the stage's time that the spreads may take. The rest is for tests beyond the horizon. */
const SPREADS_TIME = 0.87;

/** Two inputs, by their places in the spreads. */
export type Pair = readonly [number, number];

/**
 * The first stage of a bound: it grows the spreads, and bounds the distances of pairs of inputs.
 *
 * Pairs that share no input add up to a bound, so there is one after each round of the spreads. They give about nine
 * tenths of the final bound, and they keep the vectors of the climb even, which saves it most of its cores.
 */
export class PairStage {
  private readonly table: PairTable;
  /** By place: the distance of an input from its first partner. */
  private typical: number[] = [];

  constructor(
    private readonly search: Search,
    private readonly lookahead: Lookahead,
  ) {
    this.table = new PairTable(search.instance.inputs.length);
  }

  /**
   * Grows the spreads until they are deep enough for pairs, or the next round would end too close to the deadline. All
   * members call it together. Returns whether they are deep enough.
   */
  growForPairs(deadline: number): boolean {
    const { search, lookahead } = this;
    const lastRound = search.progress() + SPREADS_TIME * (deadline - search.progress());
    for (; lookahead.horizon >= 0; lookahead.grow()) {
      if (this.testFirstPairs((pairs) => pairs.map((pair) => this.bound(pair, this.distance(pair), 0))))
        return true;
      if (lookahead.mayGrow(lastRound)) continue;
      this.testFirstPairs((pairs) => this.testBeyond(pairs, deadline));
      break;
    }
    return false;
  }

  /** Tests a pair that is not a first one, but only for a distance that the bound could need. */
  test([i, j]: Pair): void {
    const { lookahead, typical } = this;
    const known = this.distance([i, j]);
    const usual = (typical[i] + typical[j]) >> 1;
    // Beyond the horizon each round is dear, and only a pair that beats the usual ones improves the matching.
    const from = usual > 2 * lookahead.horizon ? usual : usual - 1 - BELOW_TYPICAL;
    this.bound([i, j], Math.max(known, from), WORK_BEYOND);
  }

  proveMatching(): void {
    this.table.read(this.search.facts());
    const facts = this.table.matching();
    this.search.prove(
      facts.reduce((sum, { distance }) => sum + distance, 0),
      { facts },
    );
  }

  /** Pairs the inputs off. True when no distance is held down by the horizon. */
  private testFirstPairs(test: (own: Pair[]) => (Fact | undefined)[]): boolean {
    const { search, lookahead } = this;
    const { rank, size } = search.team;
    const [pairs = []] = pairings([...lookahead.inputs.keys()]);
    const own = test(pairs.filter((_, k) => k % size === rank));
    // News between threads may come late, and the bound should not.
    for (const fact of search.team.gather(own).flat()) if (fact) search.learn(fact);
    this.proveMatching();
    const longest = Math.max(0, ...pairs.map((pair) => this.distance(pair)));
    this.typical = lookahead.inputs.map(() => longest);
    for (const pair of pairs) for (const place of pair) this.typical[place] = this.distance(pair);
    return lookahead.agree(longest <= 2 * lookahead.horizon);
  }

  /** Each round beyond the horizon costs more than the last, so all pairs take turns for as long as there is time. */
  private testBeyond(pairs: readonly Pair[], deadline: number): Fact[] {
    const facts: Fact[] = [];
    const turns = [...pairs];
    for (let pair; this.search.progress() < deadline && (pair = turns.shift());) {
      const known = this.distance(pair);
      const fact = this.bound(pair, known, WORK_BEYOND, known + 1);
      if (!fact) continue;
      facts.push(fact);
      turns.push(pair);
    }
    return facts;
  }

  private bound([i, j]: Pair, known: number, workBeyond: number, most?: number): Fact | undefined {
    const { search, lookahead } = this;
    const found = lookahead.refuter.pairs.bound(i, j, known, workBeyond, most);
    const fact = found && outOf(lookahead.inputs, found);
    if (fact) search.learn(fact);
    return fact;
  }

  private distance([i, j]: Pair): number {
    this.table.read(this.search.facts());
    return this.table.distance(this.lookahead.inputs[i], this.lookahead.inputs[j]);
  }
}

/** All pairs of the places, in lists of which each has a place at most once, as in a round-robin tournament. */
export function* pairings(places: readonly number[]): Generator<Pair[], void> {
  const last = places.length - 1 + (places.length % 2);
  for (let round = 0; round < last; round++) {
    const pairs: Pair[] = [[round, last]];
    for (let k = 1; 2 * k < last; k++) pairs.push([(round + k) % last, (round - k + last) % last]);
    yield pairs.filter(([, j]) => j < places.length).map(([i, j]) => [places[i], places[j]]);
  }
}

/** Groups of at most `size` inputs and about equal size. All but the last have an even size, so as to pair off. */
export function split(count: number, size: number): number[][] {
  const groups = Math.ceil(count / size);
  const even = Math.min(size - (size % 2), 2 * Math.ceil(count / groups / 2));
  const inputs = [...Array(count).keys()];
  return groups <= 1
    ? [inputs]
    : inputs.filter((first) => first % even === 0).map((first) => inputs.slice(first, first + even));
}
