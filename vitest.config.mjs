import { readFileSync } from 'node:fs';
import { availableParallelism } from 'node:os';
import { fileURLToPath } from 'node:url';
import { defaultExclude, defineConfig } from 'vitest/config';
import { skippedFiles } from './tools/skipped-tests.mjs';

const fromRoot = (path) => fileURLToPath(new URL(path, import.meta.url));
const { paths } = JSON.parse(readFileSync(fromRoot('tsconfig.base.json'), 'utf8')).compilerOptions;

const alias = Object.entries(paths).map(([name, [entry]]) => ({
  find: new RegExp(`^${name}$`),
  replacement: fromRoot(entry),
}));

const project = (settings) => ({
  resolve: { alias },
  test: {
    exclude: [...defaultExclude, ...skippedFiles],
    // Generous, since no test is about speed and machines differ.
    testTimeout: 120_000,
    hookTimeout: 120_000,
    ...settings,
  },
});

export default defineConfig({
  test: {
    projects: [
      project({ name: 'unit', include: ['{apps,libs,tools}/**/*.test.ts'] }),
      project({ name: 'end-to-end', include: ['test/**/*.test.ts'], globalSetup: ['test/build-first.ts'] }),
    ],
    globalSetup: ['tools/skipped-tests.mjs'],
    // Vitest would leave one core free, which is half of a small machine.
    maxWorkers: Math.max(2, availableParallelism() - 1),
  },
});
