import type { PageFact, ProofData } from './page-data';
import { inputsInMargin, marginOf, pairKey, type Core, type PairBound, type Proof } from './proof';
import { rankCores } from './rank-cores';

/** Enough for a core on each path of the challenge's largest instances. The page holds no others. */
const LISTED_CORES = 200;

/** What the page shows of a proof, for a solution with these lengths. */
export function proofData({ lowerBound, facts }: Proof, lengths: readonly number[]): ProofData {
  const pairs = new Map<number, PairBound>();
  const distance = (a: number, b: number): number => pairs.get(pairKey(a, b, lengths.length))?.distance ?? 0;
  for (const fact of facts) {
    if (fact.kind === 'pair' && fact.distance > distance(...fact.inputs))
      pairs.set(pairKey(...fact.inputs, lengths.length), fact);
  }
  const cores = facts.filter((fact) => fact.kind === 'core');
  const tight = facts.filter((fact) => marginOf(fact, lengths) === 1);

  // Thousands of facts can share a window, so the page holds each once.
  const windows = new Map<string, number>();
  const hintsOf = ({ root, window }: PairBound | Core): Pick<PageFact, 'root' | 'windowIndex'> => {
    if (root || !window?.length) return { root };
    const text = JSON.stringify(window);
    if (!windows.has(text)) windows.set(text, windows.size);
    return { windowIndex: windows.get(text) };
  };
  const pagePairs = [...pairs.values()].map((pair) => ({
    kind: pair.kind,
    inputs: pair.inputs.toSorted((a, b) => a - b) as [number, number],
    distance: pair.distance,
    ...hintsOf(pair),
  }));
  const pageCores = rankCores(cores, lengths, distance, LISTED_CORES).map((core) => {
    const places = [...core.inputs.keys()].sort((i, k) => core.inputs[i] - core.inputs[k]);
    return {
      kind: core.kind,
      inputs: places.map((k) => core.inputs[k]),
      lengths: places.map((k) => core.lengths[k]),
      ...hintsOf(core),
    };
  });
  return {
    lowerBound,
    pairs: pagePairs,
    cores: pageCores,
    coreCount: cores.length,
    heldPaths: new Set(tight.flatMap((fact) => inputsInMargin(fact, lengths))).size,
    windows: [...windows.keys()].map((text) => JSON.parse(text) as number[]),
  };
}
