import { setTimeout as sleep } from 'node:timers/promises';
import { now } from '@flipcenter/race';
import { Redis } from 'ioredis';
import { parseUrl } from './address';
import { refusalOf } from './refusal';
import { within } from './waiting';

/** A longer wait suits a slow network, and reports a wrong address later. */
const CONNECT_MILLISECONDS = 5000;
/** A shorter pause finds a restarted Redis sooner, and sends it more connections. */
const RETRY_MILLISECONDS = 250;
/** How long a Redis that was there may stay away. */
const PATIENCE_MINUTES = 10;

export type Print = (line: string) => void;

/** A connection to Redis that outlasts a restart: commands wait until it is back. */
export class Link {
  /** Rises with each reconnection, after which Redis may have lost its last writes. */
  reconnections = 0;
  /** When the last reconnection was, on the clock of `now`. */
  backSince = -Infinity;
  /** Rejects when Redis has stayed away for too long. */
  readonly lost: Promise<never>;

  /** `label` names the server without the password, and is all that messages may show of the URL. */
  private constructor(
    readonly redis: Redis,
    readonly label: string,
    private readonly answersInfo: boolean,
    print: Print,
  ) {
    redis.options.retryStrategy = () => RETRY_MILLISECONDS;
    this.lost = new Promise((_, reject) => {
      let giveUp: NodeJS.Timeout | undefined;
      redis.on('reconnecting', () => {
        if (giveUp) return;
        print(`${label}: the connection to Redis is lost; trying again for ${PATIENCE_MINUTES} minutes`);
        const error = new Error(`${label}: Redis has been unreachable for ${PATIENCE_MINUTES} minutes`);
        giveUp = setTimeout(() => reject(error), PATIENCE_MINUTES * 60_000).unref();
      });
      let refusal: string | undefined;
      redis.on('error', (error: Error) => {
        if (error.name !== 'ReplyError' || error.message === refusal) return;
        refusal = error.message;
        print(`${label}: Redis refuses the connection: ${hidden(refusal, redis.options.password)}`);
      });
      redis.on('ready', () => {
        clearTimeout(giveUp);
        giveUp = undefined;
        this.reconnections++;
        this.backSince = now();
        refusal = undefined;
        print(`${label}: Redis is back`);
      });
    });
    this.lost.catch(() => undefined);
  }

  /** The options of a BullMQ queue or worker. It asks for Redis's version by `INFO`, which a user may be denied. */
  get forQueue(): { connection: Redis; skipVersionCheck: boolean } {
    return { connection: this.redis, skipVersionCheck: !this.answersInfo };
  }

  /** Throws within seconds when Redis cannot be reached or refuses the password. */
  static async open(url: string, print: Print): Promise<Link> {
    const { label, options } = parseUrl(url);
    // BullMQ needs commands to wait for a reconnection rather than fail.
    const redis = new Redis({
      ...options,
      lazyConnect: true,
      // That check calls `INFO`, so it is turned on below where the user may do so.
      enableReadyCheck: false,
      maxRetriesPerRequest: null,
      retryStrategy: () => null,
      keepAlive: 10_000,
      disconnectTimeout: 100,
    });
    let fault: Error | undefined;
    let wasConnected = false;
    redis.on('error', (error: Error) => (fault ??= error)).once('connect', () => (wasConnected = true));
    const ready = redis.connect().then(() => pingOnceLoaded(redis));
    const answer = await within(CONNECT_MILLISECONDS, ready).catch((error: Error) => void (fault ??= error));
    if (answer && !fault) {
      const answersInfo = await redis.info('server').then(Boolean, () => false);
      redis.options.enableReadyCheck = answersInfo;
      return new Link(redis, label, answersInfo, print);
    }
    redis.disconnect();
    const refusal =
      wasConnected && fault && fault.name !== 'ReplyError' ? await refusalOf(options) : undefined;
    const cause =
      refusal ?? (fault ? fault.message || (fault as NodeJS.ErrnoException).code : 'it does not answer');
    throw new Error(`${label}: cannot connect to Redis: ${hidden(`${cause}`, options.password)}`);
  }
}

/** A Redis that has just started refuses commands until it has read its data. */
async function pingOnceLoaded(redis: Redis): Promise<string> {
  for (; ; await sleep(RETRY_MILLISECONDS)) {
    try {
      return await redis.ping();
    } catch (error) {
      if (!(error as Error).message.startsWith('LOADING')) throw error;
    }
  }
}

/** A server that is no Redis may echo what it was sent. */
function hidden(message: string, password: string | undefined): string {
  return password ? message.replaceAll(password, '…') : message;
}
