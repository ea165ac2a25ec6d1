import fc from 'fast-check';
import { expect, it } from 'vitest';
import { nextSlice, type Candidate, type Outcome } from './next-slice';

const GAINING = { gain: 4, proofGrew: false };
const PROVING = { gain: 0, proofGrew: true };
const STUCK = { gain: 0, proofGrew: false };

interface Model {
  readonly last: Outcome;
  readonly size?: number;
  readonly gap?: number;
  readonly longest?: number;
  /** It is proved once a slice has lasted this long. */
  readonly provedAfter?: number;
}

/** The slices of each instance in a campaign in which every slice ends like the one before. */
function simulate(models: readonly Model[], seconds: number): number[][] {
  const all = models.map((model) => ({
    size: 1,
    gap: 100,
    longest: 1,
    loading: 0,
    ...model,
    slices: [] as number[],
  }));
  const open = new Set(all);
  for (let slice; (slice = nextSlice([...open], seconds));) {
    const { candidate } = slice;
    const used = Math.min(slice.seconds, candidate.provedAfter ?? Infinity);
    if (used < slice.seconds) open.delete(candidate);
    candidate.slices.push(used);
    candidate.longest = Math.max(candidate.longest, used);
    seconds -= used;
  }
  return all.map(({ slices }) => slices);
}

const sum = (values: number[]) => values.reduce((total, value) => total + value, 0);

it('spends the whole budget and no more, in few slices that each at least double', () => {
  const model = fc.record({
    last: fc.constantFrom(GAINING, PROVING, STUCK),
    size: fc.integer({ min: 1, max: 100 }),
  });
  const property = fc.property(
    fc.array(model, { minLength: 1, maxLength: 30 }),
    fc.integer({ min: 2, max: 100_000 }),
    (models, seconds) => {
      const all = simulate(models, seconds);
      expect(sum(all.flat())).toBeCloseTo(seconds);
      for (const slices of all) {
        expect(slices.length).toBeLessThanOrEqual(8);
        for (const [i, slice] of slices.entries())
          expect(slice).toBeGreaterThan(1.999 * (slices[i - 1] ?? 1));
      }
    },
  );
  fc.assert(property, { seed: 1 });
});

it('gives most to an instance that gains, most of that in its last slice, and still some to a stuck one', () => {
  const [gaining, proving, stuck] = simulate([{ last: GAINING }, { last: PROVING }, { last: STUCK }], 3600);
  expect(sum(gaining)).toBeGreaterThan(2 * sum(proving));
  expect(sum(proving)).toBeGreaterThan(sum(stuck));
  expect(sum(stuck)).toBeGreaterThan(100);
  expect(gaining.at(-1)).toBeGreaterThan(0.75 * sum(gaining));
});

it('hands the time that a small instance leaves to the last slice of a large one', () => {
  const large = { last: GAINING, size: 1000, longest: 10 };
  const small = { last: PROVING, size: 10, longest: 10, provedAfter: 15 };
  expect(simulate([large, small], 200)).toEqual([[185], [15]]);
});

it('does not leave a large instance at its first solution while a tight budget goes to small ones', () => {
  const first = { gain: null, proofGrew: false };
  const small = Array(14).fill({ last: first, gap: 20 });
  const [large] = simulate([{ last: first, gap: 800, size: 1000, longest: 2.3 }, ...small], 56);
  expect(sum(large)).toBeGreaterThan(56 / 15);
});

it('expects no more gain than the gap allows', () => {
  const [nearlyProved, open] = simulate([{ last: GAINING, gap: 1 }, { last: GAINING }], 15);
  expect([nearlyProved, open]).toEqual([[5], [10]]);
});

it('gives a short second campaign to few instances, since short slices would repeat the first', () => {
  const all = simulate(Array(10).fill({ last: GAINING, longest: 100 }), 500);
  expect(all.flat()).toEqual([250, 250]);
});

it('starts no slice that reading and writing would use up', () => {
  const slow: Candidate = { size: 1, gap: 100, longest: 10, loading: 8, last: GAINING };
  expect([nextSlice([slow], 10), nextSlice([slow], 30)?.seconds]).toEqual([undefined, 30]);
});
