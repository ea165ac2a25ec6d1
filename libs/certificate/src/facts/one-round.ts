import { nextCorner, type Triangulation } from '@flipcenter/geometry';

/** Whether some center is within lengths[k] rounds of inputs[k], for lengths of 0 or 1. This is 2-SAT on its edges. */
export function meetInOneRound(inputs: readonly Triangulation[], lengths: readonly number[]): boolean {
  const { count } = inputs[0].points;
  // The literal e says that edge e is in the center, and −e that it is not.
  const edge = (u: number, v: number): number => 1 + Math.min(u, v) * count + Math.max(u, v);
  const faced = (input: Triangulation, c: number): number => edge(input.edgeStart(c), input.edgeEnd(c));
  const flipped = ({ vertex, across }: Triangulation, c: number): number =>
    edge(vertex[c], vertex[across[c]]);

  const implied = new Map<number, number[]>();
  const either = (a: number, b: number): void => {
    if (!implied.get(-a)?.push(b)) implied.set(-a, [b]);
    if (!implied.get(-b)?.push(a)) implied.set(-b, [a]);
  };
  let common: Set<number> | undefined;
  for (const [k, input] of inputs.entries()) {
    const offered = new Set<number>();
    for (let c = 0; c < input.vertex.length; c++) {
      const old = faced(input, c);
      const other = lengths[k] > 0 && input.canFlip(c) ? flipped(input, c) : old;
      offered.add(old).add(other);
      either(old, other);
      if (other !== old) either(-old, -other);
      either(old, faced(input, nextCorner(c)));
    }
    common ??= offered;
    for (const e of offered) if (!common.has(e)) either(-e, -e);
    for (const e of common) if (!offered.has(e)) either(-e, -e);
    // Inputs that are far apart fail after the first two, long before the clauses of all fill the memory.
    if (k === 1 && !isSatisfiable(implied)) return false;
  }
  return isSatisfiable(implied);
}

/** In 2-SAT, a choice whose consequences do not clash never has to be taken back. */
function isSatisfiable(implied: ReadonlyMap<number, readonly number[]>): boolean {
  const chosen = new Set<number>();
  const choose = (literal: number): boolean => {
    const consequences = new Set([literal]);
    for (const known of consequences) {
      if (consequences.has(-known) || chosen.has(-known)) return false;
      if (!chosen.has(known)) for (const next of implied.get(known) ?? []) consequences.add(next);
    }
    for (const known of consequences) chosen.add(known);
    return true;
  };
  return [...implied.keys()].every((literal) => choose(literal) || choose(-literal));
}
