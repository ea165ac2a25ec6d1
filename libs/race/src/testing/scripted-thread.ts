// The entry of the threads in the tests of the race: strategies that do what their options say.
import { setTimeout as sleep } from 'node:timers/promises';
import { flipToDelaunay } from '@flipcenter/geometry';
import { objectiveOf, type Instance, type Solution } from '@flipcenter/problem';
import type { Fact, Search } from '@flipcenter/strategy';
import { z } from 'zod';
import { serveRaces } from '../thread/serve';

interface Options {
  /** The counter that the strategy writes to. */
  readonly slot: number;
  /** The empty rounds that make its solution worse. */
  readonly padding: number;
  readonly bound: number;
  readonly fact: Fact;
}

/** `counters` is shared with the test. The last two count the threads at work, now and at most. */
type Script = (search: Search, options: Options, counters: Int32Array) => void | Promise<void>;

const idleWord = new Int32Array(new SharedArrayBuffer(4));

function padded({ inputs }: Instance, padding = 0): Solution {
  const paths = inputs.map((input) => flipToDelaunay(input.clone()));
  return { paths: paths.with(0, [...paths[0], ...Array.from({ length: padding }, () => new Int32Array())]) };
}

/** Holds the thread like real work, but leaves the CPU to the other tests. */
function work(counters: Int32Array): void {
  const atWork = Atomics.add(counters, counters.length - 2, 1) + 1;
  if (atWork > Atomics.load(counters, counters.length - 1))
    Atomics.store(counters, counters.length - 1, atWork);
  Atomics.wait(idleWord, 0, 0, 1);
  Atomics.sub(counters, counters.length - 2, 1);
}

function waitFor(search: Search, counters: Int32Array, condition: () => boolean): boolean {
  while (!condition()) {
    if (search.stopped()) return false;
    work(counters);
  }
  return true;
}

function crash(): never {
  throw new Error('out of ideas');
}

const scripts: Record<string, Script> = {
  offer: (search, { padding }) => search.offer(padded(search.instance, padding)),
  prove: (search, { bound, fact }) => search.prove(bound, { facts: fact ? [fact] : [] }),
  learn: (search, { fact }) => search.learn(fact),
  invalid: (search) => search.offer({ paths: [] }),
  exit: () => process.exit(3),
  hang: () => void Atomics.wait(idleWord, 0, 0),
  crash,

  async 'crash-later'() {
    setTimeout(crash);
    await new Promise(() => undefined);
  },

  async 'slow-start'(search) {
    await sleep(600);
    search.offer(padded(search.instance));
  },

  'last-offer'(search, _, counters) {
    waitFor(search, counters, () => false);
    search.offer(padded(search.instance));
  },

  async 'slow-last-offer'(search, _, counters) {
    waitFor(search, counters, () => false);
    await sleep(600);
    search.offer(padded(search.instance));
  },

  vandal(search) {
    for (const input of search.instance.inputs) flipToDelaunay(input);
    search.offer(padded(search.instance));
  },

  count(search, { slot }, counters) {
    while (!search.stopped()) {
      Atomics.add(counters, slot + search.copy, 1);
      work(counters);
    }
  },

  /** Like `count`, and never stalls. */
  gain(search, { slot }, counters) {
    while (!search.stopped()) {
      const step = Atomics.add(counters, slot, 1);
      search.learn({ kind: 'core', inputs: [0, 1], lengths: [0, step], method: 'sat' });
      work(counters);
    }
  },

  progress(search, { slot }, counters) {
    counters[slot] = 100 * search.progress();
    waitFor(search, counters, () => false);
    counters[slot + 1] = 100 * search.progress();
  },

  draw(search, { slot }, counters) {
    counters[slot + search.copy] = search.random.below(2 ** 30);
  },

  claim(search, { slot }, counters) {
    for (let key = 0; key < 2000; key++)
      if (search.claim(`key ${key}`, key < 20 ? 'cluster' : 'machine')) Atomics.add(counters, slot, 1);
  },

  post: (search, _, counters) => search.post('memory', counters),

  /** Waits for a note, a fact, a bound and a solution, and writes what it saw into the memory of the note. */
  follow(search, { slot }, counters) {
    const arrived = (): boolean =>
      search.notes('memory').length > 0 && search.lowerBound() > 0 && search.upperBound() < Infinity;
    if (!waitFor(search, counters, arrived)) return;
    const seen = [search.facts().length, search.lowerBound(), objectiveOf(search.best() as Solution)];
    search.notes<Int32Array>('memory')[0].set(seen, slot);
  },

  /** Checks sums of every size and gathers until it is stopped, and counts the rounds of each member. */
  team(search, { slot }, counters) {
    const { team } = search;
    const ranks = Array.from({ length: team.size }, (_, rank) => rank);
    for (let round = 0, stop = new Float64Array(1); !stop[0]; round++) {
      const count = [0, 1, 1000, 70_000, 140_000][round % 5];
      const values = Float64Array.from({ length: count + 1 }, (_, i) => (i + round) * (team.rank + 1));
      team.sum(values, count);
      const expected = (i: number): number =>
        (i + round) * (i < count ? (team.size * (team.size + 1)) / 2 : team.rank + 1);
      if (values.some((value, i) => value !== expected(i))) throw new Error('wrong sum');
      const gathered = team.gather({ rank: team.rank, round });
      if (ranks.some((rank) => gathered[rank].rank !== rank || gathered[rank].round !== round))
        throw new Error('wrong gather');
      counters[slot + team.rank] = round + 1;
      stop[0] = Number(search.stopped() && round >= 4);
      team.sum(stop, 1);
    }
  },

  'broken-team'({ team }) {
    if (team.rank === 1) throw new Error('member down');
    team.sum(new Float64Array(1), 1);
  },
};

serveRaces(async (name, counters: Int32Array) => ({
  name,
  options: z.any(),
  objection: () => (name === 'object' ? 'too hard' : undefined),
  run: async (search, options) => scripts[name](search, options as Options, counters),
}));
