// No one strategy is best on all instances, and they help each other: a solution narrows the search for a bound, and a
// bound ends the search for a solution. So several run at once, and share all that they find.
//
// Each copy of a strategy is a plain loop on a thread of its own. This thread does no search, and on each tick:
//
//   Timetable     opens and closes the periods of the entrants
//   MemoryWatch   ends a copy when the run is short of memory
//   Scheduler     parks and wakes copies, so that they share the workers as the profile says
//
// Between the ticks, the Relay carries each finding to the standings and on to the other threads.
//
// Invariants: a solution reaches the standings only after its thread has verified it. The race does not end without a
// solution, unless it is interrupted or a starter fails. When it has ended, no thread works for it any more.
import { childTable, machineMemory, shareInstance, sizeText, type SharedInstance } from '@flipcenter/problem';
import { WorkClaims } from './claims';
import { now } from './clock';
import { answerClusterClaim } from './cluster-claims';
import { Copy } from './copy';
import { guardInputs } from './input-guard';
import { Entrant } from './entrant';
import type { CopyThread } from './copy-thread';
import { MemoryWatch } from './memory-watch';
import { entrySchema, type ProfileEntry } from './plan/entry';
import { Relay } from './relay';
import { isEnding, type Finding, type Job, type Report } from './protocol';
import { Scheduler } from './scheduler';
import { bytesOf, noteSharedBytes } from './shared-garbage';
import type { Standings } from './standings';
import { reasonToStop, type StopRules } from './stop-rules';
import type { ThreadPool } from './thread-pool';
import { Timetable } from './timetable';

export interface RaceSettings extends StopRules {
  readonly entries: readonly ProfileEntry[];
  /**
   * The strategies that offer a solution even when they are stopped at once. The first of them steps in when the
   * others find none.
   */
  readonly starters: readonly string[];
  /** The strategies that are not ours, and may not have passed the contract test. */
  readonly guests?: readonly string[];
  readonly pool: ThreadPool;
  /** Goes to the `StrategyLoader` of each thread. */
  readonly setup: unknown;
  readonly workers: number;
  readonly seed: number;
  /** The bytes that the process and its solvers may hold. By default, what the machine allows. */
  readonly memory?: number;
  /** When the race must be over, on the clock of `now`. */
  readonly deadline: number;
  /** Lets the race pass it for the last offers, and for a first solution without a notice. */
  readonly mayBeLate?: boolean;
  /** The seconds that the caller needs after the race. It may change its mind while the race runs. */
  readonly reserve?: () => number;
  /** Makes the race repeatable: the entries run one after the other on one worker, each for this many steps. */
  readonly steps?: number;
  /** Ends the race at once, with or without a solution. */
  readonly signal?: AbortSignal;
  /** Decides the claims of the scope `cluster`, where other machines work on the instance too. */
  readonly clusterClaim?: (key: string) => Promise<boolean>;
}

/** Shorter ticks keep closer to slices and deadlines, and take more time from the workers. */
const TICK_MILLISECONDS = 10;
/** How long a stopped strategy has to return, beyond the time of a last offer. Less loses more compiled threads. */
const GRACE_SECONDS = 0.2;
/**
 * The grace where no deadline presses: a part of the race, within limits in seconds. An annealer may offer all its work
 * only at its stop, and a busy machine delays that. More keeps a worker longer for a strategy that hangs.
 */
const LONG_GRACE = { part: 0.05, least: 1, most: 5 };
/** How long an interrupted race waits for last offers, unless they could not make it anyway. */
const INTERRUPT_GRACE_SECONDS = 1;
/**
 * A last offer is built, verified and packed in about three times as long as verifying it takes. A long run has more
 * to lose with it, and adds a small part of its time.
 */
