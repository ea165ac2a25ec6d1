import { expect, it } from 'vitest';
// eslint-disable-next-line @nx/enforce-module-boundaries -- the set-up of the tests is no lib
import { TestRedis } from '../../../test/redis';
import { Store } from './store';

const file = (text) => [Buffer.from(text)];

async function emptyStore() {
  const { client } = await TestRedis.start({ persistent: false });
  return { client, store: new Store(client, 'run') };
}

it('gives back a file of several pieces as it was, and the last one written', async () => {
  const { client, store } = await emptyStore();
  const large = Buffer.alloc(2 ** 23 + 5, 'seven b');
  await store.open([large.subarray(0, 100), large.subarray(100)]);
  expect(await client.llen('flipcenter-1:run:instance')).toBe(3);
  expect((await store.instance()).equals(large)).toBe(true);
  await store.open(file('small'));
  expect(String(await store.instance())).toBe('small');
});

it('keeps the three best solutions, and no file of the others', async () => {
  const { client, store } = await emptyStore();
  for (const objective of [30, 9, 50, 10, 40])
    await store.addSolution(objective, 'a b', file(`of ${objective}`));
  const kept = [];
  for (let best = await store.bestSolution(); best; best = await store.bestSolution()) {
    kept.push([best.objective, best.name.endsWith(' a b'), String(await store.solutionFile(best))]);
    await store.dropSolution(best);
  }
  expect(kept).toEqual([9, 10, 30].map((objective) => [objective, true, `of ${objective}`]));
  expect(await client.keys('*')).toEqual([]);
});

it('reads the log from any entry on, apart from that of other runs', async () => {
  const { client, store } = await emptyStore();
  await store.log(['a', 'b']);
  await new Store(client, 'other').log(['x']);
  await store.log(['c']);
  const all = await store.logAfter('0');
  expect(all.map(({ entry }) => entry)).toEqual(['a', 'b', 'c']);
  expect(await store.logAfter(all[0].id)).toEqual(all.slice(1));
  expect(await store.logAfter(all[2].id)).toEqual([]);
});

it('grants a claim once in each shift', async () => {
  const { store } = await emptyStore();
  const first = await store.beginShift(1e6);
  expect([
    await store.claim(first, 'a'),
    await store.claim(first, 'a'),
    await store.claim(first, 'b'),
  ]).toEqual([true, false, true]);
  const second = await store.beginShift(1e6);
  expect(await store.claim(second, 'a')).toBe(true);
  expect(await store.shift()).toEqual({ id: second.id, secondsLeft: expect.closeTo(1e6, -4) });
});

it('lets every key expire, keeps results when it is closed, and nothing once it is erased', async () => {
  const { client, store } = await emptyStore();
  await store.open(file('instance'));
  await store.addSolution(5, 'greedy', file('solution'));
  await store.log(['fact']);
  await store.claim(await store.beginShift(1e6), 'work');
  const lives = await Promise.all((await client.keys('*')).map((key) => client.ttl(key)));
  expect(lives.map((seconds) => seconds > 0)).toEqual(new Array(6).fill(true));
  expect(await store.isOpen()).toBe(true);

  await store.close();
  expect([await store.isOpen(), await store.instance(), await store.shift()]).toEqual([
    false,
    undefined,
    undefined,
  ]);
  expect([(await store.bestSolution()).objective, (await store.logAfter('0')).length]).toEqual([5, 1]);
  await store.erase();
  expect(await client.keys('*')).toEqual([]);
});

it('names the cause when Redis is full', async () => {
  const { client, store } = await emptyStore();
  await client.config('SET', 'maxmemory', 1);
  await expect(store.open(file('instance'))).rejects.toThrow(/^Redis refuses a write: OOM/);
});
