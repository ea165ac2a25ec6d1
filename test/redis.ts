import { once } from 'node:events';
import { createServer, type AddressInfo } from 'node:net';
import { Redis } from 'ioredis';
import { onTestFinished } from 'vitest';
import { testProgram } from '../tools/test-programs.mjs';
import { startProgram, temporaryFolder, type Running } from './support';

export const PASSWORD = 'very/secret';

export async function freePort(): Promise<number> {
  const probe = createServer().listen(0, '127.0.0.1');
  await once(probe, 'listening');
  const { port } = probe.address() as AddressInfo;
  await new Promise((resolve) => probe.close(resolve));
  return port;
}

/** A real Redis on a free loopback port, which ends with the test. */
export class TestRedis {
  readonly url: string;
  readonly client: Redis;
  private readonly folder = temporaryFolder();
  private server: Running | undefined;

  private constructor(
    readonly port: number,
    private readonly persistent: boolean,
  ) {
    this.url = `redis://:${encodeURIComponent(PASSWORD)}@127.0.0.1:${port}`;
    this.client = new Redis(this.url, {
      maxRetriesPerRequest: null,
      retryStrategy: () => 20,
      lazyConnect: true,
    });
    this.client.on('error', () => undefined);
    onTestFinished(() => this.client.disconnect());
  }

  static async start({ persistent = true } = {}): Promise<TestRedis> {
    const redis = new TestRedis(await freePort(), persistent);
    await redis.launch();
    return redis;
  }

  async launch(): Promise<void> {
    const settings = {
      bind: '127.0.0.1',
      port: this.port,
      dir: this.folder,
      requirepass: PASSWORD,
      appendonly: this.persistent ? 'yes' : 'no',
      save: '',
    };
    const args = Object.entries(settings).flatMap(([name, value]) => [`--${name}`, value]);
    this.server = startProgram(testProgram('redis'), args);
    await this.client.ping();
  }

  /** Stops the process or lets it go on, as a network does that drops all packets for a while. */
  freeze(frozen: boolean): void {
    this.server?.child.kill(frozen ? 'SIGSTOP' : 'SIGCONT');
  }

  async kill(): Promise<void> {
    this.server?.child.kill('SIGKILL');
    await this.server?.outcome;
  }
}
