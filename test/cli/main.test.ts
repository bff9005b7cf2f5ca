import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { test } from 'uvu';
import * as assert from 'uvu/assert';
import { CLI, folderWith, slotcert } from './folder.js';

const many = Object.fromEntries(
  Array.from({ length: 40 }, (_, i) => [`many/${100 + i}.als`, i === 7 ? 'sig {' : 'sig A {}']),
);
const folder = folderWith({
  ...many,
  'few/good.als': 'open lib\nfact { some B }',
  'few/lib.als': Buffer.from('\ufeffmodule lib\r\nsig B {}', 'utf16le'),
  'few/syntax.als': 'sig A {}\nfact { some }',
  'few/type.als': 'sig A {}\nfact { A in A->A }',
  'empty/notes.txt': '',
});

test('help and version succeed', () => {
  assert.match(slotcert(folder, '--version').stdout, /^\d+\.\d+\.\d+\n$/);
  const { status, stdout } = slotcert(folder, 'parse', '--help');
  assert.is(status, 0);
  assert.match(stdout, 'Examples:');
});

test('wrong usage, and nothing to check, exit with 3 and say why', () => {
  for (const [args, message] of [
    [[], 'Usage:'],
    [['prase'], 'Did you mean parse?'],
    [['parse', 'few', '--jobs', '0'], 'whole number from 1'],
    [['parse', 'few', '--shard', '3/2'], 'I from 1 to N'],
    [['parse', 'empty'], 'no .als file in empty'],
  ]) {
    const { status, stdout, stderr } = slotcert(folder, ...args);
    assert.equal([status, stdout], [3, '']);
    assert.match(stderr, message);
  }
});

test('parse gives a row a file, whatever is wrong with others', () => {
  const { status, rows, stderr } = slotcert(folder, 'parse', 'missing.als', 'few', '--json');
  assert.is(status, 3);
  assert.equal(
    rows.map(({ file, verdict, line }) => [file, verdict, line]),
    [
      ['missing.als', 'error', undefined],
      ['few/good.als', 'ok', undefined],
      ['few/lib.als', 'ok', undefined],
      ['few/syntax.als', 'syntax', 2],
      ['few/type.als', 'type', 2],
    ],
  );
  assert.match(stderr, /^5 files in .*: 2 ok/);
  assert.is(slotcert(folder, 'parse', 'few/good.als').status, 0);
  assert.match(slotcert(folder, 'parse', 'few/type.als').stdout, 'few/type.als:2:');
});

test('threads and shards keep the input order', () => {
  const { rows } = slotcert(folder, 'parse', 'many', '--json', '--jobs', '3');
  assert.equal(
    rows.map(({ file }) => file),
    Object.keys(many),
  );
  assert.is(
    rows.findIndex(({ verdict }) => verdict !== 'ok'),
    7,
  );
  assert.equal(
    slotcert(folder, 'parse', 'many', '--json', '--shard', '4/4').rows,
    rows.filter((_, i) => i % 4 === 3),
  );
});

test('a closed pipe ends the run quietly', async () => {
  const child = spawn(process.execPath, [CLI, 'parse', 'few/good.als'], { cwd: folder });
  child.stdout.destroy();
  let stderr = '';
  child.stderr.on('data', (data) => (stderr += data));
  const [status] = await once(child, 'close');
  assert.equal([status, stderr], [141, '']);
});

test.run();
