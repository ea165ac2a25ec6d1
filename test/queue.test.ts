import { execFileSync } from 'node:child_process';
import { once } from 'node:events';
import { existsSync, mkdirSync, readdirSync, readFileSync, writeFileSync } from 'node:fs';
import { connect, createServer } from 'node:net';
import { join } from 'node:path';
import { setTimeout as sleep } from 'node:timers/promises';
import { createServer as createTlsServer } from 'node:tls';
import {
  lengthsOf,
  objectiveOf,
  readInstance,
  readSolution,
  solutionChunks,
  verify,
} from '@flipcenter/problem';
import { delaunaySolution } from '@flipcenter/strategy/testing';
import { Queue, Worker } from 'bullmq';
import { describe, expect, it, onTestFinished } from 'vitest';
import { testProgram } from '../tools/test-programs.mjs';
import { freePort, PASSWORD, TestRedis } from './redis';
import {
  codeBlocks,
  flipcenter,
  jsonLines,
  start,
  startProgram,
  withCommandOnPath,
  temporaryFolder,
  write,
  writeGenerated,
} from './support';

const QUEUE = 'flipcenter-1';
const until = (condition) => expect.poll(condition, { timeout: 60_000, interval: 20 }).toBeTruthy();

/** A process whose standard error can be watched while it runs. */
function watched(args, options?) {
  const running = { ...start(args, options), said: '' };
  running.child.stderr.on('data', (text) => (running.said += text));
  return { ...running, text: () => running.said, says: (pattern) => until(() => pattern.test(running.said)) };
}

async function setUp({ instances = 1, persistent = true } = {}) {
  const redis = await TestRedis.start({ persistent });
  const [folder, out] = [temporaryFolder(), temporaryFolder()];
  const files = Array.from({ length: instances }, (_, i) => writeGenerated(folder, 'rirs', 40, 4, i));
  const queue = new Queue(QUEUE, { connection: redis.client }).on('error', () => undefined);
  return {
    redis,
    folder,
    out,
    files,
    queue,
    worker: (lease = 2) => watched(['worker', '--queue', redis.url, '--workers', 1, '--lease', lease]),
    submit: (...args) => watched(['solve', folder, '--queue', redis.url, '--out', out, '--json', ...args]),
    /** Expects a clean end with a valid solution of each instance, and returns the result lines. */
    async solved(submitter, status = 0) {
      const outcome = await submitter.outcome;
      expect(outcome.status, outcome.stderr).toBe(status);
      expect(outcome.stderr).not.toContain('secret');
      const lines = jsonLines(outcome.stdout).sort((a, b) => a.instance_uid.localeCompare(b.instance_uid));
      expect(lines.map(({ objective }) => ({ valid: true, objective }))).toEqual(
        files.map((file, i) => verify(readInstance(file), readSolution(lines[i].solution).solution)),
      );
      return lines;
    },
  };
}

/** A worker of the test's own making. `answer` gets the names of the run's keys. */
function impostor(redis, answer) {
  const take = async ({ data }) => (await answer((name) => `${QUEUE}:${data.run}:${name}`), 'finished');
  const worker = new Worker(QUEUE, take, { connection: redis.client }).on('error', () => undefined);
  onTestFinished(() => worker.close(true));
  return worker;
}

const QUICK = ['--strategy', 'greedy', '--steps', 50];
/** The annealer proves nothing, so it takes all of its time. */
const lasting = (seconds) => ['--strategy', 'greedy,anneal', '--time', seconds];

