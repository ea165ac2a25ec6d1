import { mkdirSync, symlinkSync } from 'node:fs';
import { join } from 'node:path';
import { describe, expect, it } from 'vitest';
import {
  codeBlocks,
  jsonLines,
  shell,
  temporaryFolder,
  withCommandOnPath,
  workingCopy,
  write,
  ROOT,
} from './support';

describe('the page on new strategies', () => {
  const page = 'docs/new-strategy.md';
  const [plugInCommands, generatorCommands] = codeBlocks(page, 'sh');

  it('builds a plug-in that gains', async () => {
    const cwd = temporaryFolder();
    mkdirSync(join(cwd, 'node_modules'));
    symlinkSync(ROOT, join(cwd, 'node_modules/flipcenter'));
    symlinkSync(join(ROOT, 'node_modules/zod'), join(cwd, 'node_modules/zod'));
    write(cwd, 'wander.mjs', codeBlocks(page, 'js')[0]);
    write(cwd, 'mine.json', codeBlocks(page, 'json')[0]);
    const output = await shell(plugInCommands, { cwd, env: withCommandOnPath() });
    const [before, after] = jsonLines(output.slice(output.indexOf('{')));
    expect(after.strategy).toBe('wander');
    expect(after.objective).toBeLessThan(before.objective);
  });

  it(
    'generates a lib that passes the contract test, the linter and the compiler, and runs',
    { timeout: 600_000 },
    async () => {
      const cwd = workingCopy();
      expect(await shell(generatorCommands, { cwd })).toContain('by my-idea');
      await shell('npx prettier --check libs/strategies/my-idea apps/portfolio/src/wiring', { cwd });
    },
  );
});

it('has examples of profiles that load', async () => {
  const cwd = temporaryFolder();
  const examples = codeBlocks('docs/profiles.md', 'json');
  expect(examples.length).toBeGreaterThan(0);
  for (const [i, example] of examples.entries()) {
    const profile = write(cwd, `${i}.json`, example);
    const command = `flipcenter solve '${ROOT}/apps/portfolio/sample.json' --profile ${profile} --steps 2 --out ${i}`;
    expect(await shell(command, { cwd, env: withCommandOnPath() })).toContain('objective');
  }
});
