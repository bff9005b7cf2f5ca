// Bundles the command line into dist/, or into $OUTDIR. Each command is a chunk that loads only when it runs.
import { build, transform } from 'esbuild';
import { mkdirSync, readdirSync, readFileSync, renameSync, rmSync, statSync, writeFileSync } from 'node:fs';
import { basename, join, resolve } from 'node:path';
import { fileURLToPath } from 'node:url';
import { compileFunction } from 'node:vm';
import { pageScripts } from './page-script.js';

const root = fileURLToPath(new URL('..', import.meta.url));
const outdir = resolve(process.env.OUTDIR || join(root, 'dist'));

/** Stands in the bundle for a theory's file. `lines` is the text of its axioms, one a line, each with its name first. */
function lazyTheory(rest, lines) {
  let all;
  const document = {
    ...rest,
    get axioms() {
      return (all ??= JSON.parse(`[${lines.slice(0, -2)}]`));
    },
  };
  const excerpt = (name) => {
    const start = name === undefined ? -1 : lines.indexOf(`\n{"name":${JSON.stringify(name)},`);
    return {
      ...rest,
      axioms: start < 0 ? [] : [JSON.parse(lines.slice(start, lines.indexOf(',\n', start)))],
    };
  };
  return Object.defineProperty(document, 'excerpt', { value: excerpt });
}

// The engine reads JSON text several times faster than a literal, and `verify` parses only the axioms that it needs.
const theoriesAsText = {
  name: 'theories-as-text',
  setup: ({ onLoad }) =>
    onLoad({ filter: /theories.\w+\.json$/ }, ({ path }) => {
      const { axioms, ...rest } = JSON.parse(readFileSync(path, 'utf8'));
      const lines = `\n${axioms.map((axiom) => `${JSON.stringify({ name: axiom.name, ...axiom })},\n`).join('')}`;
      const [restText, linesText] = [JSON.stringify(rest), lines].map((text) => JSON.stringify(text));
      return { contents: `export default (${lazyTheory})(JSON.parse(${restText}), ${linesText});` };
    }),
};

// What the dependencies would do at each start, for parts of them that we do not use.
const idleDependencies = {
  name: 'idle-dependencies',
  setup({ onResolve, onLoad }) {
    // Commander loads it, and with it net, for subcommands that are programs.
    onResolve({ filter: /^node:child_process$/ }, ({ path, importer }) =>
      /node_modules.commander/.test(importer) ? { path, namespace: 'unused' } : undefined,
    );
    onLoad({ filter: /./, namespace: 'unused' }, () => ({ contents: '' }));
    // The formatter of jsonc-parser fills tables of indentation.
    onResolve({ filter: /^\.\/string-intern$/ }, ({ path, resolveDir }) => ({
      path: join(resolveDir, `${path}.js`),
      sideEffects: false,
    }));
    // Half of commander is comments, which the bundler would keep.
    onLoad({ filter: /node_modules.commander.*\.js$/ }, async ({ path }) => ({
      contents: (await transform(readFileSync(path), { minifyWhitespace: true })).code,
    }));
  },
};

const { outputFiles, metafile } = await build({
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
  // The ES builds of fp-ts and io-ts shed what is not used.
  mainFields: ['module', 'main'],
  alias: { 'fp-ts/lib': 'fp-ts/es6' },
  plugins: [theoriesAsText, idleDependencies, pageScripts],
  define: { 'import.meta.url': 'importMetaUrl' },
  metafile: true,
  write: false,
  logLevel: 'warning',
}).catch(() => process.exit(1));

// An import becomes a copy below, which would not follow a variable.
for (const path of Object.keys(metafile.inputs).filter((input) => input.startsWith('src/'))) {
  if (/^export (let|var) /m.test(readFileSync(join(root, path), 'utf8'))) {
    console.error(`${path} exports a variable, which the build does not support`);
    process.exit(1);
  }
}

/** Stands in each entry point. Node's own `require` spends longer on a chunk's path than on most chunks. */
function chunkLoader(builtIn, folder) {
  const loaded = new Map();
  return function load(name) {
    if (!name.startsWith('./')) return builtIn(name);
    if (loaded.has(name)) return loaded.get(name);
    const filename = folder + builtIn('node:path').sep + name.slice(2);
    const text = builtIn('node:fs').readFileSync(filename, 'utf8');
    const run = builtIn('node:vm').compileFunction(text, ['require', '__filename'], { filename });
    return loaded.set(name, run(load, filename)).get(name);
  };
}

/**
 * Node loads scripts much faster than modules, but esbuild splits only modules into chunks.
 * Its imports and exports have these few forms. Any other would be left as it is, and fail to compile.
 */
function asScript(text, isEntry) {
  const body = text
    .replace(
      /^import \{([^}]*)\} from ("[^"]+");$/gm,
      (_, names, path) => `const {${names.replaceAll(' as ', ': ')}} = require(${path});`,
    )
    .replace(/^import (?:\* as )?([\w$]+) from ("node:[^"]+");$/gm, 'const $1 = require($2);')
    .replace(/^import ("[^"]+");$/gm, 'require($1);')
    .replace(/\bimport\(("(?:\.\/chunk-|node:)[^"]+")\)/g, 'Promise.resolve().then(() => require($1))')
    .replace(
      /^export \{([^}]*)\};$/gm,
      (_, names) => `return {${names.replace(/(\S+) as ([\w$]+)/g, '$2: $1')}};`,
    );
  const url = body.includes('importMetaUrl')
    ? "const importMetaUrl = require('node:url').pathToFileURL(__filename).href;\n"
    : '';
  // An entry point may await.
  const entry = `(async (require) => {\n${body}})((${chunkLoader})(require, __dirname));\n`;
  const script = `'use strict';\n${url}${isEntry ? entry : body}`;
  compileFunction(script);
  return script;
}

// A run of the previous build may be under way: replace files atomically, chunks first, and let old chunks linger.
const isChunk = (path) => basename(path).startsWith('chunk-');
const put = (path, text, mode) => {
  writeFileSync(`${path}.${process.pid}`, text, { mode });
  renameSync(`${path}.${process.pid}`, path);
};
// The library and its declarations, which are built apart, are modules.
for (const [folder, type] of Object.entries({ '.': 'commonjs', library: 'module', types: 'module' })) {
  mkdirSync(join(outdir, folder), { recursive: true });
  put(join(outdir, folder, 'package.json'), JSON.stringify({ type }));
}
for (const { path, text } of outputFiles.toSorted((a, b) => isChunk(b.path) - isChunk(a.path))) {
  const script = asScript(text, !isChunk(path));
  if (basename(path) === 'cli.js') put(path, `#!/usr/bin/env node\n${script}`, 0o755);
  else put(path, script);
}
const anHourAgo = Date.now() - 3_600_000;
for (const name of readdirSync(outdir).filter(isChunk)) {
  const path = join(outdir, name);
  if (statSync(path, { throwIfNoEntry: false })?.mtimeMs < anHourAgo) rmSync(path, { force: true });
}