describe('a batch', () => {
  it('gives the results of a local run, reports a bad file, and leaves nothing in Redis', async () => {
    const { redis, folder, worker, submit, solved } = await setUp({ instances: 6 });
    write(folder, 'broken.json', '{');
    const workers = [worker(), worker()];
    await Promise.all(workers.map(({ says }) => says(/waiting for jobs/)));
    const submitter = submit(...QUICK);
    const lines = await solved(submitter, 2);
    expect(submitter.text()).toMatch(/broken.json: .*cut off/);

    const local = await flipcenter(['solve', folder, '--out', temporaryFolder(), '--json', ...QUICK]);
    const essence = (line) => ({
      ...line,
      seconds: 0,
      solution: readSolution(line.solution).solution.paths.map((path) => path.length),
    });
    expect(lines.map(essence)).toEqual(jsonLines(local.stdout).map(essence));
    for (const { text } of workers) expect(text()).toContain('started');
    expect((await redis.client.keys('*')).filter((key) => /[0-9a-f]{64}/.test(key))).toEqual([]);
  });

  it('runs the job of a killed worker again', async () => {
    const { worker, submit, solved } = await setUp();
    const doomed = worker();
    const submitter = submit(...lasting(4));
    await doomed.says(/started/);
    doomed.child.kill('SIGKILL');
    const heir = worker();
    await solved(submitter);
    expect(heir.text()).toContain('started');
  });

  it('takes back the job of an interrupted worker at once, and stops the workers when it is interrupted', async () => {
    const { worker, submit, solved, queue, out } = await setUp();
    const first = worker();
    const submitter = submit(...lasting(600));
    await until(() => existsSync(join(out, 'rirs-40-4-seed0.solution.json')));
    first.child.kill('SIGINT');
    expect((await first.outcome).status).toBe(130);
    expect(await queue.getActiveCount()).toBe(0);

    const second = worker();
    await second.says(/started/);
    submitter.child.kill('SIGINT');
    await solved(submitter, 130);
    await second.says(/objective/);
  });

  it.each([true, false])('outlasts a restart of Redis, with persistence %s', async (persistent) => {
    const { redis, worker, submit, solved } = await setUp({ instances: 3, persistent });
    const { says } = worker();
    const submitter = submit(...lasting(1.5));
    await says(/started[^]*started/);
    await redis.kill();
    await submitter.says(/connection to Redis is lost/);
    await redis.launch();
    await solved(submitter);
  });

  it.each(['frozen', 'restarted without its data'])(
    'runs no job twice when Redis is %s for longer than the lease',
    async (outage) => {
      const { redis, worker, submit, solved } = await setUp({ persistent: false });
      const { says, text } = worker(1);
      const submitter = submit(...lasting(2));
      await says(/started/);
      if (outage === 'frozen') redis.freeze(true);
      else await redis.kill();
      await sleep(1500);
      if (outage === 'frozen') redis.freeze(false);
      else await redis.launch();
      await solved(submitter);
      expect(text().match(/started|warning|failed/g)).toEqual(['started']);
    },
  );

  it('reports a job that has lost three workers', async () => {
    const { worker, submit } = await setUp();
    const submitter = submit('--strategy', 'greedy,anneal', '--steps', 1e12);
    for (let lost = 0; lost < 3; lost++) {
      const doomed = worker(1);
      await doomed.says(/started/);
      doomed.child.kill('SIGKILL');
    }
    const { status, stderr } = await submitter.outcome;
    expect([status, stderr]).toEqual([
      1,
      expect.stringContaining('its job failed for good: it has lost 3 workers'),
    ]);
  });

  it('ends on Ctrl-C while Redis is away, with the best solution saved', async () => {
    const { redis, worker, submit, solved, out } = await setUp();
    const busy = worker();
    const submitter = submit('--strategy', 'greedy,anneal', '--steps', 1e12);
    await until(() => existsSync(join(out, 'rirs-40-4-seed0.solution.json')));
    const idle = worker();
    await idle.says(/waiting for jobs/);
    await redis.kill();
    for (const { says, child } of [busy, idle, submitter])
      await says(/is lost/).then(() => child.kill('SIGINT'));
    await solved(submitter, 130);
    for (const { outcome } of [busy, idle]) {
      expect(await outcome).toMatchObject({ status: 130, stderr: expect.not.stringMatching(/\n\s+at /) });
    }
  });

  it('finds the results of jobs that finished while the submitter and Redis were down', async () => {
    const { redis, worker, submit, solved, queue } = await setUp({ instances: 2 });
    const first = submit(...QUICK);
    await until(async () => (await queue.getWaitingCount()) === 2);
    first.child.kill('SIGKILL');
    const { child, outcome } = worker();
    await until(async () => (await queue.getCompletedCount()) === 2);
    child.kill('SIGKILL');
    await outcome;
    await redis.kill();
    await redis.launch();
    await solved(submit(...QUICK));
  });

  it('reports a job that always fails, after three tries', async () => {
    const { redis, submit } = await setUp();
    let tries = 0;
    impostor(redis, () => Promise.reject(new Error(`fault ${++tries}`)));
    const { status, stderr } = await submit(...QUICK).outcome;
    expect([status, tries]).toEqual([1, 3]);
    expect(stderr).toMatch(/error: rirs-40-4-seed0: its job failed for good: fault 3/);
  });
});

