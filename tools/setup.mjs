// Installs every program that is missing. `provide.mjs` says how, and lists the flags.
import { PROGRAMS } from './programs.mjs';
import { providePrograms } from './provide.mjs';

providePrograms(Object.keys(PROGRAMS), process.argv.slice(2));
