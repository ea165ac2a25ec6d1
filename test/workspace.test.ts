import { existsSync, mkdirSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, it } from 'vitest';
import { codeBlocks, jsonLines, shell, startProgram, workingCopy, write, writeGenerated } from './support';

const TIMEOUT = 600_000;

it('gives every project cached targets, which fail for its faults', { timeout: TIMEOUT }, async () => {
  const cwd = workingCopy();
  mkdirSync(join(cwd, 'libs/new/src'), { recursive: true });
  write(cwd, 'libs/new/project.json', { name: 'new', tags: ['layer:geometry'] });
  write(
    cwd,
    'libs/new/src/index.ts',
    "export * from '@flipcenter/race';\nexport const one: number = 'one';\n",
  );
  write(
    cwd,
    'libs/new/src/new.test.ts',
    "import { it } from 'vitest';\nit('fails', () => Promise.reject('on purpose'));\n",
  );

  await shell('npx nx graph --file graph.json', { cwd });
  const { nodes } = JSON.parse(readFileSync(join(cwd, 'graph.json'), 'utf8')).graph;
  expect(Object.keys(nodes)).toEqual(expect.arrayContaining(['new', 'geometry', 'greedy', 'portfolio']));
  const cached = { cache: true };
  for (const { name, data } of Object.values(nodes))
    expect(data.targets, name).toMatchObject({ test: cached, lint: cached, typecheck: cached });

  const { status, stdout, stderr } = await startProgram(
    'npx',
    'nx run-many -p new -t test lint typecheck'.split(' '),
    { cwd },
  ).outcome;
  expect(status).toBe(1);
  for (const fault of ['on purpose', '@nx/enforce-module-boundaries', 'TS2322'])
    expect(stdout + stderr).toContain(fault);
});

it(
  'solves through Nx in the folder of the call, with the profile of the configuration',
  { timeout: TIMEOUT },
  async () => {
    const cwd = join(workingCopy(), 'my $data');
    mkdirSync(cwd);
    writeGenerated(cwd, 'random', 12, 2);
    const log = await shell(
      'npx nx run portfolio:solve:rirs -- random*.json --steps 2 --verbose --out mine 2>&1',
      { cwd },
    );
    expect(log).toContain('profile rirs');
    expect(existsSync(join(cwd, 'mine'))).toBe(true);

    const documented = codeBlocks('docs/development.md', 'sh').find((block) => block.includes('--json'))!;
    const lines = jsonLines(await shell(documented.replace('instances/', 'random*.json --steps 2'), { cwd }));
    expect(lines).toMatchObject([{ objective: expect.any(Number) }]);
  },
);
