import { spawn, spawnSync } from 'node:child_process';
import { mkdtempSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { fileURLToPath } from 'node:url';
import { Worker } from 'node:worker_threads';
import { childBytes } from '@flipcenter/problem';
import { buildSync } from 'esbuild';
import { afterAll, describe, expect, it, vi } from 'vitest';
import { defaultSolver } from './default-solver';
import { Formula } from './formula';
import { ProcessSolver } from './process-solver';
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
/** The start of a script that answers the two formulas of a probe rightly. */
const PASSES_PROBE = `read header; case "$header" in
  'p cnf 2 2') echo v 1 2 0; exit 10;;
  'p cnf 2 3') echo s UNSATISFIABLE; exit 20;;
esac`;
const fakeSolver = (body) =>
  new ProcessSolver('kissat', { FLIPCENTER_KISSAT: script(`${PASSES_PROBE}\n${body}`) });

const installed = SOLVER_NAMES.map((name) => new ProcessSolver(name)).filter(({ location }) => location.path);

describe.each(installed)('$name', (solver) => {
  it.each([{}, { hard: true, threads: 2 }])('decides formulas with the settings %o', async (settings) => {
    expect(solver.objection()).toBeUndefined();
    expect((await solver.solve(pigeonholes(6, 6), settings)).status).toBe('satisfiable');
    expect((await solver.solve(pigeonholes(6, 5), settings)).status).toBe('unsatisfiable');
  });

  it('knows nothing when it is stopped or passes its limit of conflicts', async () => {
    for (const [settings, cause] of [
      [{ stopped: () => true }, 'it was stopped'],
      [{ conflicts: 100 }, 'it reached its limit of conflicts'],
    ]) {
      const outcome = { status: 'unknown', reason: `${solver.name} gave no answer: ${cause}` };
      expect(await solver.attempt(pigeonholes(30, 29), settings)).toEqual({ outcome });
    }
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

describe.skipIf(installed.length === 0)('the default solver', () => {
  /** The end of a script that drops its flags and lets a real solver answer. */
  const real = `exec '${installed[0]?.location.path}'`;

  function solversWith(kissat: string) {
    const notices: string[] = [];
    const environment = { FLIPCENTER_KISSAT: kissat, FLIPCENTER_CADICAL: script(real) };
    return {
      solver: defaultSolver(false, environment, { notice: (message) => notices.push(message) }),
      notices,
    };
  }

  it('leaves out the flags that a solver does not take, and only those', async () => {
    const log = join(folder, 'flags');
    const old = script(
      `case "$*" in *--lucky*) echo invalid option >&2; exit 1; esac; echo "$*" > '${log}'; ${real}`,
    );
    const { solver, notices } = solversWith(old);
    expect((await solver.solve(pigeonholes(4, 3), { conflicts: 777 })).status).toBe('unsatisfiable');
    expect(readFileSync(log, 'utf8')).toBe('--quiet --phase=false --plain --conflicts=777\n');
    expect([solver.name, notices]).toEqual(['kissat', []]);
  });

  it.each([
    ['echo invalid option >&2; exit 1', 'invalid option'],
    ['echo ERROR: no licence; exit 255', 'ERROR: no licence'],
    ['exit 0', 'it ended with status 0'],
    ['echo s UNSATISFIABLE; exit 20', 'it gives a wrong answer'],
  ])('gives up a solver that does `%s`, and says so once', async (body, cause) => {
    const path = script(body);
    const { solver, notices } = solversWith(path);
    expect((await solver.solve(pigeonholes(3, 3), { conflicts: 777 })).status).toBe('satisfiable');
    expect((await solver.solve(pigeonholes(4, 3))).status).toBe('unsatisfiable');
    expect([solver.name, ...notices]).toEqual([
      'cadical',
      `kissat (${path}) does not work: ${cause}`,
      'cadical is used instead of kissat',
    ]);
  });

  it('asks the next solver when the first crashes on one formula, and keeps the first', async () => {
    const path = script(`${PASSES_PROBE}\necho bad_alloc >&2; exit 134`);
    const { solver, notices } = solversWith(path);
    expect((await solver.solve(pigeonholes(4, 3))).status).toBe('unsatisfiable');
    expect([solver.name, ...notices]).toEqual([
      'kissat',
      `kissat (${path}) failed on a formula: bad_alloc`,
      'cadical takes the formulas on which kissat fails',
    ]);
  });

  it('says that a path which the user set is wrong', async () => {
    const { solver, notices } = solversWith(folder);
    expect((await solver.solve(pigeonholes(3, 3))).status).toBe('satisfiable');
    expect(notices).toEqual([`FLIPCENTER_KISSAT names ${folder}, which is no executable file`]);
  });
});

describe('a solver that is short of memory', () => {
  const solverWith = (free: number, body: string, notices: string[]) =>
    new ProcessSolver(
      'kissat',
      { FLIPCENTER_KISSAT: script(`${PASSES_PROBE}\n${body}`) },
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
    const solver = script(`${PASSES_PROBE}\necho $$ > '${pidFile}'; exec sleep 1000`);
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
