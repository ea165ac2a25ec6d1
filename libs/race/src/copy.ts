import { randomUUID } from 'node:crypto';
import type { Solution } from '@flipcenter/problem';
import { CopyState, type State } from './copy-state';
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

/** One running copy of a strategy as the race sees it: a thread, or a team of them that runs and parks as one. */
export class Copy extends CopyState {
  readonly signals = new Signals();
  private readonly threads: CopyThread[];
  /** A parked thread reads nothing, so only the latest solution waits for it, and waits here. */
  private missedSolution: Solution | undefined;

  constructor({ pool, job, width, end, firstNews, onReport }: CopySettings) {
    super(width);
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
        if (report.kind === 'parked') this.confirmParked();
        if (isEnding(report)) {
          if (team) new Barrier(team.memory, width).break();
          if (this.threads.every((thread) => thread.ended)) this.end();
        }
        onReport(report, this.threads[rank]);
      });
    });
  }

  tell(news: News, except?: CopyThread): void {
    if (news.kind === 'solution' && this.state !== 'running') {
      this.missedSolution = news.solution;
      return;
    }
    for (const thread of this.threads) if (thread !== except) thread.send(news);
    this.signals.announceNews();
  }

  /** Takes in what the threads have reported, without waiting for the event loop. */
  poll(): void {
    for (const thread of this.threads) thread.poll();
  }

  terminate(): void {
    for (const thread of this.threads) thread.terminate();
  }

  /** Tells the threads of each change. */
  protected override enter(state: State): void {
    super.enter(state);
    if (state === 'parking') this.signals.order = PARK;
    if (state === 'stopping') this.signals.order = STOP;
    if (state !== 'running') return;
    if (this.missedSolution) this.tell({ kind: 'solution', solution: this.missedSolution });
    this.missedSolution = undefined;
    this.signals.order = RUN;
  }
}
