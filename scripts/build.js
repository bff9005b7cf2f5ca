// Bundles the command line into dist/, or into $OUTDIR. Each command is a chunk that loads only when it runs.
import { build } from 'esbuild';
import { mkdirSync, readdirSync, readFileSync, renameSync, rmSync, statSync, writeFileSync } from 'node:fs';
import { basename, join, resolve } from 'node:path';
import { fileURLToPath } from 'node:url';
import { pageScripts } from './page-script.js';

const root = fileURLToPath(new URL('..', import.meta.url));
const outdir = resolve(process.env.OUTDIR || join(root, 'dist'));

// The engine reads a large JSON text several times faster than the same value as a literal.
const theoriesAsText = {
  name: 'theories-as-text',
  setup: ({ onLoad }) =>
    onLoad({ filter: /theories.\w+\.json$/ }, ({ path }) => ({
      contents: `export default JSON.parse(${JSON.stringify(readFileSync(path, 'utf8'))});`,
    })),
};

const { outputFiles } = await build({
  absWorkingDir: root,
  entryPoints: { cli: 'src/cli/main.ts', worker: 'src/cli/worker.ts' },
  outdir,
  chunkNames: 'chunk-[name]-[hash]',
  bundle: true,
  splitting: true,
  format: 'esm',
  platform: 'node',
  target: 'node20',
  // The ES builds of fp-ts and io-ts shed what is not used.
  mainFields: ['module', 'main'],
  alias: { 'fp-ts/lib': 'fp-ts/es6' },
  plugins: [theoriesAsText, pageScripts],
  // Bundled CommonJS dependencies still require Node's own modules.
  banner: {
    js: "import { createRequire as createNodeRequire } from 'node:module';\nconst require = createNodeRequire(import.meta.url);",
  },
  write: false,
  logLevel: 'warning',
}).catch(() => process.exit(1));

// A run of the previous build may be under way: replace files atomically, chunks first, and let old chunks linger.
const isChunk = (path) => basename(path).startsWith('chunk-');
const put = (path, text, mode) => {
  writeFileSync(`${path}.${process.pid}`, text, { mode });
  renameSync(`${path}.${process.pid}`, path);
};
mkdirSync(outdir, { recursive: true });
if (!outdir.startsWith(root) && !readdirSync(outdir).includes('package.json')) {
  put(join(outdir, 'package.json'), JSON.stringify({ type: 'module' }));
}
for (const { path, text } of outputFiles.toSorted((a, b) => isChunk(b.path) - isChunk(a.path))) {
  if (basename(path) === 'cli.js') put(path, `#!/usr/bin/env node\n${text}`, 0o755);
  else put(path, text);
}
const anHourAgo = Date.now() - 3_600_000;
for (const name of readdirSync(outdir).filter(isChunk)) {
  const path = join(outdir, name);
  if (statSync(path, { throwIfNoEntry: false })?.mtimeMs < anHourAgo) rmSync(path, { force: true });
}
