// Prints what the results of the tests depend on outside the checkout. Nx runs them again when this changes.
import { findProgram, SOLVERS } from './programs.mjs';

console.log([process.version, ...[...SOLVERS, 'redis', 'chromium'].map(findProgram)].join('\n'));