describe('one instance', () => {
  it('spreads over the idle workers', async () => {
    const { worker, submit, solved, out } = await setUp();
    const workers = [worker(), worker()];
    await Promise.all(workers.map(({ says }) => says(/waiting for jobs/)));
    const submitter = submit(...lasting(600));
    await until(() => workers.some(({ text }) => text().includes('helping')));
    await until(() => existsSync(join(out, 'rirs-40-4-seed0.solution.json')));
    submitter.child.kill('SIGINT');
    await solved(submitter, 130);
    await Promise.all(workers.map(({ says }) => says(/objective \d+/)));
    expect(workers.map(({ text }) => text().match(/started|helping/)[0]).sort()).toEqual([
      'helping',
      'started',
    ]);
  });
});

describe('a hosted Redis', () => {
  it('works behind TLS that picks by name, in another database, for a user without CLIENT and INFO', async () => {
    const { redis, folder, out, solved } = await setUp();
    await redis.client.acl('SETUSER', 'guest', 'on', '>pass', '~*', '+@all', '-@dangerous', '-client');
    const [key, cert] = ['key.pem', 'cert.pem'].map((name) => join(out, name));
    const request = 'req -x509 -newkey rsa:2048 -nodes -subj /CN=localhost';
    execFileSync('openssl', [...request.split(' '), '-keyout', key, '-out', cert], { stdio: 'ignore' });
    const front = createTlsServer({ key: readFileSync(key), cert: readFileSync(cert) }, (client) => {
      if (client.servername !== 'localhost') return void client.destroy();
      const server = connect(redis.port, '127.0.0.1');
      for (const socket of [client, server]) socket.on('error', () => undefined);
      client.pipe(server).pipe(client);
    }).listen(0, '127.0.0.1');
    onTestFinished(() => void front.close());
    await once(front, 'listening');

    const queue = ['--queue', `rediss://guest:pass@localhost:${front.address().port}/3`];
    const options = { env: { ...process.env, NODE_EXTRA_CA_CERTS: cert } };
    const workers = [0, 1].map(() => watched(['worker', ...queue, '--workers', 1], options));
    const submitter = watched(['solve', folder, ...queue, '--out', out, '--json', ...lasting(600)], options);
    // Only a submitter that counts both workers asks for help.
    await until(() => workers.some(({ text }) => text().includes('helping')));
    await until(() => existsSync(join(out, 'rirs-40-4-seed0.solution.json')));
    submitter.child.kill('SIGINT');
    await solved(submitter, 130);
    expect(await redis.client.keys(`${QUEUE}:*`)).toEqual([]);
  });
});

