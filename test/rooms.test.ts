import { Linter } from 'eslint';
import { execFileSync } from 'node:child_process';
import { readdirSync, readFileSync } from 'node:fs';
import { join, resolve, sep } from 'node:path';
import { fileURLToPath, pathToFileURL } from 'node:url';
import { test } from 'uvu';
import * as assert from 'uvu/assert';
import rooms from '../scripts/lint/rooms.js';
import { reflexivity } from '../src/checker/kernel/theorem.js';
import { CLI, folderWith } from './cli/folder.js';

const lint = (rule, file, text) =>
  new Linter()
    .verify(text, { files: ['**/*.ts'], plugins: { rooms }, rules: { [`rooms/${rule}`]: 2 } }, resolve(file))
    .map(({ message }) => message);

test('the linter refuses an import against the order of the rooms, or from outside', () => {
  const imports = (file, from) => lint('one-way', `src/${file}`, `import '${from}';`);
  assert.equal(imports('alloy/frontend/load.ts', '../../terms/terms.js'), []);
  assert.equal(imports('alloy/frontend/load.ts', '../../egraph/graph.js'), [
    'The room alloy/frontend may not import egraph.',
  ]);
  assert.equal(imports('egraph/add.ts', '../cli/main.js'), ['The room egraph may not import cli.']);
  assert.equal(imports('checker/steps.ts', 'node:fs'), ['The room checker may not import node:fs.']);
  assert.match(imports('stray/file.ts', 'node:fs')[0], 'in no room');
});

test('the linter refuses a circle, and names it', () => {
  const imports = (from) => lint('no-circle', 'src/support/hash.ts', `import '${from}';`);
  assert.equal(imports('./text.js'), []);
  assert.equal(imports('./random.js'), [
    'An import circle: support/hash.ts > support/random.ts > support/hash.ts',
  ]);
});

test('no module of the checker exports the constructor of a theorem', async () => {
  const term = { slots: [], depth: 0 };
  const { constructor } = reflexivity({ room: 1, fuel: 1, maxDepth: 1 }, term).right;
  assert.is(constructor.name, 'Theorem');
  for (const file of readdirSync('src/checker', { recursive: true }).filter((name) => name.endsWith('.ts'))) {
    const exported = Object.values(await import(pathToFileURL(`src/checker/${file}`).href));
    assert.not(exported.includes(constructor), file);
  }
});

/** The files of src/ that the gate loads, with so many bundles that it starts threads. */
function loadedByVerify() {
  const bundle = readFileSync('bundles/social-media.equivalent.json', 'utf8');
  const folder = folderWith(
    Object.fromEntries(Array.from({ length: 20 }, (_, i) => [`p/${i}.json`, bundle])),
  );
  const flags = ['--source', resolve('bundles/social-media.als'), '--complete', '--junit', 'r.xml'];
  const coverage = join(folder, 'coverage');
  execFileSync(process.execPath, [CLI, 'verify', 'p', ...flags, '--assume-scope', 'all', '--jobs', '2'], {
    cwd: folder,
    env: { NODE_V8_COVERAGE: coverage },
    stdio: 'pipe',
  });
  const urls = readdirSync(coverage)
    .flatMap((name) => JSON.parse(readFileSync(join(coverage, name), 'utf8')).result)
    .map(({ url }) => url);
  // The bundler heads the code of each file with its path.
  return new Set(
    urls
      .filter((url) => url.startsWith('file:'))
      .flatMap((url) => readFileSync(fileURLToPath(url), 'utf8').match(/(?<=^\/\/ )src\/.*\.ts$/gm) ?? []),
  );
}

test('docs/trust.md lists all that `verify --source` loads, and counts its lines', () => {
  const loaded = loadedByVerify();
  for (const file of ['src/alloy/frontend/source.ts', 'src/cli/worker.ts']) assert.ok(loaded.has(file), file);
  const rows = [...readFileSync('docs/trust.md', 'utf8').matchAll(/^\| `(src\/[^`]+)`([^|]*)\| ([\d,]+) /gm)];
  const rowOf = (file) => rows.find(([, path]) => new RegExp(`^${path}($|/|\\.ts)`).test(file));
  assert.equal(
    [...loaded].filter((file) => !rowOf(file)),
    [],
  );
  const files = readdirSync('src', { recursive: true })
    .map((name) => `src/${name.replaceAll(sep, '/')}`)
    .filter((file) => file.endsWith('.ts'));
  const linesOf = (row) =>
    files
      .filter((file) => rowOf(file) === row && (loaded.has(file) || !row[2].includes('in part')))
      .reduce((sum, file) => sum + readFileSync(file, 'utf8').split('\n').length - 1, 0);
  assert.equal(
    rows.map(([, path, , lines]) => `${path} ${lines.replace(',', '')}`),
    rows.map((row) => `${row[1]} ${50 * Math.ceil(linesOf(row) / 50)}`),
  );
});

test.run();
