// Gives every project the targets `test` and `typecheck`, so that a new lib needs only a name and tags.
// Nx's plugins for Vitest and TypeScript want a configuration file in each project, and this workspace has one for all.
const { dirname } = require('node:path/posix');
const { createNodesFromFiles } = require('@nx/devkit');

function targetsOf(root) {
  return {
    test: {
      command: `vitest run --passWithNoTests ${root}/`,
      cache: true,
      inputs: ['default', '^default', 'testSetup'],
    },
    typecheck: {
      command: `node tools/typecheck.mjs ${root}`,
      cache: true,
      inputs: ['default', '^default', 'compiler'],
    },
  };
}

function projectAt(file) {
  const root = dirname(file);
  return { projects: { [root]: { targets: targetsOf(root) } } };
}

exports.createNodesV2 = [
  '{apps,libs}/**/project.json',
  (files, options, context) => createNodesFromFiles(projectAt, files, options, context),
];
