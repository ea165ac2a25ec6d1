import { randomUUID } from 'node:crypto';
import type { ChainableCommander, Redis } from 'ioredis';
import { KEEP_SECONDS, runKey } from './job';

/** Files are lists of pieces of about this size, since Redis limits one string to 512 MB. */
const PIECE_BYTES = 2 ** 22;
/** The runners-up stand in when the best solution turns out invalid. */
const KEPT_SOLUTIONS = 3;

export interface StoredSolution {
  /** As its sender claims. */
  readonly objective: number;
  /** A unique id, a space, and the strategy that found it. */
  readonly name: string;
}

/** The time in which the lead job and its helpers work together. */
export interface Shift {
  readonly id: string;
  readonly secondsLeft: number;
}

/**
 * All that the machines share about one run on one instance, as keys in Redis. It checks no content.
 *
 * | key             | type       | holds                                                 |
 * | --------------- | ---------- | ----------------------------------------------------- |
 * | `instance`      | list       | its file; jobs stop when this key is gone             |
 * | `solutions`     | sorted set | the names of the best solutions, by objective         |
 * | `solution:NAME` | list       | the file of one                                       |
 * | `log`           | stream     | facts, bounds and notices                             |
 * | `shift`         | string     | the id of the shift; it expires when the time is over |
 * | `claims`        | set        | the work that some machine has taken                  |
 */
export class Store {
  constructor(
    private readonly redis: Redis,
    private readonly run: string,
  ) {}

  /** Asks the workers for this run. */
  async open(instance: Iterable<Uint8Array>): Promise<void> {
    await commit(this.withFile('instance', instance));
  }

  async isOpen(): Promise<boolean> {
    return (await this.redis.expire(this.key('instance'), KEEP_SECONDS)) === 1;
  }

  /** Stops the jobs, and keeps what they have found. */
  async close(): Promise<void> {
    await this.redis.del(this.key('instance'), this.key('shift'), this.key('claims'));
  }

  async erase(): Promise<void> {
    await this.dropSolutionsFrom(0);
    await this.eraseLog();
  }

  instance(): Promise<Buffer | undefined> {
    return this.readFile('instance');
  }

  async bestSolution(): Promise<StoredSolution | undefined> {
    const [name, score] = await this.redis.zrange(this.key('solutions'), 0, 0, 'WITHSCORES');
    return name === undefined ? undefined : { name, objective: Number(score) };
  }

  solutionFile({ name }: StoredSolution): Promise<Buffer | undefined> {
    return this.readFile(`solution:${name}`);
  }

  async addSolution(objective: number, strategy: string, file: Iterable<Uint8Array>): Promise<void> {
    const name = `${randomUUID()} ${strategy}`;
    const key = this.key('solutions');
    await commit(
      this.withFile(`solution:${name}`, file).zadd(key, objective, name).expire(key, KEEP_SECONDS),
    );
    await this.dropSolutionsFrom(KEPT_SOLUTIONS);
  }

  async dropSolution({ name }: Pick<StoredSolution, 'name'>): Promise<void> {
    await commit(
      this.redis
        .multi()
        .zrem(this.key('solutions'), name)
        .del(this.key(`solution:${name}`)),
    );
  }

  async log(entries: readonly string[]): Promise<void> {
    if (entries.length === 0) return;
    const steps = this.redis.multi();
    for (const entry of entries) steps.xadd(this.key('log'), '*', 'entry', entry);
    await commit(steps.expire(this.key('log'), KEEP_SECONDS));
  }

  /** The entries after the one with the given id. The id '0' comes before all. */
  async logAfter(id: string): Promise<{ id: string; entry: string }[]> {
    const streams = await this.redis.xread('STREAMS', this.key('log'), id);
    return (streams?.[0][1] ?? []).map(([id, [, entry]]) => ({ id, entry }));
  }

  async eraseLog(): Promise<void> {
    await this.redis.del(this.key('log'));
  }

  /** Redis keeps the time, so the clocks of the machines need not agree. */
  async beginShift(seconds: number): Promise<Shift> {
    const id = randomUUID();
    const milliseconds = Math.min(Math.ceil(1000 * seconds) + 1, Number.MAX_SAFE_INTEGER);
    await this.redis.set(this.key('shift'), id, 'PX', milliseconds);
    return { id, secondsLeft: seconds };
  }

  async shift(): Promise<Shift | undefined> {
    const key = this.key('shift');
    const [id, milliseconds] = await Promise.all([this.redis.get(key), this.redis.pttl(key)]);
    return id === null ? undefined : { id, secondsLeft: milliseconds / 1000 };
  }

  /** True for the first to ask in a shift. A job that runs again has a new shift, so old claims do not hold it up. */
  async claim(shift: Shift, work: string): Promise<boolean> {
    const key = this.key('claims');
    const [added] = await commit(
      this.redis.multi().sadd(key, `${shift.id} ${work}`).expire(key, KEEP_SECONDS),
    );
    return added === 1;
  }

  private key(name: string): string {
    return runKey(this.run, name);
  }

  private async dropSolutionsFrom(rank: number): Promise<void> {
    for (const name of await this.redis.zrange(this.key('solutions'), rank, -1))
      await this.dropSolution({ name });
  }

  /** A transaction that starts by writing a file, so that nobody ever sees a part of it. */
  private withFile(name: string, chunks: Iterable<Uint8Array>): ChainableCommander {
    const key = this.key(name);
    const file = Buffer.concat([...chunks]);
    const steps = this.redis.multi().del(key);
    for (let at = 0; at < file.length; at += PIECE_BYTES)
      steps.rpush(key, file.subarray(at, at + PIECE_BYTES));
    return steps.expire(key, KEEP_SECONDS);
  }

  private async readFile(name: string): Promise<Buffer | undefined> {
    const pieces = await this.redis.lrangeBuffer(this.key(name), 0, -1);
    return pieces.length === 0 ? undefined : Buffer.concat(pieces);
  }
}

/** Runs a transaction, and throws the first cause of a failure, such as a full Redis. */
async function commit(steps: ChainableCommander): Promise<unknown[]> {
  const replies = await steps.exec().catch((error: Error & { previousErrors?: Error[] }) => {
    throw new Error(`Redis refuses a write: ${(error.previousErrors?.[0] ?? error).message}`);
  });
  return (replies ?? []).map(([error, reply]) => {
    if (error) throw error;
    return reply;
  });
}
