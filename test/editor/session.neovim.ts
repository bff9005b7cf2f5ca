// Debian's Neovim, set up by the lines of docs/editor.md, plays session.lua.
import { spawnSync } from 'node:child_process';
import { chmodSync, readFileSync } from 'node:fs';
import { delimiter, join, resolve } from 'node:path';
import { test } from 'uvu';
import * as assert from 'uvu/assert';
import { CLI, folderWith, slotcert } from '../cli/folder.js';

const folder = folderWith({
  'init.lua': /```lua\n([^]*?)```/.exec(readFileSync('docs/editor.md', 'utf8'))[1],
  'bin/slotcert': `#!/bin/sh\nexec '${process.execPath}' '${CLI}' "$@"\n`,
  'lock.als': `${readFileSync('bundles/lock.als', 'utf8')}check never { always no Granted }\ncheck few { #Client < 4 } for 3\n`,
});
chmodSync(join(folder, 'bin/slotcert'), 0o755);
const { error } = spawnSync(
  'nvim',
  ['--headless', '-n', '-i', 'NONE', '-u', 'init.lua', '-c', `luafile ${resolve('test/editor/session.lua')}`],
  {
    cwd: folder,
    env: {
      ...process.env,
      PATH: join(folder, 'bin') + delimiter + process.env.PATH,
      XDG_CACHE_HOME: folder,
      XDG_STATE_HOME: folder,
    },
    timeout: 300_000,
  },
);
if (error) throw error;
const seen = JSON.parse(readFileSync(join(folder, 'seen.json'), 'utf8'));

test('the session ends', () => assert.is(seen.fault, undefined));

test('each check gets its lens, and a refuted one its mark', () => {
  assert.equal(seen.lenses, [
    '✓ proved at every scope',
    '✗ refuted',
    '? unknown: true within its scope, and false beyond it',
  ]);
  assert.equal(
    seen.failures.map(([part]) => part),
    ['no Granted'],
  );
});

test('a hover has the outline of a check, and the type of a name', () => {
  assert.match(seen.outline, 'By induction');
  assert.match(seen.type, 'var sig Holding in Client');
});

test('definition, references and symbols', () => {
  const uses = readFileSync('bundles/lock.als', 'utf8').match(/\bHolding\b/g);
  assert.equal([seen.definition, seen.references], ['Holding', uses.length]);
  assert.ok(
    ['[Class] Client', '[Method] grant', '[Event] never'].every((text) => seen.symbols.includes(text)),
  );
});

test('the actions and the rename leave a model that the command line proves', () => {
  const text = readFileSync(join(folder, 'lock.als'), 'utf8');
  assert.match(
    text,
    /pred exclusiveInvariant \{\n.*Owning[^]*-- slotcert: invariant exclusiveInvariant\ncheck exclusive/,
  );
  assert.not.match(text, 'Holding');
  assert.is(seen.boundedLenses[2], '✓ proved assuming at most 3 Client');
  assert.equal(
    slotcert(folder, 'prove', 'lock.als', '--json').rows.map(({ verdict }) => verdict),
    ['proved', 'refuted', 'proved'],
  );
  assert.match(seen.page, '<svg');
});

test('typing shows two errors at once, and completes a name beside them', () => {
  assert.equal(
    seen.errors.map(([part]) => part),
    ['Nobody', ''],
  );
  assert.equal(seen.completions, ['Owning']);
});

test.run();
