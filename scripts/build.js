// Bundles the command line into dist/, or into $OUTDIR. Each command is a chunk that loads only when it runs.
import { build } from 'esbuild';
import { copyFileSync, readdirSync, rmSync, writeFileSync } from 'node:fs';
import { join, resolve } from 'node:path';
import { fileURLToPath } from 'node:url';
import { pageScripts } from './page-script.js';

const root = fileURLToPath(new URL('..', import.meta.url));
const outdir = resolve(process.env.OUTDIR || join(root, 'dist'));

const { metafile } = await build({
  absWorkingDir: root,
  entryPoints: {
    cli: 'src/cli/main.ts',
    worker: 'src/cli/worker.ts',
    'editor-worker': 'src/editor/worker.ts',
  },
  outdir,
  chunkNames: 'chunk-[name]-[hash]',
  bundle: true,
  splitting: true,
  format: 'esm',
  platform: 'node',
  target: 'node20',
  // Each chunk costs most of a millisecond to load. Since all files get this import, what commands share is one chunk.
  inject: ['src/cli/runner.ts'],
  // See `imports` in package.json.
  conditions: ['slotcert-cli', 'module'],
  // The ES builds of fp-ts and io-ts shed what is not used.
  mainFields: ['module', 'main'],
  alias: { 'fp-ts/lib': 'fp-ts/es6' },
  // Some dependencies are CommonJS, and ask for Node's modules so.
  banner: {
    js: "import { createRequire as requireAt } from 'node:module'; const require = requireAt(import.meta.url);",
  },
  plugins: [pageScripts],
  metafile: true,
  logLevel: 'warning',
}).catch(() => process.exit(1));

copyFileSync(join(root, 'schemas/theories/alloy.json'), join(outdir, 'alloy.json'));
writeFileSync(join(outdir, 'package.json'), '{ "type": "module" }\n');
for (const name of readdirSync(outdir).filter((one) => one.startsWith('chunk-')))
  if (!Object.keys(metafile.outputs).some((path) => path.endsWith(name))) rmSync(join(outdir, name));
