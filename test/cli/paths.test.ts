import { readdirSync, readFileSync, symlinkSync } from 'node:fs';
import { join, relative } from 'node:path';
import { test } from 'uvu';
import * as assert from 'uvu/assert';
import { bundlePaths } from '../../src/cli/bundle-paths.js';
import { writeAtomically } from '../../src/cli/files.js';
import { commonFolder, expandPaths, takeShard } from '../../src/cli/paths.js';
import { folderWith } from './folder.js';

test('folders are searched in order, once, and bad paths become rows', () => {
  const root = folderWith({ 'b.als': '', 'a/z.ALS': '', 'a/notes.txt': '', '.git/x.als': '', 'B.als': '' });
  symlinkSync(root, join(root, 'a/loop'));
  symlinkSync('nowhere', join(root, 'dangling.als'));
  const inputs = expandPaths([root, join(root, 'a/notes.txt'), join(root, 'missing')], '.als');
  const missing = 'cannot be read: no such file or folder';
  assert.equal(
    inputs.map(({ file, error }) => [relative(root, file), error]),
    [
      ['B.als', undefined],
      ['a/z.ALS', undefined],
      ['b.als', undefined],
      ['dangling.als', missing],
      ['a/notes.txt', undefined],
      ['missing', missing],
    ],
  );
});

test('shards share out all inputs', () => {
  const shards = [1, 2, 3].map((index) => takeShard([0, 1, 2, 3, 4], { index, count: 3 }));
  assert.equal(shards, [[0, 3], [1, 4], [2]]);
});

test('bundle paths mirror the inputs and never collide', () => {
  const folder = folderWith({ 'x/a.als': '', 'xy/a.als': '' });
  const root = commonFolder([join(folder, 'x/a.als'), join(folder, 'xy')]);
  assert.is(root, folder);
  const paths = (file, ...claims) =>
    bundlePaths({ out: 'out', root, file: join(root, file), extensions: ['.als'] }, claims);
  assert.equal(paths('x/a.als', 'c', 'C', 'c', 'check$1', '../p'), [
    'out/x/a.c.json',
    'out/x/a.C~2.json',
    'out/x/a.c~3.json',
    'out/x/a.check-1.json',
    'out/x/a.%2e%2e%2fp.json',
  ]);
  const alike = [paths('a.b.als', 'c'), paths('a.als', 'b.c'), paths('a.b', 'c'), paths('a.b%.als', 'c')];
  assert.is(new Set(alike.flat()).size, 4);
});

test('a bundle drops the extension in any case, unless that would join two models', () => {
  const root = folderWith({ 'X.ALS': '', 'y.md': '', 'z.als': '', 'z.md': '' });
  const pathOf = (name) =>
    bundlePaths({ out: '.', root, file: join(root, name), extensions: ['.als', '.md'] }, ['c'])[0];
  assert.equal(['X.ALS', 'y.md', 'z.als', 'z.md'].map(pathOf), [
    'X.c.json',
    'y.c.json',
    'z.c.json',
    'z.md%.c.json',
  ]);
});

test('a write leaves the file and nothing else, or says why not', () => {
  const root = folderWith({ plain: '' });
  writeAtomically(join(root, 'new/a.json'), 'old');
  writeAtomically(join(root, 'new/a.json'), 'new');
  assert.equal(readdirSync(join(root, 'new')), ['a.json']);
  assert.is(readFileSync(join(root, 'new/a.json'), 'utf8'), 'new');
  assert.throws(
    () => writeAtomically(join(root, 'plain/a.json'), ''),
    /cannot write .*a\.json: part of the path is not a folder/,
  );
});

test.run();
