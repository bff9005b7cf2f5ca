import { Linter } from 'eslint';
import { execFileSync } from 'node:child_process';
import { mkdtempSync, readdirSync, readFileSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join, resolve } from 'node:path';
import { fileURLToPath, pathToFileURL } from 'node:url';
import { test } from 'uvu';
import * as assert from 'uvu/assert';
import rooms from '../scripts/lint/rooms.js';
import { reflexivity } from '../src/checker/kernel/theorem.js';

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

test('`verify --source` loads only what docs/trust.md lists', () => {
  const coverage = mkdtempSync(join(tmpdir(), 'slotcert-'));
  const [bundle, source] = ['bundles/social-media.equivalent.json', 'bundles/social-media.als'];
  execFileSync(process.execPath, ['dist/cli.js', 'verify', bundle, '--source', source], {
    env: { NODE_V8_COVERAGE: coverage },
  });
  const urls = readdirSync(coverage)
    .flatMap((name) => JSON.parse(readFileSync(join(coverage, name), 'utf8')).result)
    .map(({ url }) => url);
  rmSync(coverage, { recursive: true });
  // The bundler heads the code of each file with its path.
  const loaded = urls
    .filter((url) => url.startsWith('file:'))
    .flatMap((url) => readFileSync(fileURLToPath(url), 'utf8').match(/(?<=^\/\/ )src\/.*\.ts$/gm) ?? []);
  const listed = readFileSync('docs/trust.md', 'utf8').match(/(?<=^\| `)src\/[^`]+/gm);
  assert.ok(loaded.includes('src/alloy/frontend/source.ts'));
  assert.equal(
    loaded.filter((file) => !listed.some((room) => file.startsWith(room))),
    [],
  );
});

test.run();