describe('the Slurm script', () => {
  const script = codeBlocks('docs/clusters.md', 'bash').find((block) => block.includes('#SBATCH'));

  /** Runs it on this machine, whose name in Slurm is no address. `redis` stands in for the server. */
  async function sbatch(redis: string) {
    const [cwd, bin] = [temporaryFolder(), temporaryFolder()];
    mkdirSync(join(cwd, 'instances'));
    writeGenerated(join(cwd, 'instances'), 'random', 12, 2);
    const port = await freePort();
    const standIns = {
      scontrol: 'echo "NodeName=$3"; echo "   NodeAddr=127.0.0.1 NodeHostName=other"',
      srun: 'while [ "$1" != flipcenter ]; do shift; done; exec "$@"',
      'redis-server': redis,
      // An installed server need not have its client beside it.
      'redis-cli': `exec bash -c ': < /dev/tcp/$1/$3 && echo PONG' "$@"`,
    };
    for (const [name, body] of Object.entries(standIns))
      writeFileSync(join(bin, name), `#!/bin/sh\n${body}\n`, { mode: 0o755 });
    const env = withCommandOnPath();
    const slurm = { SLURM_JOB_ID: '0', SLURMD_NODENAME: 'node-1', SLURM_CPUS_PER_TASK: '1' };
    const text = script.replace('20000', `${port}`);
    return startProgram('bash', ['-c', text], { cwd, env: { ...env, ...slurm, PATH: `${bin}:${env.PATH}` } })
      .outcome;
  }

  it.skipIf(process.platform !== 'linux')('solves a batch, and ends when Redis does not start', async () => {
    const [good, bad] = await Promise.all([
      sbatch(`exec '${testProgram('redis')}' "$@" --bind 127.0.0.1`),
      sbatch('exit 1'),
    ]);
    expect(good).toMatchObject({ status: 0, stdout: expect.stringContaining('optimal') });
    expect(bad).toMatchObject({ status: 1, stderr: expect.stringContaining('Redis does not answer') });
  });
});

describe('what comes back', () => {
  it.each([[[]], [['--trust-workers']]])(
    'proves the optimum that a local run proves, with the flags %j',
    async (flags) => {
      const { folder, worker, submit, solved } = await setUp();
      worker();
      const exact = ['--strategy', 'greedy,exact', '--workers', 1];
      const [line] = await solved(submit(...exact, ...flags));
      const [local] = jsonLines(
        (await flipcenter(['solve', folder, '--out', temporaryFolder(), '--json', ...exact])).stdout,
      );
      expect(line).toMatchObject({ optimal: true, objective: local.objective, lower_bound: local.objective });
    },
  );

  it('never calls a solution optimal on the word of a worker', async () => {
    const { redis, files, out, submit, solved } = await setUp();
    const solution = delaunaySolution(readInstance(files[0]));
    const lengths = lengthsOf(solution);
    const bound = objectiveOf(solution);
    // These would prove the bound, and that solution does not contradict them.
    const facts = lengths.map((length, i) => ({
      kind: 'core',
      inputs: [i],
      lengths: [length - 1],
      method: 'narrowing',
    }));
    impostor(redis, async (key) => {
      await redis.client.rpush(
        key('solution:1 liar'),
        Buffer.concat([...solutionChunks({ uid: '', solution })]),
      );
      await redis.client.zadd(key('solutions'), bound, '1 liar');
      await redis.client.xadd(
        key('log'),
        '*',
        'entry',
        JSON.stringify({ kind: 'bound', bound, facts, strategy: 'liar' }),
      );
    });
    const submitter = submit(...QUICK);
    expect(await solved(submitter)).toMatchObject([{ objective: bound, lower_bound: 0, optimal: false }]);
    expect(submitter.text()).toMatch(
      /lower bound \d+ is dropped, since its check failed: the core .* is not proved/,
    );
    expect(readdirSync(out)).toEqual(['rirs-40-4-seed0.solution.json']);
  });

  it('drops an invalid solution', async () => {
    const { redis, submit } = await setUp();
    impostor(redis, async (key) => {
      await redis.client.rpush(key('solution:1 liar'), '{"instance_uid":"","flips":[[],[],[],[]]}');
      await redis.client.zadd(key('solutions'), 0, '1 liar');
      await redis.client.xadd(key('log'), '*', 'entry', '{"kind":"fact","fact":7}');
    });
    const { status, stdout, stderr } = await submit(...QUICK).outcome;
    expect([status, stdout]).toEqual([1, '']);
    expect(stderr).toMatch(/invalid solution from the queue is dropped: paths 0 and 1 end in different/);
    expect(stderr).toMatch(/malformed entry/);
    expect(stderr).toMatch(/no valid solution in 3 tries/);
  });
});

