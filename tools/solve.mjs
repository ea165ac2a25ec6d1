// `flipcenter solve` with the given arguments, or on the sample when there are none but a profile.
import { fileURLToPath } from 'node:url';

const sample = fileURLToPath(new URL('../apps/portfolio/sample.json', import.meta.url));
const given = process.argv.splice(2);
const wantsSample = given.every((argument) => argument.startsWith('--profile='));
process.argv.push('solve', ...given, ...(wantsSample ? [sample, '--time', '10'] : []));
await import('../apps/portfolio/dist/flipcenter.js');
