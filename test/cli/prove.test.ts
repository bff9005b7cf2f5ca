import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { test } from 'uvu';
import * as assert from 'uvu/assert';
import { folderWith, slotcert } from './folder.js';

const SIGS = 'sig A { r: set A }\n';
const TRUE = `${SIGS}check correct { (some r and some A) <=> (some A and some r) }`;
const folder = folderWith({
  'true/x/m.als': TRUE,
  'true/y/m.als': TRUE,
  'true/library.als': SIGS,
  'false.als': `${SIGS}check empty { no r }`,
  'large.als': `${SIGS}check small { #A < 5 }`,
});

test('bundles go into a tree like that of the models', () => {
  const { status, rows } = slotcert(folder, 'prove', 'true', '--out', 'out', '--json');
  assert.is(status, 0);
  assert.equal(
    rows.map(({ file, claim, verdict, bundle }) => [file, claim, verdict, bundle]),
    ['x', 'y'].map((name) => [`true/${name}/m.als`, 'correct', 'proved', `out/${name}/m.correct.json`]),
  );
  assert.type(JSON.parse(readFileSync(join(folder, rows[0].bundle), 'utf8')), 'object');
  assert.not('bundle' in slotcert(folder, 'prove', 'true', '--json').rows[0]);
});

test('an error outranks a refutation, which outranks an unknown', () => {
  assert.is(slotcert(folder, 'prove', 'large.als').status, 2);
  const { status, stdout } = slotcert(folder, 'prove', 'large.als', 'false.als');
  assert.is(status, 1);
  assert.match(
    stdout,
    /false\.als:2: empty: refuted\n {2}`no r` \(line 2\) is false\.\n[^]* {2}A {2}\{A\$0\}/,
  );
  assert.is(slotcert(folder, 'prove', 'false.als', 'missing.als').status, 3);
});

test('--scope looks further', () => {
  const [row] = slotcert(folder, 'prove', 'large.als', '--scope', '5', '--json').rows;
  assert.equal([row.verdict, row.counterexample.beyondScope], ['refuted', true]);
});

test('a claim that fails only beyond its scope shows where', () => {
  assert.match(
    slotcert(folder, 'prove', 'large.als').stdout,
    /small: unknown\n.*outside the command's scope[^]*A\$4/,
  );
});

test('nothing to check is an error', () => {
  for (const args of [
    ['true/library.als'],
    ['false.als', '--check', 'other'],
    ['false.als', '--left', 'p'],
  ]) {
    assert.is(slotcert(folder, 'prove', ...args).status, 3, args.join(' '));
  }
});

test.run();
