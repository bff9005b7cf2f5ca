import fc from 'fast-check';
import { test } from 'uvu';
import * as assert from 'uvu/assert';
import { readJson } from '../../src/documents/json.js';

const refusal = (text) => {
  const { code, at, line, column, message } = readJson(text).refusal;
  return `${line}:${column} ${code} ${at}: ${message}`;
};

test('whatever JSON.stringify writes is read back', () => {
  const awkward = fc.dictionary(fc.string({ unit: fc.constantFrom(...'":\\{}[],a') }), fc.jsonValue());
  fc.assert(
    fc.property(awkward, fc.nat(2), (value, indent) => {
      const text = JSON.stringify(value, null, indent);
      assert.is(JSON.stringify(readJson(text).document, null, indent), text);
    }),
    { seed: 1 },
  );
});

test('a key that stands twice is refused, however it is spelt', () => {
  assert.is(
    refusal('{"a":[{},{"b":1,\n "\\u0062":2}]}'),
    '2:2 duplicate-key /a/1/b: the key "b" stands twice',
  );
  assert.is(refusal('{"a":{"b":1},"a":"\\u003a\\u003a"}'), '1:14 duplicate-key /a: the key "a" stands twice');
  assert.match(refusal('{"__proto__":1,"__proto__":1}'), 'duplicate-key');
  assert.ok('document' in readJson('{"a":{"a":1},"b":{"a":1}}'));
});

test('text that is cut off names the place', () => {
  const text = '{"a/b":[1,\r\n{"c":"some text","d":null,"e":-1.5}]}';
  assert.is(refusal(text.slice(0, 20)), '2:9 not-json /a~1b/1/c: the JSON is cut off here');
  for (let end = 1; end < text.length; end++)
    assert.match(refusal(text.slice(0, end)), /not-json .*cut off here$/, `at ${end}`);
  assert.is(refusal(' '), '1:2 not-json : the file is empty');
});

test('other faults are placed too', () => {
  assert.is(refusal('{"a":1 "b":2}'), '1:8 not-json /a: not JSON: comma expected');
  assert.is(refusal('{"a":[1,]}'), '1:9 not-json /a/1: not JSON: value expected');
  assert.is(refusal('{"a":1,}'), '1:8 not-json : not JSON: property name expected');
  assert.match(refusal('{} // note'), /^1:4 not-json/);
  assert.match(refusal('['.repeat(1e6)), /^1:501 not-json .*nests deeper than 500 levels$/);
  assert.match(refusal(']'.repeat(1e4) + '['.repeat(1e4)), /^1:1 not-json/);
});

test('a colon in a string hides no repeated key, and neither hides deep nesting', () => {
  assert.ok('document' in readJson('{"a":":"}'));
  assert.match(refusal('{"a":":","a":1}'), 'duplicate-key');
  const nested = (depth) => '['.repeat(depth) + ']'.repeat(depth);
  for (const padding of ['', ' '.repeat(2 ** 20)]) {
    assert.ok('document' in readJson(nested(500) + padding));
    assert.match(refusal(nested(501) + padding), 'nests deeper');
    assert.match(refusal(`{"a":${nested(500)},"a":1}${padding}`), 'nests deeper');
  }
});

test.run();
