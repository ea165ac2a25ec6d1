import { smallInstance } from '@flipcenter/problem/testing';
import { Standings } from '@flipcenter/race';
import { delaunaySolution } from '@flipcenter/strategy/testing';
import { expect, it, onTestFinished } from 'vitest';
// eslint-disable-next-line @nx/enforce-module-boundaries -- the set-up of the tests is no lib
import { TestRedis } from '../../../test/redis';
import { announceWorker, countWorkers, withdrawWorker } from './live-workers';
import { Lead } from './lead';
import { Link } from './link';
import { Mirror } from './mirror';
import { Store } from './store';

const instance = smallInstance('scattered', 20, 3);
const solution = delaunaySolution(instance);
const pair = { kind: 'pair', inputs: [0, 1], distance: 2, method: 'narrowing' };
const core = { kind: 'core', inputs: [0, 1, 2], lengths: [1, 1, 0], method: 'narrowing' };

async function machine(redis) {
  const link = await Link.open(redis.url, () => undefined);
  onTestFinished(() => link.redis.disconnect());
  const [store, standings] = [new Store(link.redis, 'run'), new Standings(instance)];
  const mirror = new Mirror(link, store, standings);
  return { link, store, standings, sync: () => mirror.sync() };
}

it('shares solutions, bounds and cores, and gives Redis back what it has lost', async () => {
  const redis = await TestRedis.start({ persistent: false });
  const [a, b] = [await machine(redis), await machine(redis)];
  a.standings.offer(solution, 'the finder');
  a.standings.learn(core, 'exact');
  b.standings.prove(2, { facts: [pair] }, 'exact');
  for (const { sync } of [a, b, a, b]) await sync();
  expect(await redis.client.xlen('flipcenter-1:run:log')).toBe(3);

  await redis.kill();
  await redis.launch();
  await b.sync();
  const late = await machine(redis);
  await late.sync();
  for (const { standings } of [a, b, late]) {
    expect(standings.best.paths.map((path) => path.map((round) => [...round]))).toEqual(
      solution.paths.map((path) => path.map((round) => [...round])),
    );
    expect([standings.finder, standings.lowerBound, standings.prover]).toEqual(['the finder', 2, 'exact']);
    expect(new Set(standings.facts)).toEqual(new Set([pair, core]));
  }
});

it('spreads the news that a proof was wrong', async () => {
  const redis = await TestRedis.start();
  const [a, b] = [await machine(redis), await machine(redis)];
  a.standings.prove(2, { facts: [pair] }, 'exact');
  for (const { sync } of [a, b]) await sync();
  a.standings.retract('it was wrong');
  for (const { sync } of [a, b]) await sync();
  expect([b.standings.trusted, b.standings.lowerBound]).toEqual([false, 0]);
});

it('grants each claim to one machine, and anew in the next shift', async () => {
  const redis = await TestRedis.start();
  const [{ store: lead }, { store: helper }] = [await machine(redis), await machine(redis)];
  const shift = await lead.beginShift(600);
  const joined = await helper.shift();
  expect(joined.secondsLeft).toBeGreaterThan(400);
  const grants = await Promise.all([lead.claim(shift, '3,2,4'), helper.claim(joined, '3,2,4')]);
  expect(grants.sort()).toEqual([false, true]);
  expect(await helper.claim(await lead.beginShift(600), '3,2,4')).toBe(true);
});

it('gives the lead back to the worker that began first, and counts only those that fell silent', async () => {
  const redis = await TestRedis.start();
  await (await machine(redis)).store.open([Buffer.from('{}')]);
  const lead = new Lead(redis.client, 'run');
  const [first, second, third] = [await lead.newId(), await lead.newId(), await lead.newId()];
  const expire = () => redis.client.del('flipcenter-1:run:lead');
  expect(await lead.renew(first, 60_000)).toBe('ours');
  await expire();
  expect(await lead.state()).toEqual({ alive: false, finished: false, lost: 1 });
  const turns = [];
  for (const id of [second, first, second]) turns.push(await lead.renew(id, 60_000));
  expect(turns).toEqual(['ours', 'ours', 'taken']);
  await lead.leave(second, false);
  expect(await lead.state()).toEqual({ alive: true, finished: false, lost: 0 });
  await lead.leave(first, true);
  expect(await lead.renew(third, 60_000)).toBe('finished');
});

it('counts the workers of its own database whose lease has not ended', async () => {
  const { client } = await TestRedis.start();
  for (const [id, lease] of [
    ['a', 60_000],
    ['b', 60_000],
    ['a', 60_000],
    ['late', -1],
  ])
    await announceWorker(client, id, lease);
  expect(await countWorkers(client)).toBe(2);
  await withdrawWorker(client, 'a');
  expect(await countWorkers(client)).toBe(1);
  await client.select(1);
  expect(await countWorkers(client)).toBe(0);
});
