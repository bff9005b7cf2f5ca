import { build } from 'esbuild';
import { spawnSync } from 'node:child_process';
import { existsSync, readFileSync } from 'node:fs';
import { join, resolve } from 'node:path';
import { test } from 'uvu';
import * as assert from 'uvu/assert';
import { library } from '../../scripts/package/library.js';
import * as alloy from '../../src/api/alloy.js';
import * as checker from '../../src/api/checker.js';
import * as main from '../../src/api/index.js';
import { folderWith } from '../cli/folder.js';

const forBrowser = async (entry) => {
  const options = { bundle: true, write: false, metafile: true, platform: 'browser', format: 'esm' } as const;
  const { metafile } = await build({ ...options, entryPoints: [entry], external: ['node:crypto'] });
  const [{ imports }] = Object.values(metafile.outputs);
  return { inputs: Object.keys(metafile.inputs), external: [...new Set(imports.map(({ path }) => path))] };
};

test('each entry point bundles for a browser, the digest aside, and the checker takes no producer code', async () => {
  for (const [name, entry] of Object.entries(library.entryPoints)) {
    const { inputs, external } = await forBrowser(entry);
    assert.equal(external, ['node:crypto']);
    const own = inputs.filter((path) => path.startsWith('src/') && !path.startsWith('src/checker/'));
    if (name === 'checker')
      assert.equal(own.sort(), [
        entry,
        ...['alloy-module', 'alloy-theory', 'checked-theory'].map((name) => `src/documents/${name}.ts`),
      ]);
  }
});

test('the entry points export these values, and no others', () => {
  assert.equal(
    [main, checker, alloy].map((entry) => Object.keys(entry).sort().join(' ')),
    [
      'CertificateError EGraph InputError Theory',
      'alloyTheory defaultLimits readTheory show verify',
      'AlloyError ClaimError decide matchSource parse',
    ],
  );
});

test('an Alloy model is parsed, decided, verified and matched against its source', () => {
  const text = (fact) =>
    `sig A { r: set A } fact { ${fact} } check loopless { no iden & r } check empty { no r }`;
  const model = alloy.parse(text('all a: A | a not in a.r'));
  assert.equal(model.checks, ['loopless', 'empty']);
  const [proved, refuted] = alloy.decide(model);
  assert.equal([proved.verdict, refuted.claim, refuted.verdict], ['proved', 'empty', 'refuted']);
  const bundle = JSON.parse(proved.bundle);
  assert.is(checker.verify(bundle, [checker.alloyTheory()]).statement.digest, proved.statement);
  assert.equal(alloy.matchSource(model, bundle), { matches: true, check: 'loopless', ints: 'modular' });
  assert.not.ok(alloy.matchSource(alloy.parse(text('some r')), bundle).matches);
  assert.not.ok(alloy.matchSource(model, { ...bundle, steps: [] }).matches);
  assert.throws(
    () => alloy.parse('sig {'),
    (error) => error instanceof alloy.AlloyError && error.column === 5,
  );
  assert.throws(
    () => alloy.decide(model, { check: 'other' }),
    (error) => error instanceof alloy.ClaimError,
  );
});

test('the library reads a byte-order mark, refuses unknown options, and takes an undefined limit as absent', () => {
  const read = (path) => (path.endsWith('lib.als') ? '\ufeffsig A {}' : undefined);
  const model = alloy.parse('\ufeffopen lib check { not lone A } for exactly 2 A', { read });
  for (const options of [{ ints: 'modulo' }, { assumeScope: true }, { scope: NaN }, { effort: 0 }])
    assert.throws(() => alloy.decide(model, options), /must be/);
  const [proof] = alloy.decide(model, { assumeScope: 'exact', ints: undefined });
  const bundle = JSON.parse(proof.bundle);
  assert.equal(alloy.matchSource(model, bundle, { assumeScope: 'all' }).assumes, proof.assumes);
  assert.not(alloy.matchSource(model, bundle).matches);
  const limits = { steps: undefined, depth: undefined, work: undefined, nodes: undefined };
  assert.is(checker.verify(bundle, [checker.alloyTheory()], limits).verdict, 'verified');
});

test('DOT shows a name that looks like an entity as it is', () => {
  const graph = new main.EGraph(
    main.Theory.declare({ name: 't', types: ['T'], operators: { '&lt;': { type: 'T' } } }),
  );
  graph.add('&lt;');
  assert.match(graph.toDot(), 'label="&amp;lt;"');
});

for (const page of ['README.md', 'docs/library.md'])
  (existsSync(page) ? test : test.skip)(
    `the first example of ${page} prints what its comments say`,
    async () => {
      const [, example] = /```ts\r?\n(.*?)```/s.exec(readFileSync(page, 'utf8'));
      const outfile = join(folderWith({}), 'example.mjs');
      const stdin = { contents: example, loader: 'ts', resolveDir: '.' } as const;
      await build({
        stdin,
        outfile,
        bundle: true,
        platform: 'node',
        format: 'esm',
        alias: { slotcert: resolve('src/api/index.ts') },
      });
      const { stdout, stderr } = spawnSync(process.execPath, [outfile], { encoding: 'utf8', env: {} });
      const expected = [...example.matchAll(/^console\.log.*\/\/ (.*)$/gm)].map(([, line]) => `${line}\n`);
      assert.ok(expected.length > 0);
      assert.is(stdout + stderr, expected.join(''));
    },
  );

test.run();
