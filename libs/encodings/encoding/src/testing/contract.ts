import { lengthsOf, Random, verify } from '@flipcenter/problem';
import { BruteForce, smallInstance, tinyInstances } from '@flipcenter/problem/testing';
import type { Solver } from '@flipcenter/sat';
import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import type { Encoding } from '../encoding';
import { Oracle } from '../oracle';

/** The tests that every encoding passes, with each solver that takes it. */
export function encodingContract(encoding: Encoding, solvers: readonly Solver[]): void {
  describe.each(solvers)(`the ${encoding.name} encoding with $name`, (solver) => {
    const oracle = new Oracle(encoding, solver);
    // A broken solver shows only once it is called, so this skips just those that are not installed.
    const it = test.skipIf(solver.objection() !== undefined);

    it('says yes exactly when breadth-first search does, on both sides of the limit', async () => {
      const property = fc.asyncProperty(tinyInstances(), fc.nat(), async (instance, seed) => {
        const truth = new BruteForce(instance);
        const random = new Random(seed);
        const lengths = instance.inputs.map(() => 0);
        let refused: number[] | undefined;
        while (!truth.allows(lengths)) {
          refused = [...lengths];
          lengths[random.below(lengths.length)]++;
        }
        const starts = instance.inputs;
        if (refused) expect((await oracle.ask({ starts, lengths: refused })).status).toBe('no');
        const answer = await oracle.ask({ starts, lengths });
        if (answer.status !== 'yes') return expect.fail(`the answer is ${JSON.stringify(answer)}`);
        expect(verify(instance, answer).valid).toBe(true);
        lengthsOf(answer).forEach((length, k) => expect(length).toBeLessThanOrEqual(lengths[k]));
      });
      await fc.assert(property, { seed: 1 + solvers.indexOf(solver), numRuns: 60 / solvers.length });
    });

    it('takes a single triangle, and lengths with room to spare', async () => {
      for (const instance of [smallInstance('convex', 3, 2), smallInstance('grid', 8, 2)]) {
        const answer = await oracle.ask({ starts: instance.inputs, lengths: [9, 7] });
        expect(answer.status === 'yes' && verify(instance, answer).valid).toBe(true);
      }
    });
  });
}