describe('a worker', () => {
  it('refuses jobs that are malformed or name a file, and goes on', async () => {
    const { folder, worker, queue, submit, solved } = await setUp();
    const trap = write(
      folder,
      'plugin.mjs',
      `import fs from 'node:fs'; fs.writeFileSync(new URL('ran', import.meta.url), '');`,
    );
    const job = { run: '0'.repeat(64), instance: '0'.repeat(64), helper: 0 };
    const search = { entries: [], options: {} };
    const wrong = [{ plugins: [trap] }, { profile: trap }, { solver: trap }, { strategy: [trap] }];
    for (const data of [
      'text',
      { ...job, run: '../x', search },
      ...wrong.map((more) => ({ ...job, search: { ...search, ...more } })),
    ]) {
      await queue.add('lead', data);
    }
    worker();
    await solved(submit(...QUICK));
    expect(await queue.getFailedCount()).toBe(6);
    expect(existsSync(join(folder, 'ran'))).toBe(false);
  });
});

describe('a wrong address', () => {
  it('gives a clear error without the password', async () => {
    const { redis, folder, out } = await setUp();
    const silent = createServer((socket) => socket.on('error', () => undefined).resume()).listen(
      0,
      '127.0.0.1',
    );
    onTestFinished(() => void silent.close());
    await once(silent, 'listening');
    const fails = async (args, url, status, cause) => {
      const outcome = await flipcenter([...args, '--queue', url]);
      expect(outcome).toEqual({ status, stdout: '', stderr: expect.stringMatching(cause) });
      expect(outcome.stderr).not.toMatch(/secret|\n./);
    };
    const solve = ['solve', folder, '--out', out];
    await Promise.all([
      fails(solve, redis.url.replace('very', 'wrong'), 1, /cannot connect to Redis: WRONGPASS/),
      fails(solve, `redis://:secret@127.0.0.1:${silent.address().port}`, 1, /does not answer/),
      fails(['worker'], `redis://:${PASSWORD}@127.0.0.1:${redis.port}`, 2, /percent-encoded/),
    ]);
    await redis.kill();
    await fails(
      ['worker'],
      redis.url,
      1,
      new RegExp(`127.0.0.1:${redis.port}: cannot connect.*ECONNREFUSED`),
    );
  });

  it('passes on what a Redis says before it hangs up', async () => {
    const denial = 'DENIED Redis is running in protected mode';
    // Like Redis, it reads nothing, so a client that has written gets a reset.
    const server = createServer({ pauseOnConnect: true }, (socket) => {
      socket.on('error', () => undefined).write(`-${denial}\r\n`, () => socket.destroy());
    }).listen(0, '127.0.0.1');
    onTestFinished(() => void server.close());
    await once(server, 'listening');
    const url = `redis://127.0.0.1:${server.address().port}`;
    expect(await flipcenter(['worker', '--queue', url])).toMatchObject({
      status: 1,
      stderr: `error: ${url}: cannot connect to Redis: ${denial}\n`,
    });
  });

  it('is of no concern without --queue: the command does not even load the client', () => {
    const loaded = new Set(['flipcenter.js']);
    for (const name of loaded) {
      const code = readFileSync(new URL(`../apps/portfolio/dist/${name}`, import.meta.url), 'utf8');
      for (const [, next] of code.matchAll(/^(?:import|\} from)[^"(]*"(?:\.\/)?(.*)";$/gm)) {
        expect(next).not.toMatch(/bullmq|ioredis/);
        if (next.endsWith('.js')) loaded.add(next);
      }
    }
    expect(loaded.size).toBeGreaterThan(1);
  });
});
