// Installs the SAT solvers that are missing. `provide.mjs` says how, and lists the flags.
import { SOLVERS } from './programs.mjs';
import { providePrograms } from './provide.mjs';

providePrograms(SOLVERS, process.argv.slice(2));
