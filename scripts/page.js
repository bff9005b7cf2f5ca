// Builds the browser page as one file, page/index.html in dist/ or in $OUTDIR.
import { build } from 'esbuild';
import { createHash } from 'node:crypto';
import { mkdirSync, readdirSync, readFileSync, renameSync, writeFileSync } from 'node:fs';
import { join, resolve } from 'node:path';
import { fileURLToPath } from 'node:url';
import { pageScript, pageScripts } from './page-script.js';

const root = fileURLToPath(new URL('..', import.meta.url));
const folder = resolve(process.env.OUTDIR || join(root, 'dist'), 'page');
const read = (path) => readFileSync(join(root, path), 'utf8');

const EXAMPLES = {
  'Folders: a proof and a counterexample': 'src/page/app/folders.als',
  'Trash: claims about time': 'bundles/trash.als',
  'Lock server: an inferred invariant': 'bundles/lock.als',
  'Two-phase commit: a protocol, proved': 'test/protocols/stated/two-phase-commit.als',
  'Ring election with a bug: a trace': 'test/protocols/broken/ring-election.als',
  'Hotel keys with a bug: a trace over ordered time': 'test/protocols/broken/hotel-keys.als',
};

const packages = new Set();

async function bundled(entry, format = 'iife') {
  const { outputFiles, metafile } = await build({
    absWorkingDir: root,
    entryPoints: [entry],
    bundle: true,
    minify: true,
    format,
    target: 'es2023',
    alias: { 'fp-ts/lib': 'fp-ts/es6', 'node:crypto': './src/page/app/crypto.ts' },
    plugins: [pageScripts],
    metafile: true,
    write: false,
    logLevel: 'warning',
  }).catch(() => process.exit(1));
  for (const path of Object.keys(metafile.inputs))
    packages.add(/^.*node_modules\/(@[^/]+\/)?[^/]+/.exec(path)?.[0] ?? '.');
  return outputFiles[0].text;
}

const main = await bundled('src/page/app/main.ts');
const worker = await bundled('src/page/app/worker.ts');
const frame = await bundled('src/page/app/frame.ts');
const styles = await bundled('src/explain/report/style.ts', 'esm');
const { REPORT_STYLE } = await import(`data:text/javascript,${encodeURIComponent(styles)}`);

// The page is a copy of these packages, so it carries their licences.
const licences = [...packages].sort().flatMap((path) =>
  readdirSync(join(root, path))
    .filter((name) => /^licen[cs]e/i.test(name))
    .map(
      (name) =>
        `${path === '.' ? 'slotcert' : path.replace(/.*node_modules\//, '')}\n${read(join(path, name))}`,
    ),
);

const data = (id, value) =>
  `<script id="${id}" type="application/json">${JSON.stringify(value).replaceAll('<', '\\u003c')}</script>`;
const hash = (text) => `'sha256-${createHash('sha256').update(text).digest('base64')}'`;
// The explain page opens in a frame, which inherits this policy. The editor writes its own styles.
const policy = `default-src 'none'; script-src ${hash(main)} ${hash(frame)} ${hash(pageScript('timeline'))}; style-src 'unsafe-inline'; img-src data:; worker-src blob:`;
const examples = Object.fromEntries(Object.entries(EXAMPLES).map(([name, path]) => [name, read(path)]));

const html = `<!doctype html>
<html lang="en"><head><meta charset="utf-8"><meta name="viewport" content="width=device-width, initial-scale=1">
<meta http-equiv="Content-Security-Policy" content="${policy}">
<title>slotcert</title><link rel="icon" href="data:,"><style>${REPORT_STYLE}${read('src/page/app/style.css')}</style></head>
<body>${read('src/page/app/body.html')}${data('models', examples)}
${data('worker', worker)}${data('frame', frame)}
<script>${main}</script>
<!--
${licences.join('\n').replaceAll('-->', '-- >')}-->
</body></html>
`;
mkdirSync(folder, { recursive: true });
const path = join(folder, 'index.html');
writeFileSync(`${path}.${process.pid}`, html);
renameSync(`${path}.${process.pid}`, path);
console.error(`wrote ${path}`);
