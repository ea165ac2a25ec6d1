import fc from 'fast-check';
import { expect, it } from 'vitest';
import { entryNamer } from './entries';
import { zipChunks } from './zip';

it('gives every uid a name of its own that the organisers read', () => {
  const uid = fc.string({ unit: fc.constantFrom(...'._/\\aAé\0'), minLength: 1, maxLength: 4 });
  const property = fc.property(fc.uniqueArray(uid), (uids) => {
    // The name that one uid gets may be the plain name of another.
    const rivals = uids.map(entryNamer()).map((name) => name.replace('.solution.json', ''));
    const names = [...new Set([...uids, ...rivals])].map(entryNamer());
    for (const name of names) expect(name).toMatch(/^(?!\.|__|.*\.\.)[^/\\\0]+\.solution\.json$/);
    expect(new Set(names.map((name) => name.toLowerCase())).size).toBe(names.length);
  });
  fc.assert(property, { seed: 1, numRuns: 300 });
  expect(entryNamer()('rirs-500.v2_a')).toBe('rirs-500.v2_a.solution.json');
});

it.each([
  [[3e6], "0 has more than 2 MB, which the organisers' reader refuses"],
  [[2e6, 2e6], "the solutions have more than 3 MB, which the organisers' reader refuses"],
])('writes no zip with entries of %j bytes past the limits', async (sizes, message) => {
  async function* members() {
    for (const [i, size] of sizes.entries()) yield { name: `${i}`, chunks: [new Uint8Array(size)] };
  }
  const drain = async () => {
    for await (const chunk of zipChunks(members(), { entry: 2e6, zip: 3e6 })) void chunk;
  };
  await expect(drain()).rejects.toThrow(message);
});