const WIND_DOWN = { verifications: 3, part: 0.002, mostSeconds: 5 };
/** Stands in for a measurement until the first offer. */
const SECONDS_TO_VERIFY_A_BYTE = 3e-8;
/** For each point of each input: a solution as it is offered, as it is shared, and the one that it replaces. */
const BYTES_TO_SAVE_A_POINT = 80;
/** With no solution and no starter after this part of the time, a starter steps in. */
const RESCUE_AFTER = 0.8;
/** Random streams are numbered by entrant, then by thread. */
const STREAMS_PER_ENTRANT = 2 ** 16;

/**
 * Runs the entries on worker threads until time is up, the gap is closed, a stop rule holds or all have ended. The results are in the
 * standings, which hold a solution afterwards unless the race was interrupted or even the starter failed.
 */
export function race(standings: Standings, settings: RaceSettings): Promise<void> {
  return startRace(standings, settings).done;
}

export interface RunningRace {
  readonly done: Promise<void>;
  /** Does the work of the event loop, for a caller that keeps it busy. It is cheap, and says whether the race has failed. */
  readonly poll: () => boolean;
}

export function startRace(standings: Standings, settings: RaceSettings): RunningRace {
  let running: Race | undefined;
  const done = new Promise<void>((resolve, reject) => {
    running = new Race(standings, settings, resolve, reject);
    running.update();
  });
  return { done, poll: () => running?.poll() ?? true };
}

class Race {
  private readonly start = now();
  private readonly instance: SharedInstance;
  private readonly claims = new WorkClaims();
  private readonly entrants: Entrant<Copy>[];
  private readonly timetable: Timetable;
  private readonly scheduler: Scheduler<Copy>;
  private readonly relay: Relay;
  private readonly memory: Job['memory'];
  private readonly memoryWatch: MemoryWatch;
  private readonly timer: NodeJS.Timeout;
  private readonly checkInputs: (() => void) | undefined;
  private readonly announced = new Set<string>();
  private secondsToVerify: number;
  private rescued = false;
  /** Why the strategies have been stopped, once they have. */
  private cause: string | undefined;
  private ended = false;
  private failed = false;
  private nextPoll = 0;

  constructor(
    private readonly standings: Standings,
    private readonly settings: RaceSettings,
    private readonly resolve: () => void,
    private readonly reject: (error: unknown) => void,
  ) {
    const workers = settings.steps === undefined ? settings.workers : 1;
    this.instance = shareInstance(standings.instance);
    this.entrants = settings.entries.map(
      (entry) => new Entrant<Copy>(entry, workers, this.instance.inputs.length),
    );
    if (this.entrants.some((entrant) => this.isGuest(entrant))) this.checkInputs = guardInputs(this.instance);
    this.timetable = new Timetable(this.entrants, () => this.finish(), settings.steps !== undefined);
    this.secondsToVerify = standings.best ? SECONDS_TO_VERIFY_A_BYTE * bytesOf(standings.best) : 0;
    const seconds = settings.deadline - this.start;
    this.scheduler = new Scheduler(this.entrants, workers, seconds, (entrant) => this.startCopy(entrant));
    this.relay = new Relay(standings, () => this.entrants.flatMap((entrant) => entrant.copies));
    const { points, inputs } = standings.instance;
    const total = settings.memory ?? machineMemory().total;
    this.memory = {
      total,
      bytesToSave: BYTES_TO_SAVE_A_POINT * points.count * inputs.length,
      children: childTable(),
    };
    this.memoryWatch = new MemoryWatch(total, () => void settings.pool.close());
    this.timer = setInterval(() => this.update(), TICK_MILLISECONDS);
    noteSharedBytes(this.claims.memory.byteLength);
  }

  update(): void {
    this.guarded(() => {
      const over = (this.cause ??= this.causeOfEnd()) !== undefined;
      this.timetable.closeEntrants(over);
      if (!over && this.timetable.openEntrants()) this.scheduler.reconsider();
      this.terminateLaggards();
      this.keepToMemory();
      this.ensureSolution();
      this.scheduler.update();
      if (!this.entrants.every((entrant) => entrant.ended)) return;
      this.standings.emit('log', `the run ends, since ${this.cause ?? 'all strategies have ended'}`);
      this.end(this.resolve);
    });
  }

