import { mkdirSync, readdirSync, symlinkSync } from 'node:fs';
import { join } from 'node:path';
import { describe, expect, it, vi } from 'vitest';
import { codeBlocks, flipcenter, ROOT, shell, temporaryFolder, write, writeGenerated } from './support';

// The built entry, since its threads are found beside it.
const library = await import(join(ROOT, 'apps/portfolio/dist/index.js'));
const { InputError, readInstance, readSolution, solve, verify, writeInstance, writeSolution } = library;
const sample = join(ROOT, 'apps/portfolio/sample.json');
const instance = readInstance(sample);

describe('the library', () => {
  it('exports what the manual promises, and no more', () => {
    expect(Object.keys(library).sort().join(' ')).toBe(
      'InputError centerOf checkCertificate distance endOf generate greedyPath lengthsOf makeCertificate parseInstance parseSolution readCenter readCertificate readInstance readSolution solve verify writeCenter writeCertificate writeInstance writeSolution',
    );
  });

  it('solves, reports its progress, and writes files that it reads again', async () => {
    const folder = temporaryFolder();
    const steps = [];
    const result = await solve(instance, { steps: 20, onProgress: (step) => steps.push(step) });
    await writeInstance(join(folder, 'i.json'), instance);
    await writeSolution(join(folder, 's.json'), result);
    const { objective, lowerBound } = result;
    const verdict = verify(
      readInstance(join(folder, 'i.json')),
      readSolution(join(folder, 's.json')).solution,
    );
    expect(verdict).toEqual({ valid: true, objective });
    expect(steps.at(-1)).toMatchObject({ objective, lowerBound });
    const again = await solve(instance, { from: result.solution, strategy: ['anneal'], steps: 1 });
    expect(again).toMatchObject({ objective, strategy: 'from' });
  });

  it('takes its memory as bytes or as a size, and rejects an instance that cannot fit', async () => {
    for (const memory of ['64M', 2 ** 26]) {
      await expect(solve(instance, { memory })).rejects.toThrow(
        /needs about 12\dM of memory, and .* allows 64M/,
      );
    }
    for (const memory of ['4G', undefined]) {
      const { solution } = await solve(instance, { memory, strategy: ['greedy'], steps: 1 });
      expect(verify(instance, solution).valid).toBe(true);
    }
  });

  it('gives the best solution so far when it is aborted, and rejects when there is none', async () => {
    const controller = new AbortController();
    const options = { time: 1000, strategy: ['anneal'], workers: 1, signal: controller.signal };
    const { solution } = await solve(instance, { ...options, onProgress: () => controller.abort() });
    expect(verify(instance, solution).valid).toBe(true);
    await expect(solve(instance, options)).rejects.toBe(controller.signal.reason);
  });

  it.each([
    { time: -1 },
    { memory: 'lots' },
    { memory: 0 },
    { tiem: 1 },
    { strategy: ['none'] },
    { from: { paths: [] } },
    { from: {} },
    { time: 'soon' },
    { gap: -1 },
    { profile: 3 },
    { profile: { strategies: [{ strategy: 'none' }] } },
    { strategy: [{ name: 'mine' }] },
    { plugins: [{ name: 'greedy', run() {} }] },
  ])('rejects the options %j', async (options) => {
    await expect(solve(instance, options)).rejects.toThrow(InputError);
  });
});

