import type { Fact, PairBound } from '@flipcenter/strategy';

/** The strongest bound on each pair of inputs among some facts. */
export class PairTable {
  private readonly best = new Map<number, PairBound>();
  private factsRead = 0;

  constructor(private readonly inputCount: number) {}

  /** Takes in the facts that are new in a list that only grows. */
  read(facts: readonly Fact[]): void {
    for (; this.factsRead < facts.length; this.factsRead++) {
      const fact = facts[this.factsRead];
      if (fact.kind === 'pair' && fact.distance > this.distance(...fact.inputs))
        this.best.set(this.key(...fact.inputs), fact);
    }
  }

  distance(i: number, j: number): number {
    return this.best.get(this.key(i, j))?.distance ?? 0;
  }

  /** Whether a fact says something that no pair bound says better. */
  needs(fact: Fact): boolean {
    return fact.kind === 'core' || fact.distance >= this.distance(...fact.inputs);
  }

  /** Pair bounds that share no input, so that their distances add up to a lower bound. Greedy, then improved by swaps. */
  matching(): PairBound[] {
    const partner = new Int32Array(this.inputCount).map((_, input) => input);
    const sorted = [...this.best.values()].sort((a, b) => b.distance - a.distance);
    const join = (i: number, j: number): void => {
      [partner[i], partner[j]] = [j, i];
    };
    for (const {
      inputs: [i, j],
    } of sorted)
      if (partner[i] === i && partner[j] === j) join(i, j);
    for (let improved = true; improved;) {
      improved = false;
      for (const {
        inputs: [i, j],
        distance,
      } of sorted) {
        const [k, l] = [partner[i], partner[j]];
        const bothHavePartners = k !== i && l !== j;
        const gained = distance + (bothHavePartners ? this.distance(k, l) : 0);
        if (k === j || gained <= this.distance(i, k) + this.distance(j, l)) continue;
        join(k, bothHavePartners ? l : k);
        join(l, bothHavePartners ? k : l);
        join(i, j);
        improved = true;
      }
    }
    return sorted.filter(({ inputs: [i, j] }) => partner[i] === j);
  }

  private key(i: number, j: number): number {
    return Math.min(i, j) * this.inputCount + Math.max(i, j);
  }
}
