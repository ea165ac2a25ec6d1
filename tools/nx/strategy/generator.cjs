// Creates a strategy lib that works as it is, and adds it to the aliases and to the app's list of strategies.
const { execFileSync } = require('node:child_process');
const { join } = require('node:path');
const { formatFiles, generateFiles, getProjects, names, updateJson } = require('@nx/devkit');

const LIST = 'apps/portfolio/src/wiring/strategies.ts';
const LIST_START = /export const STRATEGIES\b.* = \{\n/;

module.exports = async function strategyGenerator(tree, { name }) {
  if (!/^[a-z][a-z0-9]*(-[a-z0-9]+)*$/.test(name)) {
    throw new Error(`"${name}" is no name for a strategy: use lower-case words and hyphens, such as my-idea`);
  }
  if (getProjects(tree).has(name)) throw new Error(`there is already a project named "${name}"`);

  const root = `libs/strategies/${name}`;
  const alias = `@flipcenter/${name}`;
  // The ending keeps a name such as "switch" or "options" from clashing with the code around it.
  const constant = `${names(name).propertyName}Strategy`;
  generateFiles(tree, join(__dirname, 'files'), root, { name, constant });
  updateJson(tree, 'tsconfig.base.json', (config) => {
    config.compilerOptions.paths[alias] = [`./${root}/src/index.ts`];
    return config;
  });
  const list = tree.read(LIST, 'utf8');
  if (!LIST_START.test(list)) throw new Error(`${LIST}: the list STRATEGIES was not found`);
  const extended = list.replace(LIST_START, `$&  '${name}': () => ${constant},\n`);
  tree.write(LIST, `import { ${constant} } from '${alias}';\n${extended}`);
  await formatFiles(tree);

  return () => void execFileSync('npm', ['run', '--silent', 'docs'], { cwd: tree.root, stdio: 'inherit' });
};