  poll(): boolean {
    if (this.ended || now() < this.nextPoll) return this.failed;
    this.nextPoll = now() + TICK_MILLISECONDS / 1000;
    for (const copy of this.entrants.flatMap((entrant) => entrant.copies)) copy.poll();
    this.update();
    return this.failed;
  }

  /** Why the strategies have to stop, if they do. */
  private causeOfEnd(): string | undefined {
    const reason = reasonToStop(this.standings.upperBound, this.standings.lowerBound, this.settings);
    if (reason !== undefined) return reason;
    if (this.settings.signal?.aborted) return 'it is interrupted';
    return now() >= this.finish() ? 'its time is up' : undefined;
  }

  /** When the strategies are stopped, early enough for their last offers and for the caller's reserve. */
  private finish(): number {
    const { deadline, reserve } = this.settings;
    return deadline - (reserve?.() ?? 0) - this.windDown();
  }

  /** The seconds from the stop to the last offer. */
  private windDown(): number {
    const seconds = this.settings.deadline - this.start;
    return (
      WIND_DOWN.verifications * this.secondsToVerify +
      Math.min(WIND_DOWN.part * seconds, WIND_DOWN.mostSeconds)
    );
  }

  /** How long a stopped strategy has to return. */
  private grace(): number {
    if (this.standings.closed) return GRACE_SECONDS;
    const { signal, deadline, mayBeLate } = this.settings;
    if (signal?.aborted) return this.secondsToVerify < INTERRUPT_GRACE_SECONDS ? INTERRUPT_GRACE_SECONDS : 0;
    if (this.cause !== undefined && !mayBeLate) return GRACE_SECONDS + this.windDown();
    const { part, least, most } = LONG_GRACE;
    return Math.max(least, Math.min(most, part * (deadline - this.start))) + this.windDown();
  }

  private terminateLaggards(): void {
    const grace = this.grace();
    for (const entrant of this.entrants) {
      if (this.needsSolution() && this.isStarter(entrant)) continue;
      for (const copy of entrant.copies) {
        if (copy.state !== 'stopping' || now() - copy.since <= grace) continue;
        const message = `a copy is ended by force, ${(now() - copy.since).toFixed(2)} s after its stop`;
        this.standings.emit('log', message, entrant.entry.strategy);
        copy.terminate();
      }
    }
  }

  private keepToMemory(): void {
    const starters = this.needsSolution() ? this.entrants.filter((entrant) => this.isStarter(entrant)) : [];
    const copy = this.memoryWatch.update(
      this.entrants.flatMap((entrant) => entrant.copies),
      (candidate) => starters.some((entrant) => entrant.copies.includes(candidate)),
    );
    const entrant = copy && this.entrants.find(({ copies }) => copies.includes(copy));
    if (!entrant) return;
    const budget = sizeText(this.memory.total);
    this.announce(
      `a copy of ${entrant.entry.strategy} is ended, since the run has used up its ${budget} of memory`,
    );
    entrant.startNoMoreCopies();
    copy.terminate();
  }

  private needsSolution(): boolean {
    return !this.standings.best && !this.settings.signal?.aborted;
  }

  private isStarter({ entry }: Entrant): boolean {
    return this.settings.starters.includes(entry.strategy);
  }

  private isGuest({ entry }: Entrant): boolean {
    return this.settings.guests?.includes(entry.strategy) ?? false;
  }

  /** Lets a starter run to its first solution when nothing else is about to find one. */
  private ensureSolution(): void {
    if (!this.needsSolution()) return;
    if (now() >= this.settings.deadline && !this.settings.mayBeLate) {
      this.announce('the time ended before any solution was found, so the run goes on to its first one');
    }
    const [strategy] = this.settings.starters;
    const hopeful = this.entrants.filter((entrant) => !entrant.ended);
    if (
      this.rescued ||
      !strategy ||
      hopeful.some((entrant) => this.isStarter(entrant) && entrant.workersHeld > 0)
    )
      return;
    if (hopeful.length > 0 && now() < this.timetable.timeAt(RESCUE_AFTER)) return;
    this.rescued = true;
    const entrant = new Entrant<Copy>(entrySchema.parse({ strategy }), 1, 1);
    this.entrants.push(entrant);
    this.startCopy(entrant);
    entrant.stop();
  }

