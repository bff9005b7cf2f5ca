import { readdirSync, readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { test } from 'uvu';
import * as assert from 'uvu/assert';
import { folderWith, slotcert } from './folder.js';

const GROWING = `sig A {} var sig B in A {}
fact slowly { no B and always (B in B' and lone B' - B) }
check few { always #B < 3 } for 5 but 3 steps`;

const folder = folderWith({ 'm.als': GROWING });
const [row] = slotcert(folder, 'prove', 'm.als', '--assume-scope', 'steps', '--out', 'p', '--json').rows;
const gate = (...flags) => slotcert(folder, 'verify', 'p', '--source', 'm.als', '--json', ...flags);

test('only `--assume-scope steps` grants the bound on steps', () => {
  assert.equal([row.stage, row.assumes], ['grounding', ['at most 5 A', 'at most 3 steps']]);
  assert.equal(gate('--assume-scope', 'steps').rows[0].assumes, row.assumes);
  assert.match(gate('--assume-scope', 'all').rows[0].message, 'needs --assume-scope steps');
  assert.is(gate().status, 1);
});

test('the outline says what was assumed, and which facts were needed', () => {
  const { stdout } = slotcert(folder, 'explain', row.bundle, '--outline', '--source', 'm.als');
  assert.match(stdout, /Outline\n {2}Assume at most 5 A and at most 3 steps\.\n.*\n.*slowly.*\n$/);
});

test('a large bundle is gzipped, kept by --prune, replayed by the gate, and removed with its check', () => {
  const text = `sig Pigeon { hole: one Hole } sig Hole {}
fact { all disj p, q: Pigeon | p.hole != q.hole }
-- slotcert: bounded
check tight { #Pigeon < 7 } for 7 but 6 Hole`;
  const large = folderWith({ 'm.als': text });
  const prove = () => slotcert(large, 'prove', 'm.als', '--out', 'p', '--prune', '--json').rows[0];
  assert.is(prove().bundle, 'p/m.tight.json.gz');
  assert.equal([...readFileSync(join(large, 'p/m.tight.json.gz')).subarray(0, 2)], [0x1f, 0x8b]);
  assert.is(prove().kept, true);
  const { status, stderr } = slotcert(large, 'verify', 'p', '--source', 'm.als', '--complete');
  assert.is(status, 0);
  assert.not.match(stderr, 'excused');
  writeFileSync(join(large, 'm.als'), text.replace('6 Hole', '7 Hole'));
  assert.equal([prove().verdict, readdirSync(join(large, 'p'))], ['refuted', []]);
});

test('a bounded check that gets no bundle says why', () => {
  const wide = folderWith({
    'm.als': 'sig A {}\n-- slotcert: bounded\ncheck { lone A->A->A->A->A->A->A } for 1',
  });
  const [{ verdict, uncertified }] = slotcert(wide, 'prove', 'm.als', '--json').rows;
  assert.is(verdict, 'bounded');
  assert.match(uncertified, 'arity 7');
});

test.run();
