import { Random } from '@flipcenter/problem';
import { describe, expect, it, vi } from 'vitest';
import { CopyState } from './copy-state';
import { Entrant } from './entrant';
import { entrySchema } from './plan/entry';
import { Scheduler } from './scheduler';

const clock = vi.hoisted(() => ({ time: 0 }));
vi.mock('./clock', () => ({ now: () => clock.time }));

const TICK = 0.01;

/** A race without threads, on a clock of its own. */
class Simulation {
  readonly entrants: Entrant<CopyState>[];
  readonly scheduler: Scheduler<CopyState>;

  constructor(entries: object[], workers: number, raceSeconds = Infinity) {
    clock.time = 0;
    this.entrants = entries.map(
      (entry) => new Entrant(entrySchema.parse({ strategy: 's', ...entry }), workers, 3),
    );
    this.scheduler = new Scheduler(this.entrants, workers, raceSeconds, (entrant) =>
      entrant.add(new CopyState(entrant.width)),
    );
  }

  get copies(): CopyState[] {
    return this.entrants.flatMap(({ copies }) => copies);
  }

  open(...indices: number[]): this {
    for (const i of indices) this.entrants[i].openedAt ??= clock.time;
    this.scheduler.reconsider();
    return this;
  }

  update(): void {
    this.scheduler.update();
    this.scheduler.check();
  }

  /** Lets time pass, with threads that park at once. Gives the seconds that each copy of each entrant ran. */
  run(seconds: number): number[][] {
    const ran = new Map<CopyState, number>();
    for (let tick = 0; tick < seconds / TICK; tick++) {
      this.update();
      for (const copy of this.copies) copy.confirmParked();
      this.update();
      for (const copy of this.copies)
        if (copy.state === 'running') ran.set(copy, (ran.get(copy) ?? 0) + TICK);
      clock.time += TICK;
    }
    return this.entrants.map(({ copies }) => copies.map((copy) => ran.get(copy) ?? 0));
  }
}

const sum = (values: number[]) => values.reduce((total, value) => total + value, 0);
const near = (values: number[], tolerance: number) =>
  values.map((value) =>
    expect.toSatisfy((found: number) => Math.abs(found - value) <= tolerance, `near ${value}`),
  );

describe('under random events', () => {
  /** The moves that the scheduler may make. All others belong to the threads and the timetable. */
  const SCHEDULER_MOVES = ['running running', 'running parking', 'parked running'];

  it.each(Array.from({ length: 40 }, (_, seed) => seed))('agrees with a plain model, seed %i', (seed) => {
    const random = new Random(seed);
    const pick = <Item>(items: Item[]): Item | undefined => items[random.below(items.length || 1)];
    const workers = 1 + random.below(5);
    const entries = Array.from({ length: 1 + random.below(4) }, () => ({
      share: 1 + random.below(4),
      copies: pick([1, 2, 'all'] as const)!,
      team: random.below(4) === 0,
    }));
    const race = new Simulation(entries, workers, 20);
    // The model: which entries are open or closed, and the time for which each copy has held workers.
    const widths = entries.map(({ team }) => (team ? Math.min(workers, 3) : 1));
    const most = entries.map(({ copies }, i) =>
      Math.min(Math.floor(workers / widths[i]), copies === 'all' ? Infinity : copies),
    );
    const opened = new Set<number>();
    const held = new Map<CopyState, number>();
    const isWorking = ({ state }: CopyState) => state !== 'parked' && state !== 'ended';
    const workersTaken = () =>
      sum(race.entrants.map(({ copies }, i) => widths[i] * copies.filter(isWorking).length));

    for (let step = 0; step < 400; step++) {
      const [event, i] = [random.below(100), random.below(entries.length)];
      if (event < 50) {
        const seconds = random.next() ** 3;
        for (const [k, { copies }] of race.entrants.entries())
          for (const copy of copies.filter(isWorking))
            held.set(copy, (held.get(copy) ?? 0) + widths[k] * seconds);
        clock.time += seconds;
      } else if (event < 90) {
        pick(race.copies.filter(({ state }) => state === 'parking'))?.confirmParked();
      } else if (event < 96) {
        race.open(...opened.add(i));
      } else if (event < 99) {
        pick(race.copies.filter(({ state }) => state === 'stopping' || random.below(4) === 0))?.end();
        race.scheduler.reconsider();
      } else if (step > 200) {
        race.entrants[i].stop();
        most[i] = race.entrants[i].copies.length;
      }

      const before = new Map(race.copies.map((copy) => [copy, copy.state]));
      const takenBefore = workersTaken();
      race.update();
      for (const copy of race.copies) {
        const old = before.get(copy) ?? 'running';
        if (old !== copy.state) expect(SCHEDULER_MOVES).toContain(`${old} ${copy.state}`);
      }
      expect(workersTaken()).toBeLessThanOrEqual(Math.max(workers, takenBefore));
      const started = race.entrants.map(({ copies }) => copies.length);
      expect(started.every((count, k) => count <= (opened.has(k) ? most[k] : 0))).toBe(true);
    }

    // Once every thread has answered, no worker idles that some copy could use.
    for (const copy of race.copies) if (copy.state === 'stopping') copy.end();
    race.scheduler.reconsider();
    race.update();
    for (const copy of race.copies) copy.confirmParked();
    race.update();
    for (const k of opened) {
      const { copies } = race.entrants[k];
      const couldRun = copies.length < most[k] || copies.some(({ state }) => state === 'parked');
      if (couldRun) expect(workersTaken() + widths[k]).toBeGreaterThan(workers);
    }
    for (const copy of race.copies) {
      copy.end();
      expect(copy.workerSeconds).toBeCloseTo(held.get(copy) ?? 0);
    }
  });
});

