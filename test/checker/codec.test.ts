import { suite } from 'uvu';
import * as assert from 'uvu/assert';
import { BoundName, Metavariable, Name, object, SymbolName } from '../../src/checker/codec.js';
import { Draft, outcome } from './draft.js';

const test = suite('the codec of bundles');
const good = new Draft().insert('zero').bundle();
const refuses = (fields, at, expected) =>
  assert.is(outcome({ ...good, ...fields }), `malformed ${at}: expected ${expected}`);

test('only an object with the known fields is a bundle', () => {
  for (const value of [null, 1, 'text', []]) assert.is(outcome(value), 'malformed : expected an object');
  refuses({ format: 'slotcert-theory' }, '/format', '"slotcert-bundle"');
  refuses({ steps: undefined }, '/steps', 'an array');
  refuses({ 'a/b~': 1 }, '/a~1b~0', 'no such field');
  refuses(JSON.parse('{"__proto__":{}}'), '/__proto__', 'no such field');
  refuses({ origin: { check: 'a', ints: 1 } }, '/origin', 'an object of which each field is string');
  refuses({ origin: null }, '/origin', 'an object of which each field is string');
  assert.is(outcome({ ...good, origin: { check: 'a' } }), 'verified');
});

test('a version means nothing in another format', () =>
  refuses({ format: 'other', version: 3 }, '/format', '"slotcert-bundle"'));

test('a name has its mark in front, and no blank or control character of any script', () => {
  for (const [codec, mark] of [
    [SymbolName, '@'],
    [Metavariable, '?'],
    [BoundName, '$'],
  ]) {
    assert.ok(codec.is(`${mark}é`));
    for (const name of [`a${mark}`, `${mark}a\u00a0`, `${mark}\u202e`]) assert.not(codec.is(name), name);
  }
  assert.not(Name.is('\u00a0'));
});

test('an array is no object, even where no field is demanded', () => {
  assert.ok(object({}, {}).is({}));
  for (const value of [[], null, 1]) assert.not(object({}, {}).is(value));
});

test('a later version is uncheckable, whatever it holds', () => {
  assert.is(
    outcome({ format: 'slotcert-bundle', version: 3 }),
    'uncheckable newer-format /version: format version 3 needs a newer slotcert',
  );
  refuses({ version: 0 }, '/version', '1 or 2');
  refuses({ format: 'other', version: 2 }, '/format', '"slotcert-bundle"');
});

test('an index is a safe whole number', () => {
  for (const left of [-1, 0.5, 2 ** 53, '0', null])
    refuses({ claim: { ...good.claim, left } }, '/claim/left', 'an index');
  refuses({ claim: { ...good.claim, context: [-1] } }, '/claim/context/0', 'an index');
});

test('a fault in a table is placed within the entry that was meant', () => {
  const derivation = (entry, at, expected) =>
    refuses({ derivations: [good.derivations[0], entry] }, `/derivations/1${at}`, expected);
  derivation({ rule: 'symmetry' }, '/of', 'an index');
  derivation({ rule: 'unfold', term: 0, of: 0 }, '/of', 'no such field');
  derivation({ rule: 'trust' }, '/rule', '"axiom"');
  derivation({ rule: 'transport', of: 0, map: [[0, 1], [0]] }, '/map/1', 'a slot and its image');
  derivation({ rule: 'list', of: [0, [0, [0]]] }, '/of/1/1', 'an index');
  refuses({ terms: [{ slot: 1 }] }, '/terms/0/slot', 'string');
});

test('no name can pose as part of a printed statement', () => {
  for (const name of [
    'a',
    '',
    ' @a',
    '@a b',
    '@a\n',
    '@a)',
    '@[',
    '@{',
    '@a,',
    '@\u202e',
    '@\ud800',
    1,
    ['@a'],
  ]) {
    refuses(
      { symbols: [{ name, ports: [], type: 'Number' }] },
      '/symbols/0/name',
      'a name that starts with @',
    );
  }
  for (const name of ['', '@a', '?a', '$a', '#a', 'a b'])
    refuses({ theory: { ...good.theory, name } }, '/theory/name', 'a name');
  assert.is(outcome({ ...good, symbols: [{ name: "@größe<:x'", ports: [], type: 'Number' }] }), 'verified');
});

test.run();
