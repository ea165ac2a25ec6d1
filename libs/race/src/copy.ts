import { randomUUID } from 'node:crypto';
import type { Solution } from '@flipcenter/problem';
import { now } from './clock';
import { CopyThread } from './copy-thread';
import { isEnding, type Job, type News, type Report } from './protocol';
import { PARK, RUN, Signals, STOP } from './signals';
import type { ThreadPool } from './thread-pool';
import { Barrier } from './thread/barrier';
import { teamMemory } from './thread/thread-team';

export interface CopySettings {
  readonly pool: ThreadPool;
  readonly job: Omit<Job, 'port' | 'signals' | 'team'>;
  /** The number of threads. */
  readonly width: number;
  /** When it will be stopped. */
  readonly end: number;
  readonly firstNews: readonly News[];
  readonly onReport: (report: Report, from: CopyThread) => void;
}

/** A copy keeps its workers while it is `parking`, until it next asks whether it is stopped. */
type State = 'running' | 'parking' | 'parked' | 'stopping' | 'ended';

/** One running copy of a strategy as the race sees it: a thread, or a team of them that runs and parks as one. */
export class Copy {
  state: State = 'running';
  /** When the state last changed. */
  since = now();
  /** The time for which it has held workers until then, summed over its threads. */
  workerSeconds = 0;
  readonly signals = new Signals();
  private readonly threads: CopyThread[];
  /** A parked thread reads nothing, so only the latest solution waits for it, and waits here. */
  private missedSolution: Solution | undefined;

  constructor({ pool, job, width, end, firstNews, onReport }: CopySettings) {
    const team = width > 1 ? { size: width, name: randomUUID(), memory: teamMemory(width) } : undefined;
    this.signals.end = end;
    this.signals.announceNews();
    this.threads = Array.from({ length: width }, (_, rank) => {
      const seat = {
        stream: job.stream + rank,
        signals: this.signals.memory,
        team: team && { ...team, rank },
      };
      return new CopyThread(pool, { ...job, ...seat }, firstNews, (report) => {
        if (report.kind === 'parked' && this.state === 'parking') this.enter('parked');
        if (isEnding(report)) {
          if (team) new Barrier(team.memory, width).break();
          if (this.threads.every((thread) => thread.ended)) this.enter('ended');
        }
        onReport(report, this.threads[rank]);
      });
    });
  }

  get holdsWorkers(): boolean {
    return this.state !== 'parked' && this.state !== 'ended';
  }

  /** Whether it takes part in the scheduling. */
  get live(): boolean {
    return this.state !== 'stopping' && this.state !== 'ended';
  }

  tell(news: News, except?: CopyThread): void {
    if (news.kind === 'solution' && this.state !== 'running') {
      this.missedSolution = news.solution;
      return;
    }
    for (const thread of this.threads) if (thread !== except) thread.send(news);
    this.signals.announceNews();
  }

  park(): void {
    if (this.state !== 'running') return;
    this.enter('parking');
    this.signals.order = PARK;
  }

  resume(): void {
    if (this.state !== 'parked') return;
    this.enter('running');
    if (this.missedSolution) this.tell({ kind: 'solution', solution: this.missedSolution });
    this.missedSolution = undefined;
    this.signals.order = RUN;
  }

  stop(): void {
    if (!this.live) return;
    this.enter('stopping');
    this.signals.order = STOP;
  }

  /** Takes in what the threads have reported, without waiting for the event loop. */
  poll(): void {
    for (const thread of this.threads) thread.poll();
  }

  terminate(): void {
    for (const thread of this.threads) thread.terminate();
  }

  private enter(state: State): void {
    const time = now();
    if (this.holdsWorkers) this.workerSeconds += this.threads.length * (time - this.since);
    this.state = state;
    this.since = time;
  }
}
