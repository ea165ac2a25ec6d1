// A bound on 200 inputs rests on up to 20,000 facts, and rises hundreds of times, mostly on the same ones. Copying them
// all each time would keep the main thread from everything else, such as ending the run on time. So a thread sends each
// fact of its evidence once, and its number from then on.
import type { Evidence, Fact } from '@flipcenter/strategy';

export interface NumberedEvidence {
  /** The facts that have not been sent before. They take the next numbers. */
  readonly added: readonly Fact[];
  readonly numbers: Int32Array;
}

/** The thread's end. Everything that it packs has to be unpacked, in the same order. */
export class EvidencePacker {
  private readonly byObject = new WeakMap<Fact, number>();
  /** For a strategy that builds its facts anew each time. */
  private readonly byText = new Map<string, number>();

  /** `check` sees each fact that is a new object. When it throws, nothing has been numbered. */
  pack({ facts }: Evidence, check: (fact: Fact) => void): NumberedEvidence {
    for (const fact of facts) if (!this.byObject.has(fact)) check(fact);
    const added: Fact[] = [];
    const numbers = Int32Array.from(facts, (fact) => this.byObject.get(fact) ?? this.number(fact, added));
    return { added, numbers };
  }

  private number(fact: Fact, added: Fact[]): number {
    const text = JSON.stringify(fact);
    const number = this.byText.get(text) ?? this.byText.size;
    if (number === this.byText.size) added.push(fact);
    this.byText.set(text, number);
    this.byObject.set(fact, number);
    return number;
  }
}

/** The race's end, one for each thread. */
export class EvidenceUnpacker {
  private readonly facts: Fact[] = [];

  unpack({ added, numbers }: NumberedEvidence): Evidence {
    for (const fact of added) this.facts.push(fact);
    return { facts: Array.from(numbers, (number) => this.facts[number]) };
  }
}
