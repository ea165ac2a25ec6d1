import { findProgram, PROGRAMS } from './programs.mjs';

/** The path of a program that a test needs, such as `redis` or `chromium`. Throws when it is missing. */
export function testProgram(name) {
  const path = findProgram(name);
  if (path) return path;
  throw new Error(`${name} is missing: run \`npm run setup\`, or set ${PROGRAMS[name].setting}`);
}
