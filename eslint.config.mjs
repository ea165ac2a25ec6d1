import js from '@eslint/js';
import { createProjectGraphAsync } from '@nx/devkit';
import nx from '@nx/eslint-plugin';
import typescript from 'typescript-eslint';

// The rule on module boundaries reads Nx's project graph, and lets everything pass when there is none yet.
// Nx itself loads this file while it builds that graph.
if (!globalThis.NX_GRAPH_CREATION) await createProjectGraphAsync();

/** Imports point one way: a lib may import the layers below its own, and its own where that is listed. */
const base = ['geometry', 'problem'];
const engines = [
  ...base,
  'strategy',
  'reach',
  'refutation',
  'realising',
  'sat',
  'cdcl',
  'paths',
  'annealing',
];
const mayImport = {
  geometry: [],
  problem: ['geometry'],
  strategy: base,
  sat: base,
  cdcl: [...base, 'sat'],
  reach: [...base, 'strategy'],
  refutation: [...base, 'strategy', 'reach'],
  realising: [...base, 'strategy', 'reach', 'refutation', 'cdcl', 'annealing', 'paths'],
  annealing: [...base, 'strategy'],
  paths: [...base, 'strategy', 'reach', 'sat', 'encodings'],
  encodings: [...engines, 'encodings'],
  strategies: [...engines, 'encodings', 'strategies'],
  // The checker of bounds shares no code with the search. Of `strategy` it may take only types: see below.
  certificate: [...base, 'strategy', 'sat'],
  race: [...base, 'strategy'],
  report: base,
  queue: [...base, 'strategy', 'race'],
  app: [...engines, 'encodings', 'strategies', 'certificate', 'race', 'report', 'queue'],
};

export default typescript.config(
  { ignores: ['**/dist', '.nx', '.solvers', '**/fixtures'] },
  js.configs.recommended,
  typescript.configs.strict,
  {
    plugins: { '@nx': nx },
    rules: {
      'no-undef': 'off',
      eqeqeq: 'error',
      '@nx/enforce-module-boundaries': [
        'error',
        {
          depConstraints: Object.entries(mayImport).map(([layer, below]) => ({
            sourceTag: `layer:${layer}`,
            onlyDependOnLibsWithTags: below.map((name) => `layer:${name}`),
          })),
        },
      ],
    },
  },
  {
    files: ['**/*.ts'],
    ignores: ['**/*.test.ts'],
    rules: { '@typescript-eslint/explicit-function-return-type': ['error', { allowExpressions: true }] },
  },
  {
    files: ['libs/certificate/**/*.ts'],
    ignores: ['**/*.test.ts'],
    rules: {
      '@typescript-eslint/no-restricted-imports': [
        'error',
        {
          patterns: [
            {
              group: ['@flipcenter/strategy'],
              allowTypeImports: true,
              message: 'The checker takes only types from the search.',
            },
          ],
        },
      ],
      // `import { type Fact }` would still load the module, and so would `import()`.
      '@typescript-eslint/no-import-type-side-effects': 'error',
      'no-restricted-syntax': ['error', 'ImportExpression'],
    },
  },
  // Nx loads generators with `require`.
  { files: ['**/*.cjs'], rules: { '@typescript-eslint/no-require-imports': 'off' } },
  { files: ['**/*.test.ts'], rules: { '@typescript-eslint/no-non-null-assertion': 'off' } },
);
