// The tests that cannot run without some program. `npm test` leaves them out and says so, and `.ci/run` fails instead.
import { findProgram, SOLVERS } from './programs.mjs';

/** The `files` need at least one of the `programs`. Other files skip their single `cases` by themselves. */
const NEEDS = [
  { programs: ['redis'], files: ['test/queue*.test.ts', 'libs/queue/src/*.test.ts'] },
  { programs: ['chromium'], files: ['libs/report/src/{overview,proof-page,report}.test.ts'] },
  { programs: ['kissat'], cases: 'the cases for Kissat' },
  { programs: ['cadical'], cases: 'the cases for CaDiCaL' },
  {
    programs: ['cryptominisat'],
    files: ['libs/encodings/xor/**'],
    cases: 'the cases for CryptoMiniSat and for XOR clauses',
  },
  {
    programs: SOLVERS,
    files: [
      'libs/encodings/{cnf,flip}/**',
      'libs/strategies/{exact,fixed-center,shortcut,solution-extension,subset-exclusion,vector-search,window-sat}/**',
      'libs/certificate/src/check-bound.test.ts',
      'test/{install,library,proofs,queue,regression,solve}.test.ts',
    ],
  },
];

const unmet = NEEDS.filter(({ programs }) => !programs.some(findProgram));

/** Patterns of the test files that cannot run here. */
export const skippedFiles = unmet.flatMap(({ files = [] }) => files);

/** Vitest calls this before the tests, and what it returns after them. */
export function setup() {
  const lines = unmet.map(({ programs, files = [], cases = [] }) => {
    const missing = programs.length > 1 ? 'any SAT solver' : programs[0];
    return `  without ${missing}: ${files.concat(cases).join(', ')}`;
  });
  if (lines.length > 0 && process.env.FLIPCENTER_SKIP_NOTHING) {
    throw new Error(`FLIPCENTER_SKIP_NOTHING is set, and these tests cannot run:\n${lines.join('\n')}`);
  }
  return () => {
    if (lines.length > 0)
      console.error(`Skipped; \`npm run setup\` says how to get each program:\n${lines.join('\n')}`);
  };
}
