import { mkdtempSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { fileURLToPath, pathToFileURL } from 'node:url';
import { objectiveOf, verify } from '@flipcenter/problem';
import { smallInstance } from '@flipcenter/problem/testing';
import { delaunaySolution } from '@flipcenter/strategy/testing';
import { buildSync } from 'esbuild';
import { afterAll, describe, expect, it, vi } from 'vitest';
import { entrySchema, now, race, Standings, ThreadPool, type RaceSettings } from './index';

const folder = mkdtempSync(join(tmpdir(), 'flipcenter-race-'));
const outfile = join(folder, 'thread.mjs');
const entryPoint = fileURLToPath(new URL('testing/scripted-thread.ts', import.meta.url));
buildSync({ entryPoints: [entryPoint], outfile, bundle: true, platform: 'node', format: 'esm' });
const pool = new ThreadPool(pathToFileURL(outfile));
afterAll(async () => {
  await pool.close();
  rmSync(folder, { recursive: true });
});

const instance = smallInstance('scattered', 12, 3);
const solution = delaunaySolution(instance);
const objective = objectiveOf(solution);
const fact = { kind: 'pair', inputs: [0, 1], distance: 1, method: 'sat' } as const;

/** Unless a test is about the time, the race has so much that only its own events end it. */
function begin(
  entries: object[],
  { seconds = 100, ...settings }: Partial<RaceSettings> & { seconds?: number } = {},
) {
  const standings = new Standings(instance);
  const counters = new Int32Array(new SharedArrayBuffer(4 * 12));
  const notices: string[] = [];
  const controller = new AbortController();
  standings.on('notice', (message) => notices.push(message));
  const done = race(standings, {
    entries: entries.map((entry) => entrySchema.parse(entry)),
    starters: ['offer', 'slow-start'],
    pool,
    setup: counters,
    workers: 2,
    seed: 1,
    deadline: now() + seconds,
    signal: controller.signal,
    ...settings,
  });
  const stopWhen = async (condition: () => boolean) => {
    await vi.waitUntil(condition, { timeout: 60_000, interval: 10 });
    controller.abort();
    await done;
  };
  return { standings, counters, notices, done, stopWhen };
}

async function run(...args: Parameters<typeof begin>) {
  const running = begin(...args);
  await running.done;
  return running;
}

const counter = (slot: number, more: object = {}) => ({ strategy: 'count', options: { slot }, ...more });

describe('findings', () => {
  it('keeps the best solution, with who found it', async () => {
    const { standings } = await run([
      { strategy: 'offer', options: { padding: 3 } },
      { strategy: 'slow-start', after: 'offer' },
    ]);
    expect(verify(instance, standings.best!)).toEqual({ valid: true, objective });
    expect(standings.history.map((step) => [step.objective, step.strategy])).toEqual([
      [objective + 3, 'offer'],
      [objective, 'slow-start'],
    ]);
  });

  it.each([
    ['busy', 4, {}],
    ['parked', 1, {}],
    ['late', 2, { after: 'offer' }],
  ])('brings solutions, bounds, facts and shared notes to a %s thread', async (_, workers, more) => {
    const others = [
      { strategy: 'post' },
      { strategy: 'prove', options: { bound: 1, fact } },
      { strategy: 'offer' },
    ];
    const follower = { strategy: 'follow', options: { slot: 0 }, ...more };
    const { counters } = await run('after' in more ? [...others, follower] : [follower, ...others], {
      workers,
    });
    expect([...counters.subarray(0, 3)]).toEqual([1, 1, objective]);
  });

  it('brings them from outside the race too', async () => {
    const { standings, counters, done } = begin([
      { strategy: 'follow', options: { slot: 0 } },
      { strategy: 'post' },
    ]);
    standings.offer(solution, 'outside');
    standings.prove(1, { facts: [fact] }, 'outside');
    await done;
    expect([...counters.subarray(0, 3)]).toEqual([1, 1, objective]);
  });

  it('grants each claim once', async () => {
    const { counters } = await run([{ strategy: 'claim', copies: 'all', options: { slot: 0 } }], {
      workers: 3,
    });
    expect(counters[0]).toBe(2000);
  });

  it('leaves claims of the scope cluster to the other machines that have them', async () => {
    const clusterClaim = async (key: string) =>
      key === 'key 0' ? Promise.reject(new Error('down')) : key > 'key 3';
    const { counters } = await run([{ strategy: 'claim', options: { slot: 0 } }], { clusterClaim });
    // Of the keys 0 to 19, the failed question counts as granted, and so do 4 to 9.
    expect(counters[0]).toBe(1980 + 7);
  });

  it('gives each copy its own random numbers, which the seed decides', async () => {
    const draw = async (seed: number) => {
      const { counters } = await run([{ strategy: 'draw', copies: 2, options: { slot: 0 } }], { seed });
      return [counters[0], counters[1]];
    };
    const first = await draw(1);
    expect(await draw(1)).toEqual(first);
    expect(new Set([...first, ...(await draw(2))]).size).toBe(4);
  });

  it('takes a last offer after the stop', async () => {
    const { standings, counters, stopWhen } = begin([{ strategy: 'last-offer' }]);
    await stopWhen(() => counters.at(-1)! > 0);
    expect(standings.finder).toBe('last-offer');
  });

  it('waits for a slow last offer at the end of a period, while the race has time', async () => {
    const { standings } = await run([{ strategy: 'slow-last-offer', maxSeconds: 0.1 }]);
    expect(standings.finder).toBe('slow-last-offer');
  });
});

describe('the end', () => {
  it('comes when the gap is closed, even with a strategy that never looks', async () => {
    const entries = [
      { strategy: 'hang' },
      { strategy: 'offer' },
      { strategy: 'prove', options: { bound: objective } },
    ];
    const { standings } = await run(entries, { seconds: 1000 });
    expect(standings.closed).toBe(true);
  });

  it('waits for the first solution, and says so', async () => {
    const { standings, notices } = await run([{ strategy: 'slow-start' }], { seconds: 0.1 });
    expect(standings.upperBound).toBe(objective);
    expect(notices).toEqual([expect.stringContaining('goes on to its first one')]);
  });

  it.each([
    ['only proves', { strategy: 'prove', options: { bound: 1 } }, 100],
    ['hangs', { strategy: 'hang' }, 0.3],
    ['has no time', counter(0), 0],
  ])('brings in a starter when the only strategy %s', async (_, entry, seconds) => {
    expect((await run([entry], { seconds, workers: 1 })).standings.finder).toBe('offer');
  });

  it('comes without a solution when the race is interrupted', async () => {
    expect((await run([counter(0)], { signal: AbortSignal.abort() })).standings.best).toBeUndefined();
  });
});

describe('faults', () => {
  it.each([
    ['crash', 'crash crashed: out of ideas'],
    ['crash-later', 'crash-later crashed: out of ideas'],
    ['exit', 'exit crashed: its thread exited with status 3'],
    ['invalid', 'invalid crashed: an invalid solution was offered: there are 0 paths for 3 inputs'],
    ['object', 'object does not run: too hard'],
  ])('reports %s once, and the others go on', async (strategy, notice) => {
    const { standings, notices } = await run([
      { strategy, copies: 'all' },
      { strategy: 'slow-start', after: strategy },
    ]);
    expect(notices).toEqual([notice]);
    expect(standings.finder).toBe('slow-start');
  });

  const falseBound = { strategy: 'prove', options: { bound: objective + 1 } };
  const falseFact = { strategy: 'learn', options: { fact: { ...fact, distance: 1000 } } };
  it.each([
    ['bound before the solution', [falseBound, { strategy: 'offer' }]],
    ['bound after the solution', [{ strategy: 'offer' }, falseBound]],
    ['fact before the solution', [falseFact, { strategy: 'offer' }]],
    ['fact after the solution', [{ strategy: 'offer' }, falseFact]],
  ])('drops every proof after a false %s', async (_, entries) => {
    const { standings, notices } = await run(
      [...entries, { strategy: 'prove', options: { bound: objective } }],
      { steps: 1 },
    );
    expect(standings).toMatchObject({ upperBound: objective, lowerBound: 0, facts: [], trusted: false });
    expect(standings.history.every((step) => step.lowerBound === 0)).toBe(true);
    expect(notices[0]).toContain('every bound of this run is dropped');
  });

  it('fails when a guest changes the inputs', async () => {
    const { done, standings } = begin([{ strategy: 'vandal' }], { guests: ['vandal'] });
    await expect(done).rejects.toThrow('clone it before flipping');
    expect(standings.best).toBeUndefined();
  });

  it('fails with the error of a listener', async () => {
    const { done, standings } = begin([{ strategy: 'offer' }, counter(0)]);
    standings.on('step', () => expect.fail('from the listener'));
    await expect(done).rejects.toThrow('from the listener');
  });
});

describe('workers', () => {
  it('go round when there are more copies than workers, and never to more at once', async () => {
    const { counters, stopWhen } = begin([counter(0, { copies: 'all' }), counter(2), counter(3)]);
    await stopWhen(() => [0, 2, 3].every((slot) => counters[slot] > 150));
    expect(counters.at(-1)).toBe(2);
  });

  it('go by share', async () => {
    const { counters, stopWhen } = begin([counter(0, { share: 5 }), counter(1)], { workers: 1 });
    await stopWhen(() => counters[0] + counters[1] > 1500 && counters[1] > 0);
    expect(counters[0]).toBeGreaterThan(2 * counters[1]);
  });

  it('go from a strategy that stalls to one that gains', async () => {
    const stalling = { patience: 0.002, giveWay: 0.9 };
    const entries = [counter(0, stalling), { strategy: 'gain', options: { slot: 1 }, ...stalling }];
    const { counters, stopWhen } = begin(entries, { workers: 1 });
    await stopWhen(() => counters[0] + counters[1] > 1500);
    expect(counters[1]).toBeGreaterThan(1.5 * counters[0]);
  });

  it('pass to further copies when a strategy ends', async () => {
    const { counters, stopWhen } = begin([{ strategy: 'offer', share: 9 }, counter(0, { copies: 'all' })]);
    await stopWhen(() => counters[0] > 0 && counters[1] > 0);
    expect(counters[2]).toBe(0);
  });
});

describe('periods', () => {
  it('open early only when nothing else is left', async () => {
    const late = { strategy: 'offer', from: 0.99 };
    expect((await run([{ strategy: 'post' }, late], { starters: [] })).standings.finder).toBe('offer');
    const { standings, counters, stopWhen } = begin([counter(0), late]);
    await stopWhen(() => counters[0] > 100);
    expect(standings.best).toBeUndefined();
  });

  it.each([{ until: 0.0015 }, { maxSeconds: 1.5 }])('close at %o, with progress up to 1', async (period) => {
    const { counters } = await run([{ strategy: 'progress', options: { slot: 0 }, ...period }], {
      seconds: 1000,
    });
    expect(counters[0]).toBeLessThan(50);
    expect(counters[1]).toBe(100);
  });

  it('give way to a budget of steps, under which the entries run in turn', async () => {
    const { counters } = await run([counter(0, { copies: 'all' }), counter(2, { from: 0.9 })], {
      steps: 20,
      seconds: Infinity,
    });
    expect([...counters.subarray(0, 3), counters.at(-1)]).toEqual([19, 0, 19, 1]);
  });
});

describe('a team', () => {
  it.each([2, 5])('sums and gathers on %i workers, and shares them as a gang', async (workers) => {
    const { counters, notices, stopWhen } = begin(
      [{ strategy: 'team', team: true, options: { slot: 0 } }, counter(5)],
      { workers },
    );
    await stopWhen(() => (counters[0] >= 10 && counters[5] > 0) || notices.length > 0);
    const size = Math.min(workers, instance.inputs.length);
    expect(notices).toEqual([]);
    expect([...counters.subarray(0, 5)].map((rounds) => rounds >= 9)).toEqual(
      [0, 1, 2, 3, 4].map((rank) => rank < size),
    );
  });

  it('ends when a member crashes', async () => {
    const { notices } = await run([{ strategy: 'broken-team', team: true }], { workers: 3, seconds: 1000 });
    expect(notices).toEqual(['broken-team crashed: member down']);
  });
});