describe('the workers', () => {
  it.each([
    [1, [{ share: 3 }, { share: 1 }], [75, 25]],
    [2, [{ share: 2, copies: 'all' }, { copies: 'all' }], [133, 67]],
    [2, [{ team: true }, { copies: 'all' }], [50, 100]],
    [2, [{ team: true, teamPart: 0.5 }, { copies: 'all' }], [100, 100]],
    [4, [{ team: true, teamPart: 0.5 }, { copies: 'all' }], [100, 200]],
    // One copy cannot use more than one worker, whatever its share.
    [2, [{ share: 9 }, {}, {}], [100, 50, 50]],
  ])('are %i, and go to %j by share', (workers, entries, seconds) => {
    const ran = new Simulation(entries, workers).open(...entries.keys()).run(100);
    expect(ran.map(sum)).toEqual(near(seconds, 3));
  });

  it('go round among the copies of one entrant', () => {
    const race = new Simulation([{ copies: 'all' }, {}], 2);
    race.open(0).run(1);
    expect(race.open(1).run(100)[0]).toEqual(near([50, 50], 3));
  });

  it('go from an entrant that has stalled, by the time that it ran itself', () => {
    const race = new Simulation([{ patience: 0.1, giveWay: 0.75 }, { patience: 1 }], 1, 200).open(0, 1);
    expect(race.run(38).map(sum)).toEqual(near([19, 19], 1));
    race.run(4);
    expect(race.run(100).map(sum)).toEqual(near([20, 80], 3));
  });

  it('are no prize for a share that could not be used', () => {
    const race = new Simulation(
      [{ share: 100, copies: 'all' }, { copies: 'all' }, { share: 100, copies: 'all' }],
      2,
    );
    race.open(0, 1).update();
    race.entrants[0].startNoMoreCopies();
    race.entrants[0].copies[1]?.end();
    race.run(100);
    // The second entrant has had far more than its share, and soon competes as an equal again.
    const [, , late] = race.open(2).run(20);
    expect(sum(late)).toBeGreaterThan(15);
  });

  it('change hands at once when an entrant opens, and not only after the slice', () => {
    const race = new Simulation([{ copies: 'all' }, {}], 2);
    race.open(0).run(30.5);
    expect(sum(race.open(1).run(0.05)[1])).toBeGreaterThan(0.03);
  });

  it('change hands often at first, and once a second later on', () => {
    const race = new Simulation([{}, {}], 1).open(0, 1);
    const switchesIn = (seconds: number) => {
      const holders = Array.from({ length: seconds / TICK }, () => sum(race.run(TICK)[0]) > 0);
      return holders.filter((holder, i) => i > 0 && holder !== holders[i - 1]).length;
    };
    expect(switchesIn(1)).toBeGreaterThan(10);
    race.run(30);
    expect([switchesIn(20)]).toEqual(near([19], 2));
  });

  it('are shared among the rest when an entrant has ended', () => {
    const race = new Simulation([{ share: 100 }, { share: 3 }, { share: 1 }], 1).open(0, 1, 2);
    race.update();
    race.entrants[0].copies[0].end();
    expect(race.run(100).map(sum)).toEqual(near([0, 75, 25], 3));
  });

  it('earn nobody credit while they idle', () => {
    const race = new Simulation([{}, {}], 4).open(0, 1);
    race.run(10);
    expect(race.entrants.map(({ credit }) => credit)).toEqual([0, 0]);
  });

  it('stay with a copy until it confirms that it is parked', () => {
    const race = new Simulation([{}, {}], 1).open(0, 1);
    for (; clock.time < 0.5; clock.time += TICK) race.update();
    expect(race.copies.map(({ state }) => state)).toEqual(['parking']);
  });

  it('go back to a copy whose turn returns before it has confirmed, even with another worker free', () => {
    const race = new Simulation([{}, { team: true }], 2).open(0, 1);
    for (; clock.time < 0.5; clock.time += TICK) race.update();
    race.entrants[1].stop();
    race.scheduler.reconsider();
    race.update();
    expect(race.copies.map(({ state }) => state)).toEqual(['parking']);
    race.copies[0].confirmParked();
    race.update();
    expect(race.copies.map(({ state }) => state)).toEqual(['running']);
  });
});