describe('the library, like the command,', () => {
  const { distance, endOf, generate, greedyPath, readCenter, writeCenter } = library;
  const greedy = { strategy: ['greedy'], steps: 1 };
  const edgesOf = (triangulation) => {
    const ends = triangulation.edges();
    return Array.from({ length: ends.length / 2 }, (_, i) =>
      ends
        .slice(2 * i, 2 * i + 2)
        .sort()
        .join(),
    ).sort();
  };

  it('takes a profile as an object, a time with a unit and a stop rule', async () => {
    const log = [];
    const profile = { strategies: [{ strategy: 'anneal' }] };
    const result = await solve(instance, {
      profile,
      time: '8h',
      target: 1000,
      onLog: (line) => log.push(line),
    });
    expect([result.strategy, result.gap]).toEqual(['anneal', 100]);
    expect(log.at(-1)).toContain('the target of 1000');
  });

  it('gives the center and the lengths, and starts from a bare center', async () => {
    const { center, lengths, solution } = await solve(instance, greedy);
    expect(lengths).toEqual(solution.paths.map((path) => path.length));
    expect(edgesOf(center)).toEqual(edgesOf(endOf(instance.inputs[1], solution.paths[1])));

    const path = join(temporaryFolder(), 'center.off');
    await writeCenter(path, instance, instance.inputs[2]);
    const started = await solve(instance, { from: readCenter(path, instance), target: 1000 });
    expect([started.strategy, started.lengths[2]]).toEqual(['from', 0]);
    const args = ['solve', sample, '--from', path, '--target', 1000, '--json', '--out', temporaryFolder()];
    expect(JSON.parse((await flipcenter(args)).stdout)).toMatchObject({
      strategy: 'from',
      lengths: started.lengths,
    });

    const [foreign] = generate('rirs', { points: instance.points.count, inputs: 1, seed: 2 }).inputs;
    await expect(solve(instance, { from: foreign })).rejects.toThrow('the center to start from is invalid');
  });

  it('finds a distance, with its path', async () => {
    const found = await distance(instance, 0, 2, { workers: 1 });
    expect(found).toMatchObject({
      distance: found.path.length,
      lowerBound: found.path.length,
      optimal: true,
    });
    expect(edgesOf(endOf(instance.inputs[0], found.path))).toEqual(edgesOf(instance.inputs[2]));
    await expect(distance(instance, 0, -1)).rejects.toThrow('input -1 is out of range');
  });

  it('makes a certificate that it and `verify` accept, and refuses a raised bound', async () => {
    const { checkCertificate, makeCertificate, readCertificate, writeCertificate } = library;
    const folder = temporaryFolder();
    const paths = ['i', 's', 'c'].map((name) => join(folder, `${name}.json`));
    const small = generate('rirs', { points: 12, inputs: 3 });
    const result = await solve(small, { workers: 1 });
    const { objective } = result;
    await writeInstance(paths[0], small);
    await writeSolution(paths[1], result);
    await writeCertificate(paths[2], makeCertificate(small, result));
    const { stdout } = await flipcenter(['verify', paths[0], paths[1], '--certificate', paths[2], '--json']);
    expect(JSON.parse(stdout)).toEqual({ valid: true, objective, lower_bound: objective });

    const check = (changes) =>
      checkCertificate(small, { ...readCertificate(paths[2]), ...changes }, { workers: 1 });
    expect(await check({})).toEqual({ valid: true, lowerBound: objective });
    expect(await check({ lowerBound: objective + 1 })).toMatchObject({ valid: false });
    await expect(check({ lowerBound: NaN })).rejects.toThrow(InputError);
    expect(() => makeCertificate(instance, result)).toThrow('is for the instance');
  });

  it('generates instances', () => {
    expect(generate('woc', { points: 9, inputs: 2, seed: 4 }).uid).toBe('woc-9-2-seed4');
    expect(() => generate('woc', { points: 2, inputs: 2 })).toThrow(InputError);
    expect(() => generate('other', { points: 9, inputs: 2 })).toThrow(InputError);
  });

  describe('runs a strategy that is an object', () => {
    const paths = instance.inputs.map((input) => greedyPath(input, instance.inputs[0]));

    it('alone, with its closure', async () => {
      const mine = { name: 'mine', run: async (search) => search.offer({ paths }) };
      expect(await solve(instance, { strategy: [mine] })).toMatchObject({
        strategy: 'mine',
        lengths: paths.map((path) => path.length),
      });
    });

    it('beside the threads, whose solutions reach it while it keeps the event loop busy', async () => {
      let seen = Infinity;
      const watcher = {
        name: 'watcher',
        async run(search) {
          search.prove(1, { facts: [] });
          while (!search.stopped());
          seen = search.upperBound();
        },
      };
      // The gap needs the watcher's bound, so even a quick thread cannot end the run before the watcher starts.
      const result = await solve(instance, {
        strategy: ['greedy'],
        plugins: [watcher],
        time: '1h',
        gap: 99.9,
      });
      expect(result.strategy).toBe('greedy');
      expect(seen).toBeLessThanOrEqual(1000);
    });

    it('unless the run is over before its turn', async () => {
      const run = vi.fn();
      const result = await solve(instance, {
        strategy: [{ name: 'late', run }],
        from: { paths },
        target: 1000,
      });
      expect([result.strategy, run.mock.calls]).toEqual(['from', []]);
    });

    it.each([
      ['an invalid solution', (search) => search.offer({ paths: [] }), 'mine crashed: an invalid solution'],
      ['a malformed fact', (search) => search.learn({ kind: 'core' }), 'is no fact'],
      ['a false bound', (search) => search.prove(1000, { facts: [] }), 'every bound of this run is dropped'],
    ])('and survives %s', async (_, run, notice) => {
      const notices = [];
      const result = await solve(instance, {
        strategy: [{ name: 'mine', run }],
        onNotice: (line) => notices.push(line),
      });
      expect([result.strategy, result.lowerBound, notices]).toEqual([
        'greedy',
        0,
        [expect.stringContaining(notice)],
      ]);
    });

    it('and rejects when it changes an input', async () => {
      const run = ({
        instance: {
          inputs: [input],
        },
      }) => input.flip(input.vertex.findIndex((_, corner) => input.canFlip(corner)));
      const options = { strategy: ['anneal', { name: 'vandal', run }], time: '1h' };
      await expect(solve(readInstance(sample), options)).rejects.toThrow('clone it before flipping');
    });
  });
});

