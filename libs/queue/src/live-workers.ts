// The living workers of a queue: a sorted set of their ids, by the time at which each one's lease ends. BullMQ would
// count them by `CLIENT LIST`, which hosted servers forbid, and which lists the clients of every database.
import type { Redis } from 'ioredis';
import { KEEP_SECONDS, QUEUE_NAME } from './job';

const KEY = `${QUEUE_NAME}:workers`;

/** Redis keeps the time, so the clocks of the machines need not agree. */
const NOW = `local time = redis.call('TIME')
local now = time[1] * 1000 + math.floor(time[2] / 1000)`;

const ANNOUNCE = `${NOW}
redis.call('ZREMRANGEBYSCORE', KEYS[1], '-inf', now)
redis.call('ZADD', KEYS[1], now + ARGV[2], ARGV[1])
redis.call('EXPIRE', KEYS[1], ARGV[3])`;

const COUNT = `${NOW}
return redis.call('ZCOUNT', KEYS[1], now, '+inf')`;

/** Counts a worker for the length of its lease. */
export async function announceWorker(redis: Redis, id: string, leaseMilliseconds: number): Promise<void> {
  await redis.eval(ANNOUNCE, 1, KEY, id, leaseMilliseconds, KEEP_SECONDS);
}

export async function withdrawWorker(redis: Redis, id: string): Promise<void> {
  await redis.zrem(KEY, id);
}

export async function countWorkers(redis: Redis): Promise<number> {
  return (await redis.eval(COUNT, 1, KEY)) as number;
}
