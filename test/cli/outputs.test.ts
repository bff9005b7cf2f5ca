// `--out` and `--xml` replace only what slotcert wrote for the same source.
import { cpSync, readdirSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { test } from 'uvu';
import * as assert from 'uvu/assert';
import { folderWith, slotcert } from './folder.js';

const read = (...path) => readFileSync(join(...path), 'utf8');

function twoModels() {
  const folder = folderWith({ 'c/m.als': 'sig C {} check safe { C in C }' });
  cpSync('test/faults/gate/same-base-name', folder, { recursive: true });
  slotcert(folder, 'prove', 'a/m.als', '--out', 'p');
  return { folder, bundle: read(folder, 'p/m.safe.json') };
}

test('the bundles of another model of the same name are neither pruned nor replaced', () => {
  const { folder, bundle } = twoModels();
  assert.is(JSON.parse(bundle).origin.model, '../a/m.als');
  assert.is(slotcert(folder, 'prove', 'b/m.als', '--out', 'p', '--prune').status, 0);
  for (const flags of [[], ['--prune']]) {
    const { status, stdout } = slotcert(folder, 'prove', 'c/m.als', '--out', 'p', ...flags);
    assert.is(status, 3);
    assert.match(stdout, 'will not replace p/m.safe.json, which was written for a/m.als');
  }
  assert.equal(
    [readdirSync(join(folder, 'p')), read(folder, 'p/m.safe.json')],
    [['m.other.json', 'm.safe.json'], bundle],
  );
});

test("a model's own bundle is replaced, from any folder and in any checkout, and so is one with no record", () => {
  const { folder, bundle } = twoModels();
  const copy = folderWith({});
  cpSync(folder, copy, { recursive: true });
  assert.is(slotcert(join(copy, 'a'), 'prove', 'm.als', '--out', '../p').status, 0);
  assert.is(read(copy, 'p/m.safe.json'), bundle);
  writeFileSync(join(copy, 'p/m.safe.json'), bundle.replace(/,"model":"[^"]*"/, ''));
  assert.is(slotcert(copy, 'prove', 'c/m.als', '--out', 'p').status, 0);
});

test("a file of the user's that has an output's name stays, and the status is 3", () => {
  const problem = read('test/faults/gate/own-theory.problem.json');
  const sources = {
    'm.als': 'sig A {} check a { A in A } check b { no A }',
    'q.json': problem,
    's.als': 'sig A {} pred ans { no A } pred ref { some A } check correct { ans <=> ref }',
  };
  for (const [name, line] of [
    ['m.a.json', 'prove m.als --check a --out p'],
    ['m.a.json', 'prove m.als --check a --out p --prune'],
    ['m.b.xml', 'prove m.als --xml p'],
    ['q.c.json', 'saturate q.json --out p'],
    ['q.theory.json', 'saturate q.json --out p'],
    ['s.repaired.als', 'grade s.als --repairs --out p'],
    ['s.repaired.json', 'grade s.als --repairs --out p'],
  ]) {
    const folder = folderWith({ ...sources, [`p/${name}`]: '{"mine":true}' });
    assert.equal(
      [slotcert(folder, ...line.split(' ')).status, read(folder, 'p', name)],
      [3, '{"mine":true}'],
      line,
    );
    const fresh = folderWith(sources);
    const [first, second] = [0, 1].map(() => slotcert(fresh, ...line.split(' ')).status);
    assert.ok(first === second && first !== 3, line);
  }
});

test('a theory is replaced for its own problem, and for no other', () => {
  const problem = JSON.parse(read('test/faults/gate/own-theory.problem.json'));
  const other = JSON.stringify({ ...problem, theory: { ...problem.theory, name: 'other' } });
  const folder = folderWith({ 'q.json': JSON.stringify(problem), 'b/q.json': other });
  assert.not.equal(slotcert(folder, 'saturate', 'q.json', '--out', 'p').status, 3);
  const written = read(folder, 'p', 'q.theory.json');
  rmSync(join(folder, 'p', 'q.c.json'));
  assert.is(slotcert(folder, 'saturate', 'b/q.json', '--out', 'p').status, 3);
  assert.is(read(folder, 'p', 'q.theory.json'), written);
  writeFileSync(join(folder, 'q.json'), other);
  assert.not.equal(slotcert(folder, 'saturate', 'q.json', '--out', 'p').status, 3);
  assert.is(JSON.parse(read(folder, 'p', 'q.theory.json')).name, 'other');
});

test.run();
