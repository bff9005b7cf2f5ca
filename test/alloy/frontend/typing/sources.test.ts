// A file is one module, however its path is spelt.
import { readFileSync, symlinkSync } from 'node:fs';
import { join } from 'node:path';
import { test } from 'uvu';
import * as assert from 'uvu/assert';
import { loadModel } from '../../../../src/alloy/frontend/load.js';
import { onDisk } from '../../../../src/cli/models.js';
import { folderWith } from '../../../cli/folder.js';

const namesIn = (model) => model.signatures.map(({ name }) => name);
const loadAt = (path) => loadModel(path, readFileSync(path, 'utf8'), onDisk);

test('a link to a file or a folder leads to the same module, and a copy to another', () => {
  const folder = folderWith({
    'm.als': 'open lib/kinds as a open alias as b open mirror/kinds as c open copy as d',
    'lib/kinds.als': 'sig Item {}',
    'copy.als': 'sig Item {}',
  });
  symlinkSync('lib/kinds.als', join(folder, 'alias.als'));
  symlinkSync('lib', join(folder, 'mirror'));
  assert.equal(namesIn(loadAt(join(folder, 'm.als'))), ['a/Item', 'd/Item']);
});

test('what a linked file opens counts from its target', () => {
  const folder = folderWith({
    'real/m.als': 'open part',
    'real/part.als': 'sig Real {}',
    'part.als': 'sig Decoy {}',
  });
  symlinkSync('real/m.als', join(folder, 'm.als'));
  assert.equal(namesIn(loadAt(join(folder, 'm.als'))), ['part/Real']);
});

test('where letter case does not matter to the file system, it makes no second module', () => {
  const find = (path) => ['m.als', 'kinds.als'].find((name) => name === path.toLowerCase());
  const files = { realPath: find, read: () => 'sig Item {}' };
  assert.equal(namesIn(loadModel('m.als', 'open kinds as a open Kinds as b', files)), ['a/Item']);
});

test('a caller who cannot tell whether two paths are one file gets no verdict', () => {
  const read = (path) => (/^kinds\.als$/i.test(path) ? 'sig Item {}' : undefined);
  assert.throws(
    () => loadModel('m.als', 'open kinds as a open Kinds as b', { read }),
    /may be one file or two/,
  );
});

test.run();
