import { createHash } from 'node:crypto';
import { readdirSync, readFileSync } from 'node:fs';
import { basename } from 'node:path';
import { test } from 'uvu';
import * as assert from 'uvu/assert';
import bundleSchema from '../schemas/bundle.schema.json' with { type: 'json' };
import { verify } from '../src/checker/index.js';
import { judgeWith } from '../src/cli/commands/verify.js';
import { shippedTheory } from '../src/documents/theories.js';

const read = (path) => JSON.parse(readFileSync(path, 'utf8'));
const bundlesIn = (folder) =>
  readdirSync(folder)
    .filter((name) => name.endsWith('.json') && !name.endsWith('.theory.json'))
    .map((name) => `${folder}/${name}`);
const sourceOf = (path) => path.replace(/\.\w+(\.full-trace)?\.json$/, '.als');

const theories = await Promise.all(['alloy', 'example'].map(shippedTheory));
const aboutAlloy = [...bundlesIn('bundles'), ...bundlesIn('bundles/rewriting')];
const valid = [...aboutAlloy, ...bundlesIn('bundles/example')];
const kinds = bundleSchema.definitions.step.properties.kind.enum;
const sorted = (items) => [...new Set(items)].sort();

test('the valid bundles verify, those about Alloy against their sources (if not: npm run bundles)', async () => {
  for (const path of valid) {
    const bundle = read(path);
    const { verdict, message } = await judgeWith(
      bundle,
      bundle.theory.name === 'alloy' ? { source: [sourceOf(path)] } : {},
    );
    assert.is(verdict, 'verified', `${path}: ${message}`);
  }
});

test('together they use every step, rule, law and port form', () => {
  const bundles = valid.map(read);
  const derivations = bundles.flatMap((bundle) => bundle.derivations);
  assert.equal(sorted(bundles.flatMap(({ steps }) => steps.map(({ kind }) => kind))), sorted(kinds));
  assert.equal(
    sorted(derivations.map(({ rule }) => rule)),
    sorted(bundleSchema.definitions.derivation.properties.rule.enum),
  );
  const moves = bundles.flatMap(({ kernelTraces }) => kernelTraces.flatMap(({ trace }) => trace));
  assert.equal(sorted(moves.map(({ move }) => move)), ['find', 'law', 'symmetry']);
  assert.equal(sorted([...derivations, ...moves].flatMap(({ law }) => law ?? [])), [
    'A',
    'Aut',
    'C',
    'I',
    'U',
  ]);
  const ports = bundles.flatMap(({ theory, terms }) => {
    const { operators } = theories.find(({ name }) => name === theory.name);
    return terms.flatMap(({ op }) => operators.get(op)?.ports ?? []);
  });
  assert.equal(sorted(ports.map(({ form = 'single' }) => form)), [
    'bag',
    'bind',
    'block',
    'seq',
    'set',
    'single',
  ]);
});

test('those about Alloy alone use every step but the restriction, and a symmetry word', () => {
  const bundles = aboutAlloy.map(read);
  assert.equal(
    sorted(bundles.flatMap(({ steps }) => steps.map(({ kind }) => kind))),
    sorted(kinds.filter((kind) => kind !== 'interfaceRestriction')),
  );
  const moves = bundles.flatMap(({ kernelTraces }) => kernelTraces.flatMap(({ trace }) => trace));
  assert.ok(moves.some(({ move }) => move === 'symmetry'));
});

test('deleting or relabelling any step of a trimmed bundle gets it rejected', () => {
  for (const path of valid.filter((name) => !name.includes('full-trace'))) {
    const bundle = read(path);
    bundle.steps.forEach((step, i) => {
      const relabelled = kinds
        .filter((kind) => kind !== step.kind)
        .map((kind) => bundle.steps.with(i, { ...step, kind }));
      for (const steps of [bundle.steps.toSpliced(i, 1), ...relabelled]) {
        assert.is(verify({ ...bundle, steps }, theories).verdict, 'rejected', `${path}, step ${i}`);
      }
    });
  }
});

test('each rejected bundle fails for the fault in its name', () => {
  const codes = bundlesIn('bundles/rejected').map((path) => [
    basename(path, '.json'),
    verify(read(path), theories).code,
  ]);
  assert.equal(Object.fromEntries(codes), {
    'block-permutation-not-admitted': 'permutation-not-admitted',
    'child-symmetry-from-parents': 'endpoint-mismatch',
    'class-defined-through-itself': 'class-cyclic',
    'class-defined-twice': 'class-redefined',
    'collision-of-other-shapes': 'endpoint-mismatch',
    'embedding-inverted': 'embedding-inverted',
    'inclusion-beyond-kernel': 'support-mismatch',
    'inclusion-outside-source': 'not-an-inclusion',
    'kernel-not-over-leaders': 'not-a-leader',
    'renaming-changes-type': 'ill-typed',
    'renaming-not-a-bijection': 'not-a-renaming',
    'shape-beyond-kernel': 'support-mismatch',
    'trace-stops-short': 'endpoint-mismatch',
    'embedding-as-independence': 'endpoint-mismatch',
    'embedding-as-renaming': 'not-a-renaming',
    'law-from-carrier': 'law-not-licensed',
    'law-from-label': 'law-not-licensed',
    'obligation-retired': 'obligation-retired',
    'slot-dropped': 'slot-dropped',
    'variable-captured': 'endpoint-mismatch',
  });
});

test('bundles and theories written in each version still verify, with the same statements', async () => {
  const demands = {
    'groups.json': {
      theory: ['test/frozen/groups.theory.json'],
      expect: ['487543dac436153d9251336101bc2bdc6549f4f8865b5f9bbf9d739d5eda1779'],
    },
    'binders.json': { expect: ['e09d8b51b7845a4d9d84445a7c4aa567436fb6a754f4da7a58f8273134b98365'] },
    'owners.someoneOwns.json': { source: ['test/frozen/owners.als'] },
  };
  for (const [i, folder] of ['test/frozen', 'test/frozen/version-2'].entries()) {
    const frozen = bundlesIn(folder);
    assert.ok(Object.keys(demands).every((name) => frozen.includes(`${folder}/${name}`)));
    for (const path of frozen) {
      const { verdict, message } = await judgeWith(read(path), demands[basename(path)] ?? {});
      assert.is(verdict, 'verified', `${path}: ${message}`);
      assert.is(read(path).version, i + 1);
    }
  }
});

test('the bundle in docs/format.md verifies, with the digest that the page describes', () => {
  const page = readFileSync('docs/format.md', 'utf8');
  const { statement } = verify(JSON.parse(/```json\n([^`]*)/.exec(page)[1]), theories);
  const hashed = /^example\\n.*/m.exec(page)[0].replaceAll('\\n', '\n');
  assert.is(statement.digest, createHash('sha256').update(hashed).digest('hex'));
});

test.run();
