import { Ajv } from 'ajv';
import fc from 'fast-check';
import { readFileSync } from 'node:fs';
import { test } from 'uvu';
import * as assert from 'uvu/assert';
import { readBundle } from '../../src/checker/bundle.js';
import { TheoryDocument } from '../../src/checker/theory.js';
import { schemaFault } from '../../src/documents/schemas.js';

const read = (path) => JSON.parse(readFileSync(path, 'utf8'));
const isTree = (value) => typeof value === 'object' && value !== null;
const placesIn = (parent) =>
  Object.keys(parent).flatMap((key) => [
    [parent, key],
    ...(isTree(parent[key]) ? placesIn(parent[key]) : []),
  ]);

const odd = fc.constantFrom(
  -1,
  0,
  0.5,
  2 ** 53 - 1,
  2 ** 53,
  '',
  '@a',
  '?a',
  '$a',
  '#a',
  'a b',
  'a\n',
  '\u{1d11e}',
  null,
  true,
  [],
  {},
  [0],
  [[0, 1]],
);

/** Edits one place of a real document, with an odd value or with a part from elsewhere in it. */
const agree = (kind, codec, documents) => {
  const verdicts = { true: 0, false: 0 };
  const index = fc.noBias(fc.nat());
  fc.assert(
    fc.property(
      fc.constantFrom(...documents),
      index,
      index,
      fc.nat(4),
      odd,
      (original, here, there, edit, value) => {
        const document = JSON.parse(original);
        const places = placesIn(document);
        const [[parent, key], [donor, name]] = [here, there].map((i) => places[i % places.length]);
        const part = structuredClone(donor[name]);
        if (edit === 0 && Array.isArray(parent)) parent.splice(key, 1);
        else if (edit === 0) delete parent[key];
        else if (edit === 1) parent[Array.isArray(parent) ? parent.length : name] = part;
        else parent[key] = edit === 2 ? part : value;
        const fits = schemaFault(kind, document) === undefined;
        verdicts[fits]++;
        assert.is(codec.is(document), fits);
      },
    ),
    { seed: 1, numRuns: Number(process.env.RUNS ?? 1200) },
  );
  assert.ok(verdicts.true > 100 && verdicts.false > 100, JSON.stringify(verdicts));
};
const texts = (...paths) => paths.map((path) => readFileSync(`${path}.json`, 'utf8'));

test('the schemas are valid JSON Schemas', () => {
  for (const kind of ['bundle', 'theory'])
    assert.ok(new Ajv().validateSchema(read(`schemas/${kind}.schema.json`)));
});

test('schema and codec agree on bundles', () =>
  agree(
    'bundle',
    { is: (document) => readBundle(document)._tag === 'Right' },
    texts(
      ...['axioms', 'binders', 'symmetry.full-trace'].map((name) => `test/frozen/${name}`),
      ...['kernel', 'symmetry'].map((name) => `test/frozen/version-2/${name}`),
      'bundles/trash.neverTrashed',
    ),
  ));

test('schema and codec agree on theories', () => {
  agree('theory', TheoryDocument, texts('schemas/theories/example'));
  assert.is(schemaFault('theory', read('schemas/theories/alloy.json')), undefined);
});

test('a message names the place and what belongs there', () => {
  const bundle = read('test/frozen/paths.json');
  assert.is(schemaFault('bundle', []), 'the bundle must be object');
  assert.is(
    schemaFault('bundle', { ...bundle, terms: [{ class: 0 }] }),
    "/terms/0 must have required property 'args'",
  );
  assert.is(schemaFault('bundle', { ...bundle, proved: true }), 'the bundle has the unknown field "proved"');
  assert.match(
    schemaFault('bundle', { ...bundle, derivations: [{ rule: 'trust' }] }),
    '/derivations/0/rule must be one of reflexivity, ',
  );
});

test.run();