  private startCopy(entrant: Entrant<Copy>): void {
    const { pool, setup, seed, steps } = this.settings;
    const { strategy, options } = entrant.entry;
    const copy = entrant.copies.length;
    const stream = this.entrants.indexOf(entrant) * STREAMS_PER_ENTRANT + copy * entrant.width;
    const { instance, claims } = this;
    const inCluster = this.settings.clusterClaim !== undefined;
    entrant.add(
      new Copy({
        pool,
        job: {
          strategy,
          options,
          setup,
          instance,
          seed,
          stream,
          copy,
          steps,
          memory: this.memory,
          claims: claims.memory,
          inCluster,
          logs: this.standings.listenerCount('log') > 0,
        },
        width: entrant.width,
        end: this.timetable.endOf(entrant),
        firstNews: this.relay.newsSoFar(),
        onReport: (report, from) =>
          this.guarded(() => {
            this.receive(report, from, entrant);
            this.actPromptly(report);
          }),
      }),
    );
  }

  private receive(report: Report, from: CopyThread, entrant: Entrant): void {
    const { strategy } = entrant.entry;
    switch (report.kind) {
      case 'claim':
        return void answerClusterClaim(report, this.settings.clusterClaim?.(report.key));
      case 'notice':
        return this.announce(report.message);
      case 'log':
        return void this.standings.emit('log', report.message, strategy);
      case 'parked':
        return this.scheduler.update();
      case 'objected':
      case 'crashed':
        entrant.startNoMoreCopies();
        this.announce(
          `${strategy} ${report.kind === 'crashed' ? 'crashed' : 'does not run'}: ${report.reason}`,
        );
        return this.scheduler.reconsider();
      case 'returned':
        return this.scheduler.reconsider();
      default:
        return this.accept(report, from, entrant);
    }
  }

  /**
   * A free worker and the end of the race do not wait for the next tick, which a short run would feel, and which a
   * flood of reports can delay. The report may come from within `update`, so that is called afterwards.
   */
  private actPromptly(report: Report): void {
    if (isEnding(report) || (this.cause === undefined && this.causeOfEnd() !== undefined))
      queueMicrotask(() => this.update());
  }

  private accept(finding: Finding, from: CopyThread, entrant: Entrant): void {
    const { kind } = finding;
    if (kind === 'solution' || kind === 'bound') this.checkInputs?.();
    if (kind === 'solution') this.secondsToVerify = finding.secondsToVerify;
    if ((kind === 'bound' || kind === 'fact') && this.isGuest(entrant))
      this.standings.proofsMayBeKept = false;
    if (this.relay.pass(finding, from, entrant.entry.strategy)) entrant.secondsWithoutGain = 0;
  }

  private announce(message: string): void {
    if (this.announced.size < this.announced.add(message).size) this.standings.emit('notice', message);
  }

  /** An error in the race itself or in a listener of the standings ends the race, and leaves no thread behind. */
  private guarded(action: () => void): void {
    if (this.ended) return;
    try {
      action();
    } catch (error) {
      this.failed = true;
      this.end(() => this.reject(error));
    }
  }

  private end(settle: () => void): void {
    this.ended = true;
    clearInterval(this.timer);
    this.relay.close();
    for (const entrant of this.entrants) {
      entrant.stop();
      for (const copy of entrant.copies) {
        copy.terminate();
        const effort = this.standings.efforts.of(entrant.entry.strategy);
        effort.workerSeconds += copy.workerSeconds;
        effort.solverCalls += copy.signals.solverCalls;
      }
    }
    settle();
  }
}
