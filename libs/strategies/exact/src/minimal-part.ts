/** A minimal part of `rest` that fails together with `kept`, given that all of it does (Junker's QuickXplain). */
export function minimalPart(
  kept: readonly number[],
  rest: readonly number[],
  fails: (inputs: readonly number[]) => boolean,
  keptIsNew: boolean,
): readonly number[] {
  if (keptIsNew && kept.length > 1 && fails(kept)) return [];
  if (rest.length <= 1) return rest;
  const front = rest.slice(0, rest.length >> 1);
  const fromBack = minimalPart([...kept, ...front], rest.slice(front.length), fails, true);
  return [...minimalPart([...kept, ...fromBack], front, fails, fromBack.length > 0), ...fromBack];
}
