import { Random } from '@flipcenter/problem';
import { BruteForce, FAMILIES, familyInstance } from '@flipcenter/problem/testing';
import type { Core } from '@flipcenter/strategy';
import { expect, it } from 'vitest';
import { isContradicted, withoutIdleInputs } from './solution-lengths';

it('contradicts only false cores, and drops only inputs that make no difference', () => {
  const seen = { contradicted: 0, shortened: 0 };
  for (const [seed, family] of FAMILIES.entries()) {
    const instance = familyInstance(family, 7, 4, seed);
    const [random, truth] = [new Random(seed), new BruteForce(instance)];
    const lengths = instance.inputs.map((input) => truth.distance(input, instance.inputs[0]));
    for (let tried = 0; tried < 200; tried++) {
      const inputs = random.shuffle([0, 1, 2, 3]).slice(random.below(4));
      const core: Core = {
        kind: 'core',
        inputs,
        lengths: inputs.map(() => random.below(3) ** 2),
        method: 'sat',
      };
      const isFalse = truth.allows(core.lengths, inputs);
      const shorter = withoutIdleInputs(core, lengths) as Core;
      expect(truth.allows(shorter.lengths, shorter.inputs)).toBe(isFalse);
      expect(isContradicted(core, lengths) && !isFalse).toBe(false);
      seen.contradicted += Number(isContradicted(core, lengths));
      seen.shortened += Number(shorter.inputs.length < inputs.length);
    }
  }
  expect(Math.min(seen.contradicted, seen.shortened)).toBeGreaterThan(50);
});
