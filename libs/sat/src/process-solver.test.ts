import { spawn, spawnSync } from 'node:child_process';
import { mkdtempSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { fileURLToPath } from 'node:url';
import { Worker } from 'node:worker_threads';
import { childBytes } from '@flipcenter/problem';
import { buildSync } from 'esbuild';
import { afterAll, describe, expect, it, vi } from 'vitest';
import { Formula } from './formula';
import { defaultSolver, ProcessSolver } from './process-solver';
import { SOLVER_NAMES } from './programs';

const folder = mkdtempSync(join(tmpdir(), 'flipcenter-sat-'));
afterAll(() => rmSync(folder, { recursive: true }));

function pigeonholes(pigeons, holes) {
  const formula = new Formula();
  const sits = Array.from({ length: pigeons }, () => Array.from({ length: holes }, () => formula.variable()));
  for (const row of sits) formula.atLeastOne(row);
  for (let hole = 0; hole < holes; hole++) formula.atMostOne(sits.map((row) => row[hole]));
  return formula;
}

let scripts = 0;
function script(body) {
  const path = join(folder, `solver ${scripts++}`);
  writeFileSync(path, `#!/bin/sh\n${body}\n`, { mode: 0o755 });
  return path;
}
const fakeSolver = (body) => new ProcessSolver('kissat', { FLIPCENTER_KISSAT: script(body) });

describe.each(SOLVER_NAMES)('%s', (name) => {
  const solver = new ProcessSolver(name);

  it.each([{}, { hard: true, threads: 2 }])('decides formulas with the settings %o', async (settings) => {
    expect(solver.objection()).toBeUndefined();
    expect((await solver.solve(pigeonholes(6, 6), settings)).status).toBe('satisfiable');
    expect((await solver.solve(pigeonholes(6, 5), settings)).status).toBe('unsatisfiable');
  });

  it('knows nothing when it is stopped or passes its limit of conflicts', async () => {
    expect((await solver.solve(pigeonholes(30, 29), { stopped: () => true })).status).toBe('unknown');
    expect((await solver.solve(pigeonholes(30, 29), { conflicts: 100 })).status).toBe('unknown');
  });

  it('takes XOR clauses or says that it does not', async () => {
    const formula = new Formula();
    formula.evenlyMany([formula.variable(), formula.variable(), formula.variable()]);
    expect((await solver.solve(formula)).status).toBe(solver.takesXor ? 'satisfiable' : 'unknown');
  });
});

describe('a faulty solver', () => {
  it.each([
    ['crashes', 'kill -SEGV $$'],
    ['is killed for its memory after it has answered', 'echo s UNSATISFIABLE; kill -9 $$'],
    ['exits with 20 and no answer', 'exit 20'],
    ['prints nonsense', 'echo hello; exit 10'],
    ['prints a false model', 'echo s SATISFIABLE; echo v 1 2 3 4 5 0; exit 10'],
  ])('means "unknown" when it %s', async (_, body) => {
    expect((await fakeSolver(body).solve(pigeonholes(200, 200))).status).toBe('unknown');
  });

  it('has its complaint passed on', async () => {
    const outcome = await fakeSolver('echo out of memory >&2; exit 1').solve(pigeonholes(2, 2));
    expect(outcome).toEqual({ status: 'unknown', reason: 'kissat gave no answer: out of memory' });
  });

  it('objects when the path that the user set is wrong', () => {
    const environment = { FLIPCENTER_CRYPTOMINISAT: folder };
    expect(defaultSolver(true, environment).objection()).toMatch(
      /FLIPCENTER_CRYPTOMINISAT names .* no executable/,
    );
  });
});

describe('a solver that is short of memory', () => {
  const solverWith = (free: number, body: string, notices: string[]) =>
    new ProcessSolver(
      'kissat',
      { FLIPCENTER_KISSAT: script(body) },
      {
        memory: { total: 2 ** 30, free: () => free - childBytes() },
        notice: (message) => notices.push(message),
      },
    );
  const reason = 'kissat with its formula would not fit in memory, of which the run has 1G';

  it.each([
    ['is not started', 2 ** 20, 'echo s UNSATISFIABLE; exit 20'],
    ['is stopped when it grows', 2 ** 24, `exec '${process.execPath}' -e 'setInterval(() => {}, 1000)'`],
  ])('%s, and says so', async (_, free, body) => {
    const notices: string[] = [];
    const outcome = await solverWith(free, body, notices).solve(pigeonholes(2, 2));
    expect(outcome).toEqual({ status: 'unknown', reason, tooLarge: true });
    expect([notices, childBytes()]).toEqual([[reason], 0]);
  });
});

describe('a running solver', () => {
  const stateOf = (pid) =>
    spawnSync('ps', ['-o', 'stat=', '-p', `${pid}`])
      .stdout.toString()
      .trim();
  const wait = (check) => vi.waitFor(check, { timeout: 30_000 });

  /** A program that runs a solver that never ends, and then waits inside `stopped` as a parked strategy does. */
  function parkedRun() {
    const pidFile = join(folder, `pid ${scripts}`);
    const solver = script(`echo $$ > '${pidFile}'; exec sleep 1000`);
    const outfile = `${solver}.mjs`;
    const contents = `
      import { existsSync, statSync } from 'node:fs';
      import { Formula, ProcessSolver } from './index';
      const pidFile = ${JSON.stringify(pidFile)};
      const park = () => Atomics.wait(new Int32Array(new SharedArrayBuffer(4)), 0, 0);
      const stopped = () => existsSync(pidFile) && statSync(pidFile).size > 0 && park();
      new ProcessSolver('kissat', { FLIPCENTER_KISSAT: ${JSON.stringify(solver)} }).solve(new Formula(), { stopped });`;
    const resolveDir = fileURLToPath(new URL('.', import.meta.url));
    buildSync({ stdin: { contents, resolveDir }, bundle: true, platform: 'node', format: 'esm', outfile });
    return { outfile, state: () => stateOf(parseInt(readFileSync(pidFile, 'utf8'))) };
  }

  it.each([
    ['thread is terminated', (file) => new Worker(file), (worker) => worker.terminate()],
    ['process gets kill -9', (file) => spawn(process.execPath, [file]), (child) => child.kill('SIGKILL')],
  ])('rests while its strategy waits, and ends when its %s', async (_, start, end) => {
    const { outfile, state } = parkedRun();
    const owner = start(outfile);
    try {
      await wait(() => expect(state()).toMatch(/^T/));
    } finally {
      await end(owner);
    }
    await wait(() => expect(state()).toBe(''));
  });
});
