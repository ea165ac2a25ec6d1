import { readFileSync } from 'node:fs';
import { fileURLToPath } from 'node:url';
import { defaultExclude, defineConfig } from 'vitest/config';
import { skippedFiles } from './tools/skipped-tests.mjs';

const fromRoot = (path) => fileURLToPath(new URL(path, import.meta.url));
const { paths } = JSON.parse(readFileSync(fromRoot('tsconfig.base.json'), 'utf8')).compilerOptions;

export default defineConfig({
  resolve: {
    alias: Object.entries(paths).map(([name, [entry]]) => ({
      find: new RegExp(`^${name}$`),
      replacement: fromRoot(entry),
    })),
  },
  test: {
    include: ['{apps,libs,test,tools}/**/*.test.ts'],
    exclude: [...defaultExclude, ...skippedFiles],
    globalSetup: ['tools/skipped-tests.mjs', 'test/build-first.ts'],
    // Generous, since no test is about speed and machines differ.
    testTimeout: 120_000,
    hookTimeout: 120_000,
  },
});
