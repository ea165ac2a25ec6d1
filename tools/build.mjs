// Bundles the command, the library entry and their threads into apps/portfolio/dist.
import { existsSync, mkdirSync, readdirSync, readFileSync, renameSync, rmSync, writeFileSync } from 'node:fs';
import { basename, join } from 'node:path';
import { fileURLToPath } from 'node:url';
import { build } from 'esbuild';

const root = fileURLToPath(new URL('..', import.meta.url));
const outdir = `${root}apps/portfolio/dist`;
const { description, version } = JSON.parse(readFileSync(`${root}package.json`, 'utf8'));

// esbuild can drop the unused parts of zod, two thirds of it, only when it is imported as a namespace.
const trimZod = {
  name: 'trim-zod',
  setup(bundler) {
    bundler.onLoad({ filter: /\.ts$/ }, ({ path }) => ({
      contents: readFileSync(path, 'utf8').replace("import { z } from 'zod'", "import * as z from 'zod'"),
      loader: 'ts',
    }));
  },
};

const program = await build({
  absWorkingDir: root,
  entryPoints: ['flipcenter', 'index', 'worker', 'reader', 'checker'].map(
    (name) => `apps/portfolio/src/${name}.ts`,
  ),
  outdir,
  tsconfig: 'tsconfig.base.json',
  bundle: true,
  // All chunks land in one folder, so each finds the threads' entries beside itself.
  splitting: true,
  platform: 'node',
  format: 'esm',
  target: 'node20',
  // Bundling turns constants into variables. This inlines them again, which hot loops need.
  minifySyntax: true,
  // Each thread starts much faster from a bundle than from node_modules. Only --queue loads these.
  external: ['bullmq', 'ioredis'],
  banner: {
    js: "import { createRequire as requireFrom } from 'node:module'; const require = requireFrom(import.meta.url);",
  },
  plugins: [trimZod],
  define: { PACKAGE: JSON.stringify({ description, version }) },
  write: false,
  logLevel: 'warning',
});

// The script that `flipcenter report` puts into its pages.
const page = await build({
  absWorkingDir: root,
  entryPoints: ['libs/report/page/main.ts'],
  outfile: `${outdir}/report-page.js`,
  bundle: true,
  target: 'es2022',
  write: false,
  logLevel: 'warning',
});

// A run loads these files whenever it starts a thread, also while another call builds. So none is ever missing or half
// written unless the sources have changed.
const outputs = [...program.outputFiles, ...page.outputFiles];
mkdirSync(outdir, { recursive: true });
for (const { path, contents } of outputs) {
  if (existsSync(path) && readFileSync(path).equals(contents)) continue;
  const draft = `${path}.${process.pid}`;
  writeFileSync(draft, contents, { mode: contents[0] === '#'.charCodeAt(0) ? 0o755 : 0o644 });
  renameSync(draft, path);
}
const current = new Set(outputs.map(({ path }) => basename(path)));
for (const name of readdirSync(outdir)) {
  if (name.endsWith('.js') && !current.has(name)) rmSync(join(outdir, name), { force: true });
}
