import { MessageChannel, receiveMessageOnPort, type MessagePort, type Worker } from 'node:worker_threads';
import { crashReason } from './crash-reason';
import { EvidenceUnpacker } from './fact-numbers';
import { isEnding, type Ending, type Job, type News, type Report } from './protocol';
import type { ThreadPool } from './thread-pool';

/** One thread for the length of one job. Its last report is always an `Ending`, however the thread ends. */
export class CopyThread {
  ended = false;
  readonly evidence = new EvidenceUnpacker();
  private readonly thread: Worker;
  private readonly port: MessagePort;

  constructor(
    private readonly pool: ThreadPool,
    private readonly job: Omit<Job, 'port'>,
    firstNews: readonly News[],
    private readonly onReport: (report: Report) => void,
  ) {
    const { port1, port2 } = new MessageChannel();
    this.port = port1.on('message', (report: Report) => this.receive(report));
    for (const news of firstNews) this.send(news);
    this.thread = pool.take(job.strategy).on('error', this.onError).on('exit', this.onExit);
    this.thread.postMessage({ ...job, port: port2 }, [port2]);
  }

  send(news: News): void {
    if (!this.ended) this.port.postMessage(news);
  }

  poll(): void {
    for (let next; !this.ended && (next = receiveMessageOnPort(this.port));)
      this.receive(next.message as Report);
  }

  terminate(): void {
    this.abandon({ kind: 'returned' });
  }

  private readonly onError = (error: unknown): void =>
    this.abandon({ kind: 'crashed', reason: crashReason(error) });

  private readonly onExit = (status: number): void =>
    this.abandon({ kind: 'crashed', reason: `its thread exited with status ${status}` });

  private receive(report: Report): void {
    if (this.ended) return;
    if (isEnding(report)) {
      this.release();
      if (report.kind === 'crashed') void this.thread.terminate();
      else this.pool.giveBack(this.thread, this.job.strategy, this.job.memory.total);
    }
    this.onReport(report);
  }

  /** Gives up the thread, but not what it has already reported. */
  private abandon(ending: Ending): void {
    if (this.ended) return;
    const unread: Report[] = [];
    for (let next; (next = receiveMessageOnPort(this.port));) unread.push(next.message as Report);
    this.release();
    void this.thread.terminate();
    for (const report of unread) if (!isEnding(report)) this.onReport(report);
    this.onReport(ending);
  }

  private release(): void {
    this.ended = true;
    this.port.close();
    this.thread.off('error', this.onError).off('exit', this.onExit);
  }
}
