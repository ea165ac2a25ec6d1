import { outOf, type Lookahead } from '@flipcenter/refutation';
import { partWay, type Fact, type Search } from '@flipcenter/strategy';

/** A pair is tested from this far below the distances of its inputs' first pairs. Shorter ones seldom matter. */
const BELOW_TYPICAL = 2;
/** The share of the stage's time that the spreads may take. The rest is for far tests. */
const SPREADS_TIME = 0.5;
/** A far test costs about as much as all before it, so none starts after this share of a pair's time. */
const LAST_FAR_START = 0.55;
/** The share of the time left that the far tests of a further pair may take. */
const FURTHER_PAIR_TIME = 0.25;

/** Two inputs, by their places in the spreads. */
export type Pair = readonly [number, number];

/**
 * The first stage of a bound: it grows the spreads, and bounds the distances of pairs of inputs.
 *
 * Pairs that share no input add up to a bound, so there is one after each round of the spreads. They give about nine
 * tenths of the final bound, and they keep the vectors of the climb even, which saves it most of its cores.
 */
export class PairStage {
  /** By place: the distance of an input from its first partner. */
  private typical: number[] = [];

  constructor(
    private readonly search: Search,
    private readonly lookahead: Lookahead,
  ) {}

  /**
   * Grows the spreads until they are deep enough for pairs, or the next round would end too close to the deadline. All
   * members call it together. Returns whether they are deep enough.
   */
  growForPairs(deadline: number): boolean {
    const { search, lookahead } = this;
    const lastRound = partWay(search, SPREADS_TIME, deadline);
    for (; lookahead.horizon >= 0; lookahead.grow()) {
      if (this.testFirstPairs((pairs) => pairs.map((pair) => this.bound(pair, this.distance(pair)))))
        return true;
      if (lookahead.mayGrow(lastRound)) continue;
      this.testFirstPairs((pairs) => this.testBeyond(pairs, deadline));
      break;
    }
    return false;
  }

  /** Tests a pair that is not a first one, but only for a distance that the bound could need. */
  test(pair: Pair, deadline: number): void {
    const { search, lookahead, typical } = this;
    const usual = (typical[pair[0]] + typical[pair[1]]) >> 1;
    if (usual <= 2 * lookahead.horizon)
      this.bound(pair, Math.max(this.distance(pair), usual - 1 - BELOW_TYPICAL));
    // Beyond the horizon each round is dear, and only a pair that beats the usual ones improves the matching.
    else
      this.boundFar(pair, Math.max(this.distance(pair), usual), partWay(search, FURTHER_PAIR_TIME, deadline));
  }

  proveMatching(): void {
    const facts = this.lookahead.knownPairs().matching();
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

  /** Gives each pair an equal share of the time that those before it have left. */
  private testBeyond(pairs: readonly Pair[], deadline: number): (Fact | undefined)[] {
    return pairs.map((pair, k) =>
      this.boundFar(pair, this.distance(pair), partWay(this.search, 1 / (pairs.length - k), deadline)),
    );
  }

  private bound([i, j]: Pair, known: number): Fact | undefined {
    const found = this.lookahead.refuter.pairs.bound(i, j, known);
    return found && this.learn(found);
  }

  private boundFar([i, j]: Pair, known: number, deadline: number): Fact | undefined {
    const { search, lookahead } = this;
    const lastStart = partWay(search, LAST_FAR_START, deadline);
    let best: Fact | undefined;
    for (const found of lookahead.refuter.pairs.farBounds(i, j, known, () => search.progress() < deadline)) {
      best = this.learn(found);
      if (search.progress() > lastStart) break;
    }
    return best;
  }

  /** Takes a fact about places in the spreads. */
  private learn(found: Fact): Fact {
    const fact = outOf(this.lookahead.inputs, found);
    this.search.learn(fact);
    return fact;
  }

  private distance([i, j]: Pair): number {
    return this.lookahead.knownPairs().distance(this.lookahead.inputs[i], this.lookahead.inputs[j]);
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
