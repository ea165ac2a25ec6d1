import { Worker } from 'node:worker_threads';
import type { Checker } from '@flipcenter/certificate';
import type { SharedInstance } from '@flipcenter/problem';

export interface ThreadData {
  readonly instance: SharedInstance;
  /** The memory of the whole process. */
  readonly bytes: number;
}

export interface Call {
  readonly id: number;
  readonly method: keyof Checker;
  readonly task: unknown;
}

export type Reply = { readonly id: number; readonly result: unknown } | { readonly notice: string };

/** A checker on a thread of its own, which starts with the first call. Once that thread has ended, all calls reject. */
export class ThreadChecker implements Checker {
  private thread: Worker | undefined;
  private failure: Error | undefined;
  private callCount = 0;
  private readonly waiting = new Map<number, { resolve(result: never): void; reject(error: Error): void }>();

  constructor(
    private readonly data: ThreadData,
    private readonly onNotice?: (message: string) => void,
  ) {}

  readonly checkFact: Checker['checkFact'] = (task) => this.call('checkFact', task);
  readonly grow: Checker['grow'] = (task) => this.call('grow', task);
  readonly search: Checker['search'] = (task) => this.call('search', task);
  readonly forget: Checker['forget'] = async () => this.thread && this.call('forget', undefined);

  async stop(reason: Error): Promise<void> {
    this.failure ??= reason;
    for (const { reject } of this.waiting.values()) reject(this.failure);
    this.waiting.clear();
    await this.thread?.terminate();
  }

  private call<Result>(method: keyof Checker, task: unknown): Promise<Result> {
    return new Promise((resolve, reject) => {
      if (this.failure) throw this.failure;
      const id = this.callCount++;
      (this.thread ??= this.start()).postMessage({ id, method, task } satisfies Call);
      this.waiting.set(id, { resolve, reject });
    });
  }

  private start(): Worker {
    return new Worker(new URL('./checker.js', import.meta.url), { workerData: this.data, execArgv: [] })
      .on('error', (error) => void this.stop(error))
      .on('exit', () => void this.stop(new Error('a thread of the check has ended')))
      .on('message', (reply: Reply) => {
        if ('notice' in reply) return this.onNotice?.(reply.notice);
        this.waiting.get(reply.id)?.resolve(reply.result as never);
        this.waiting.delete(reply.id);
      });
  }
}
