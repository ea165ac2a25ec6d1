import { counted, InputError, type Instance } from '@flipcenter/problem';
import type { ServiceChoices } from '../wiring/services';

// The optimum of two inputs is their distance, so a distance is a race on an instance of the two.

/** @throws InputError unless both are inputs of the instance. `name` stands for it in the error. */
export function pairOf(instance: Instance, i: number, j: number, name: string): Instance {
  const { inputs } = instance;
  for (const input of [i, j]) {
    if (Number.isInteger(input) && input >= 0 && input < inputs.length) continue;
    throw new InputError(
      `${name}: input ${input} is out of range for ${counted(inputs.length, 'input')}; indices start at 0`,
    );
  }
  return { ...instance, inputs: [inputs[i], inputs[j]] };
}

export function distanceStrategies({ encoding }: ServiceChoices): string[] {
  const usesPaper = encoding === 'xor' || encoding === 'cnf';
  return usesPaper ? ['greedy', 'vector-search'] : ['greedy', 'exact', 'anneal'];
}
