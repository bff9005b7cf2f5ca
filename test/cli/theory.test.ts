import { test } from 'uvu';
import * as assert from 'uvu/assert';
import alloy from '../../schemas/theories/alloy.json' with { type: 'json' };
import { lawsOf } from '../../src/alloy/theory/testing/schema.js';
import { planted } from '../alloy/theory/planted.js';
import { folderWith, slotcert } from './folder.js';

const folder = folderWith({ 'planted.json': JSON.stringify({ ...alloy, axioms: [planted[0]] }) });

test('lists every axiom', () => {
  const { rows } = slotcert(folder, 'theory', '--json');
  assert.equal(
    rows.map(({ name }) => name),
    alloy.axioms.map(({ name }) => name),
  );
  assert.is(rows.find(({ name }) => name === 'transposeHas').equation, '?x->?y ∈ ~?R  ≡  ?y->?x ∈ ?R');
  assert.match(slotcert(folder, 'theory', 'example').stdout, /^Theory example: [^]*with laws A, C/);
});

test('writes a check for every axiom and law', () => {
  const { status, stdout } = slotcert(folder, 'theory', '--alloy');
  assert.is(status, 0);
  assert.is(stdout.match(/^check /gm).length, alloy.axioms.length + lawsOf(alloy.operators).length);
  assert.match(stdout, '((x->y in (~R)) iff (y->x in R))');
});

test('--test fails on a false axiom, and shows why', () => {
  const { status, stdout } = slotcert(
    folder,
    'theory',
    '--theory',
    'planted.json',
    '--test',
    '--axiom',
    'emptyDomain',
  );
  assert.is(status, 1);
  assert.match(stdout, /^emptyDomain: false\n[^]*\?D = /);
});

test('wrong usage is named', () => {
  for (const [args, message] of [
    [['nothing'], 'no shipped theory is named nothing'],
    [['example', '--test'], 'the theory alloy only'],
  ]) {
    const { status, stderr } = slotcert(folder, 'theory', ...args);
    assert.is(status, 3);
    assert.match(stderr, message);
  }
});

test.run();
