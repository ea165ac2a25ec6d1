import { TooLargeError, type Memory } from '@flipcenter/problem';
import type { Fact } from '@flipcenter/strategy';
import type { Checker } from './checker';
import { describe } from './meaning';
import { SpreadStore } from './spread-store';

/**
 * Hands the facts to the checkers, and says what is wrong with the first that is not proved.
 *
 * @throws TooLargeError
 */
export async function checkFacts(
  facts: readonly Fact[],
  checkers: readonly Checker[],
  memory: Memory,
  onProgress: (share: number) => void,
): Promise<string | undefined> {
  const store = new SpreadStore(memory, checkers);
  const factsLeft: number[] = [];
  for (const input of facts.flatMap((fact) => fact.inputs)) factsLeft[input] = (factsLeft[input] ?? 0) + 1;

  async function doubtOf(fact: Fact, checker: Checker): Promise<string | undefined> {
    const { inputs } = fact;
    for (let shortages = 0; ;) {
      const { spreads, allowances } = await store.take(inputs, checker);
      const outcome = await checker.checkFact({ fact, spreads, allowances });
      store.charge(inputs, outcome.work);
      if (outcome.kind === 'proved') return undefined;
      if (outcome.kind === 'doubted') return outcome.doubt;
      if (outcome.kind === 'wants spread')
        await store.grow(outcome.input, spreads[inputs.indexOf(outcome.input)], checker, inputs);
      // After a first lack of memory the checkers give up what they keep, and after a second the other spreads go too.
      else if (++shortages <= 2) await store.reclaim(shortages === 2 ? inputs : undefined);
      else throw new TooLargeError(outcome.message);
    }
  }

  const batches = byRoot(facts);
  let proved = 0;
  let error: string | undefined;
  await Promise.all(
    checkers.map(async (checker) => {
      for (const batch of batches) {
        for (const fact of batch) {
          if (error !== undefined) return;
          const doubt = await doubtOf(fact, checker);
          if (doubt !== undefined) error ??= `${describe(fact)} is not proved: ${doubt}`;
          for (const input of fact.inputs) if (--factsLeft[input] === 0) store.drop(input);
          onProgress(++proved / facts.length);
        }
      }
    }),
  );
  return error;
}

/** Facts with one root look at the same triangles, so one checker takes them all. */
function byRoot(facts: readonly Fact[]): IterableIterator<Fact[]> {
  const batches = new Map<string | number, Fact[]>();
  facts.forEach((fact, k) => {
    const key = (fact.root?.triangle ?? fact.window)?.join() ?? k;
    if (!batches.get(key)?.push(fact)) batches.set(key, [fact]);
  });
  return batches.values();
}
