import { readFileSync } from 'node:fs';
import { test } from 'uvu';
import * as assert from 'uvu/assert';
import { folderWith, slotcert } from './folder.js';

const rowOf = (command, name, bytes) =>
  slotcert(folderWith({ [name]: bytes }), command, name, '--json').rows[0];

test('a stray byte in a comment does not matter, and leaves the other letters alone', () => {
  const bytes = Buffer.concat([
    Buffer.from('-- caf\xe9\n/* \xff */', 'latin1'),
    Buffer.from('sig Größe {} check { no Größe }'),
  ]);
  assert.ok('Größe' in rowOf('prove', 'm.als', bytes).counterexample.instance.relations);
});

for (const [what, bytes, place, cause] of [
  ['a name', Buffer.from('sig A {}\nsig Größe {}', 'latin1'), [2, 7], 'not UTF-8'],
  ['a string', Buffer.from('check { "é" = "è" }', 'latin1'), [1, 10], 'not UTF-8'],
  ['UTF-16 with no mark', Buffer.from('sig A {}', 'utf16le'), [1, 2], 'UTF-16 with no byte-order mark'],
  [
    'such a file that starts with a comment',
    Buffer.from('-- A.\nsig A {}', 'utf16le').swap16(),
    [1, 1],
    'UTF-16 with no byte-order mark',
  ],
])
  test(`a model is refused for ${what}, with the cause and the place`, () => {
    const { line, column, message } = rowOf('parse', 'm.als', bytes);
    assert.equal([line, column], place);
    assert.match(message, cause);
  });

test('a bundle is read in UTF-16 with a mark, and refused with the cause without one, or with a stray byte', () => {
  const text = readFileSync('bundles/lock.exclusive.json', 'utf8');
  assert.is(rowOf('verify', 'b.json', Buffer.from(`\ufeff${text}`, 'utf16le')).verdict, 'verified');
  for (const bytes of [
    Buffer.from(text, 'utf16le'),
    Buffer.from(text.replaceAll('Client', 'Cli\xe9nt'), 'latin1'),
  ])
    assert.match(rowOf('verify', 'b.json', bytes).message, 'save the file as UTF-8');
  assert.is(rowOf('verify', 'b.json', text.replaceAll('Client', 'Cli\ufffdnt')).verdict, 'verified');
});

test.run();
