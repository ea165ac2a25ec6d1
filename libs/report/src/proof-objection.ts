import { NONE, type Triangulation } from '@flipcenter/geometry';
import { lengthsOf, objectiveOf, type Instance, type Solution } from '@flipcenter/problem';
import { marginOf, type Fact, type Proof, type Root } from './proof';
import { claimOf, listOf, plural } from './text';

/**
 * Why a proof cannot be shown with this instance and its verified solution, if it cannot.
 * A proof that passes may still be false: nothing here proves a fact, or that the facts add up to the bound.
 */
export function proofObjection(instance: Instance, solution: Solution, proof: Proof): string | undefined {
  const lengths = lengthsOf(solution);
  for (const [k, fact] of proof.facts.entries()) {
    const objection = strayIndex(fact, instance) ?? strayRoot(fact, instance) ?? contradiction(fact, lengths);
    if (objection !== undefined) return `facts[${k}]: ${objection}`;
  }
  const objective = objectiveOf(solution);
  if (proof.lowerBound <= objective) return undefined;
  return `it states the lower bound ${proof.lowerBound}, but the solution has the objective ${objective}`;
}

function strayIndex({ inputs, root, window = [] }: Fact, instance: Instance): string | undefined {
  const outOfRange = (indices: readonly number[], count: number, noun: string): string | undefined => {
    const index = indices.find((i) => i >= count);
    if (index === undefined) return undefined;
    return `${noun} index ${index} is out of range for ${plural(count, noun)}; indices start at 0`;
  };
  return (
    outOfRange(root ? [...inputs, root.input] : inputs, instance.inputs.length, 'input') ??
    outOfRange(root?.triangle ?? [], instance.points.count, 'point') ??
    outOfRange(window, instance.points.count, 'point')
  );
}

function strayRoot({ inputs, root }: Fact, instance: Instance): string | undefined {
  if (!root) return undefined;
  if (!inputs.includes(root.input))
    return `its root is in input ${root.input}, which is not one of its inputs`;
  if (hasTriangle(instance.inputs[root.input], root.triangle)) return undefined;
  return `its root ${root.triangle.join('–')} is no triangle of input ${root.input}`;
}

function hasTriangle(input: Triangulation, [a, b, c]: Root['triangle']): boolean {
  const corners = [input.cornerLeftOf(a, b), input.cornerLeftOf(b, a)];
  return corners.some((corner) => corner !== NONE && input.vertex[corner] === c);
}

function contradiction(fact: Fact, lengths: readonly number[]): string | undefined {
  if (marginOf(fact, lengths) > 0) return undefined;
  const taken = listOf(fact.inputs.map((input) => lengths[input]));
  return `it states that ${claimOf(fact)}, but their paths in the solution have the lengths ${taken}`;
}
