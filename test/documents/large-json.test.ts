import fc from 'fast-check';
import { readdirSync, readFileSync } from 'node:fs';
import { test } from 'uvu';
import * as assert from 'uvu/assert';
import { verify } from '../../src/checker/index.js';
import { checkedAlloyTheory } from '../../src/documents/alloy-theory.js';
import { readJson } from '../../src/documents/json.js';
import { readLargeJson } from '../../src/documents/large-json.js';
import { theory } from '../checker/draft.js';
import { tallGraph, tallGraphText } from '../checker/large.js';

const inPieces = (text, gap, watch = () => {}) => {
  const bytes = Buffer.from(text);
  return readLargeJson((from, to) => (watch(), bytes.subarray(from, to)), bytes.length, gap);
};
const written = (read) => JSON.stringify(read.document);

test('in pieces or at once, the same texts are read, and as the same objects', () => {
  const awkward = fc.string({ unit: fc.constantFrom(...'":\\{}[],aé\ufeff'), maxLength: 4 });
  const value = fc.oneof(awkward, fc.jsonValue({ maxDepth: 2 }));
  const object = fc.dictionary(
    fc.oneof(awkward, fc.constant('__proto__')),
    fc.oneof(value, fc.array(value)),
    { maxKeys: 4 },
  );
  const damage = fc.tuple(fc.nat(), fc.nat(2), fc.constantFrom('', ...'",[]{} \\0\ufeff', '"a":1,"a":1,'));
  fc.assert(
    fc.property(object, fc.nat(1), fc.nat(12), damage, (fields, indent, gap, [place, lost, added]) => {
      const text = JSON.stringify(fields, null, indent);
      assert.is(written(inPieces(text, gap)), written(readJson(text)));
      const at = 1 + (place % text.length);
      const damaged = (text.slice(0, at) + added + text.slice(at + lost)).toWellFormed();
      assert.is(written(inPieces(damaged, gap)), written(readJson(damaged)), damaged);
    }),
    { seed: 1, numRuns: 1500 },
  );
});

test('a fault at a cut, or in a piece, is not passed over', () => {
  const deep = `{"a":${'['.repeat(500)}${']'.repeat(500)}}`;
  for (const text of [
    '{"a":[1,2,]}',
    '{"a":[ ,1]}',
    '{"a":[1, ,2]}',
    '{"a":[1,\ufeff2]}',
    '{"a":[1,2}}',
    '{"a":[1],"a":[2]}',
    '{"a":[1,{"b":1,"b":1}]}',
    '{"a":[1,2',
    '[[1,2]]',
    '1',
    deep,
  ])
    assert.ok('stuckAt' in inPieces(text, 0), text);
  assert.equal(inPieces('{"a":[1,2,x,4]}', 0), { stuckAt: 10 });
  assert.ok('stuckAt' in inPieces(Buffer.from('{"a":[1,"\xe9"]}', 'latin1'), 0));
  assert.is(written(inPieces('\ufeff{"a":[1,2]}', 0)), '{"a":[1,2]}');
});

test('a large array answers as an array does, or throws', () => {
  const { a } = inPieces('{"a":[5,6,7,8]}', 0).document;
  assert.equal(
    [[...a], a.filter((n) => n > 5), a.at(-1), a.at(4), a.at(-5), a[2], a[4]],
    [[5, 6, 7, 8], [6, 7, 8], 8, undefined, undefined, 7, undefined],
  );
  assert.throws(() => Object.keys(a), /by index/);
  assert.throws(() => a.push(9), /by index/);
});

test('going to and fro does not parse a piece again and again', () => {
  let reads = 0;
  const { a } = inPieces('{"a":[5,6,7,8]}', 0, () => reads++).document;
  for (let i = 0; i < 500; i++) assert.is(a[0] + a[3], 13);
  assert.ok(reads < 30);
});

test('a bundle has one verdict, however it is read', () => {
  assert.is([...tallGraphText(9)].join(''), JSON.stringify(tallGraph(9)));
  const tall = [...tallGraphText(30)].join('');
  const texts = [
    ...readdirSync('bundles', { recursive: true })
      .filter((name) => name.endsWith('.json'))
      .map((name) => readFileSync(`bundles/${name}`, 'utf8')),
    tall.replace('"id":20', '"id":-1'),
    tall.replace('"id":20', '"id":19'),
  ];
  const verdicts = texts.map((text) => {
    const [whole, pieces] = [JSON.parse(text), inPieces(text, 200).document].map((document) => {
      const { statement, ...verdict } = verify(document, [theory, checkedAlloyTheory()]);
      return { ...verdict, digest: statement?.digest };
    });
    assert.equal(pieces, whole);
    return whole.code ?? whole.verdict;
  });
  for (const verdict of ['verified', 'malformed', 'duplicate-name'])
    assert.ok(verdicts.includes(verdict), verdict);
});

test.run();
