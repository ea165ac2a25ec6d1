import { randomUUID } from 'node:crypto';
import { setTimeout as sleep } from 'node:timers/promises';
import type { Redis } from 'ioredis';
import { KEEP_SECONDS, runKey } from './job';

/** After an outage of Redis a living worker looks lost, until it has renewed its lease. It gets this long for that. */
export const RENEWAL_SECONDS = 3;
/** How often a worker that waits for a lease looks at it. */
const WATCH_MILLISECONDS = 100;

/** `taken` is a lead that an earlier worker has, and `finished` one that some worker has run to its end. */
export type Turn = 'ours' | 'taken' | 'finished';

export interface LeadState {
  /** Whether a worker has given a sign of life within its lease. */
  readonly alive: boolean;
  readonly finished: boolean;
  /** The workers that began to lead, and fell silent without leaving. */
  readonly lost: number;
}

/** KEYS: lead, leaders, finished. ARGV: the id, the lease, and the seconds to keep the leaders. */
const RENEW = `
if redis.call('EXISTS', KEYS[3]) == 1 then return 'finished' end
local holder = redis.call('GET', KEYS[1])
if holder and holder < ARGV[1] then return 'taken' end
redis.call('SET', KEYS[1], ARGV[1], 'PX', ARGV[2])
redis.call('SADD', KEYS[2], ARGV[1])
redis.call('EXPIRE', KEYS[2], ARGV[3])
return 'ours'`;

/** KEYS: lead, leaders, finished, instance. ARGV: the id, whether it finished, and the seconds to keep that. */
const LEAVE = `
if ARGV[2] == 'true' and redis.call('EXISTS', KEYS[4]) == 1 then redis.call('SET', KEYS[3], 1, 'EX', ARGV[3]) end
if redis.call('GET', KEYS[1]) == ARGV[1] then redis.call('DEL', KEYS[1]) end
redis.call('SREM', KEYS[2], ARGV[1])`;

/**
 * Which worker runs the lead job of a run.
 *
 * BullMQ cannot tell a dead worker from an outage of Redis: either way the job's lock expires, never to be renewed, and
 * the job is handed out again. This lease can be taken up again. Where two workers want it, the one that began first
 * keeps it, so a job that is handed out again ends as soon as its first worker shows that it is alive.
 *
 * | key        | type   | holds                                                |
 * | ---------- | ------ | ---------------------------------------------------- |
 * | `lead`     | string | the id of its worker; it expires with the lease      |
 * | `leaders`  | set    | the ids of all that have led and not left            |
 * | `finished` | string | is there once a worker has handed in its last result |
 */
export class Lead {
  private readonly keys: [lead: string, leaders: string, finished: string];

  constructor(
    private readonly redis: Redis,
    private readonly run: string,
  ) {
    this.keys = [runKey(run, 'lead'), runKey(run, 'leaders'), runKey(run, 'finished')];
  }

  async state(): Promise<LeadState> {
    const [lead, leaders, finished] = this.keys;
    const { redis } = this;
    // A worker that leaves between these reads then counts as alive, and never as lost.
    const [alive, led, ended] = await Promise.all([
      redis.exists(lead),
      redis.scard(leaders),
      redis.exists(finished),
    ]);
    return { alive: alive === 1, finished: ended === 1, lost: Math.max(0, led - alive) };
  }

  /** Waits until the lease of an earlier worker has run out, or until that worker renews it, which gives false. */
  async awaitVacancy(signal: AbortSignal): Promise<boolean> {
    for (let before = Infinity; !signal.aborted; await sleep(WATCH_MILLISECONDS)) {
      const left = await this.redis.pttl(this.keys[0]);
      if (left < 0) return true;
      if (left > before) return false;
      before = left;
    }
    return false;
  }

  /** An id that sorts after those of all earlier workers. Redis keeps the time, so their clocks need not agree. */
  async newId(): Promise<string> {
    const [seconds, microseconds] = await this.redis.time();
    return `${String(seconds).padStart(12, '0')}${String(microseconds).padStart(6, '0')}-${randomUUID()}`;
  }

  /** Takes the lease or renews it, unless the answer says why not. */
  async renew(id: string, milliseconds: number): Promise<Turn> {
    return (await this.redis.eval(RENEW, 3, ...this.keys, id, milliseconds, KEEP_SECONDS)) as Turn;
  }

  async leave(id: string, finished: boolean): Promise<void> {
    const instance = runKey(this.run, 'instance');
    await this.redis.eval(LEAVE, 4, ...this.keys, instance, id, String(finished), KEEP_SECONDS);
  }

  /** Forgets the workers that were lost, and that the run was finished. */
  async reset(): Promise<void> {
    await this.redis.del(...this.keys.slice(1));
  }
}