it('has examples in the manual that run', async () => {
  const cwd = temporaryFolder();
  mkdirSync(join(cwd, 'node_modules'));
  symlinkSync(ROOT, join(cwd, 'node_modules/flipcenter'));
  const [solving, withObject] = ['ts', 'js'].map((language) => codeBlocks('docs/library.md', language)[0]);
  const run = (example: string) => shell(`node ${write(cwd, 'example.mjs', example)}`, { cwd });
  expect(await run(solving)).toContain('valid: true');
  expect(JSON.parse(await run(withObject)).strategy).toBe('try-inputs');
});

describe('a plug-in', () => {
  async function solveWith(run: string) {
    const [folder, out] = [temporaryFolder(), temporaryFolder()];
    write(folder, 'mine.mjs', `export default { name: 'mine', async run(search, options) { ${run} } };`);
    const strategies = [{ strategy: 'greedy' }, { strategy: 'mine', options: { word: 'hello' } }];
    const profile = write(folder, 'profile.json', { plugins: ['mine.mjs'], strategies });
    const args = [
      writeGenerated(folder, 'random', 20, 3),
      '--profile',
      profile,
      '--steps',
      5,
      '--out',
      out,
      '--json',
    ];
    return { ...(await flipcenter(['solve', ...args])), files: readdirSync(out) };
  }

  it('that crashes is reported, and what it logs stays off standard output', async () => {
    const { status, stdout, stderr } = await solveWith(
      "console.log('noise'); throw new Error(options.word);",
    );
    expect(stderr).toContain('mine crashed: hello');
    expect([status, JSON.parse(stdout).strategy]).toEqual([0, 'greedy']);
  });

  it('with a malformed fact only crashes itself', async () => {
    const { status, stderr } = await solveWith("search.learn({ kind: 'core' });");
    expect([status, stderr]).toEqual([0, expect.stringContaining('mine crashed')]);
  });

  it('leaves no bound for later runs', async () => {
    const { stdout, files } = await solveWith('search.prove(1, { facts: [] });');
    expect([JSON.parse(stdout).lower_bound, files]).toEqual([1, [expect.stringMatching(/solution\.json$/)]]);
  });
});
