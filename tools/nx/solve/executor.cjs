// Nx's own run-commands would start in the workspace's root, keep --verbose for itself, and let a shell read the rest.
const { spawn } = require('node:child_process');
const { once } = require('node:events');
const { join } = require('node:path');

module.exports = async function solveExecutor({ defaultProfile, __unparsed__: given = [] }, { root }) {
  // Of two profiles the later one counts.
  const profile = defaultProfile === undefined ? [] : [`--profile=${defaultProfile}`];
  const args = [join(root, 'tools/solve.mjs'), ...profile, ...given];
  const run = spawn(process.execPath, args, { stdio: 'inherit' });
  // When Nx is ended it signals only this process, and the run has to save and end too.
  for (const signal of ['SIGINT', 'SIGTERM', 'SIGHUP']) process.on(signal, () => run.kill(signal));
  const [status] = await once(run, 'exit');
  return { success: status === 0 };
};
