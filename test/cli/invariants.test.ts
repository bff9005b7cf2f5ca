// Stated and kept invariants, and the tutorials that show them.
import { readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { test } from 'uvu';
import * as assert from 'uvu/assert';
import { folderWith, slotcert } from './folder.js';
import { play } from './play.js';

test('the tutorial goes from unknown to proved', () => {
  const folder = folderWith({ 'election.als': readFileSync('test/designs/election.als') });
  assert.is(play('docs/invariants.md', folder, 'election.als'), 5);
});

test('the tutorial on liveness prints what it shows', () => {
  const models = ['readers-writers.als', 'work-stealing.als'];
  const folder = folderWith(
    Object.fromEntries(models.map((name) => [name, readFileSync(`test/liveness/${name}`)])),
  );
  assert.is(play('docs/liveness.md', folder, models[0]), 5);
});

test("the README's first example prints what it shows", () => {
  const folder = folderWith({ 'bundles/lock.als': readFileSync('bundles/lock.als') });
  assert.is(play('README.md', folder, 'excerpt.als'), 3);
});

test('--invariant names the predicate that is missing', () => {
  const { status, rows } = slotcert('.', 'prove', 'bundles/lock.als', '--invariant', 'absent', '--json');
  assert.is(status, 3);
  assert.match(rows[0].message, 'absent');
});

test('a kept bundle still shows its invariant', () => {
  const folder = folderWith({ 'lock.als': readFileSync('bundles/lock.als') });
  const [first, second] = [0, 1].map(
    () => slotcert(folder, 'prove', 'lock.als', '--out', 'p', '--prune', '--json').rows[0],
  );
  assert.equal([second.kept, second.stage, second.invariant], [true, 'induction', first.invariant]);
  assert.is(first.invariant.split('\n').length, 3);
});

const LOCK = readFileSync('bundles/lock.als', 'utf8');
const prune = (folder, ...flags) =>
  slotcert(folder, 'prove', 'lock.als', '--out', 'p', '--prune', '--json', ...flags);
const edit = (folder, text) => writeFileSync(join(folder, 'lock.als'), text);
const guarded = (text) => text.replace(/pred grant\[c: Client\] \{/, '$& some Client - c and');

test('an edited fact is blamed, and not a declaration with the same names', () => {
  const model = (path) =>
    `sig Folder { parent: lone Folder }\nfact { no f: Folder | f in f.${path} }\ncheck c { no f: Folder | f.parent = f }`;
  const folder = folderWith({ 'm.als': model('^parent') });
  slotcert(folder, 'prove', 'm.als', '--out', 'p');
  writeFileSync(join(folder, 'm.als'), model('parent.parent'));
  assert.match(slotcert(folder, 'verify', 'p', '--source', 'm.als').stdout, 'the fact (line 2)');
});

test('after an edit, the invariant of the stale bundle is tried first, though a flag named it', () => {
  const mine =
    'pred mine { lone Granted + Holding\nno Holding & Granted\nFree in none or no Granted + Holding }\n';
  const folder = folderWith({ 'lock.als': LOCK + mine });
  const [first] = prune(folder, '--invariant', 'mine').rows;
  edit(folder, guarded(LOCK));
  const refusal = slotcert(folder, 'verify', 'p', '--source', 'lock.als');
  assert.match(
    refusal.stdout,
    /the fact \(line 12\), or something that it calls, has changed since exclusive was proved/,
  );
  assert.not.match(refusal.stdout, '/hypotheses');
  const { rows, stderr } = prune(folder);
  assert.match(stderr, 'removed: the fact (line 12)');
  assert.equal([rows[0].kept, rows[0].invariant], [undefined, first.invariant]);
  assert.match(first.invariant, 'Free in none');
  assert.is(slotcert(folder, 'verify', 'p', '--source', 'lock.als').status, 0);
});

test("a stale bundle's invariant cannot add to the model, and what cannot be read of it is left out", () => {
  const folder = folderWith({ 'lock.als': LOCK });
  prune(folder);
  const path = join(folder, 'p/lock.exclusive.json');
  const bundle = JSON.parse(readFileSync(path, 'utf8'));
  bundle.origin.invariant = [
    '} fact { always no Holding',
    '/* { */ } fact { always no Holding } pred p { /* } */',
    'no Absent',
  ].join('\n');
  writeFileSync(path, JSON.stringify(bundle));
  edit(folder, LOCK.replace(/pred grant\[c: Client\] \{ some Free and/, 'pred grant[c: Client] {'));
  assert.is(prune(folder).rows[0].verdict, 'refuted');
});

test("a new line in a fact's block loses no proof, and a line that goes is named", () => {
  const model = (lines) =>
    `sig A, B, C in D {} sig D {}\nfact subsets {\n${lines.join('\n')}\n}\ncheck within { A in C }`;
  const folder = folderWith({ 'lock.als': model(['A in B', 'B in C']) });
  prune(folder);
  edit(folder, model(['lone D - C', 'B in C', 'A in B']));
  assert.ok(prune(folder).rows[0].kept);
  const refusal = (lines) => (
    edit(folder, model(lines)),
    slotcert(folder, 'verify', 'p', '--source', 'lock.als').stdout
  );
  assert.match(refusal(['A in B']), 'assumes `B in C`, which the model no longer says');
  assert.match(refusal(['A in B', 'B in C + D']), 'fact subsets (line 4)');
});

test('induct gives the run that breaks a false candidate, and a row for scripts', () => {
  const folder = folderWith({ 'lock.als': `${LOCK}pred hope { no Holding }` });
  const { status, stdout } = slotcert(folder, 'induct', 'lock.als', '--invariant', 'hope');
  assert.is(status, 1);
  assert.match(stdout, /\(2\) is false in this run:\n[^]*state 2, after take\[c = Client\$\d\]/);
  const [row] = slotcert(folder, 'induct', 'lock.als', '--invariant', 'hope', '--json').rows;
  assert.equal(
    [row.verdict, row.events, row.conjuncts[1], row.untrue.length],
    [
      'not-inductive',
      ['idle', 'grant', 'take', 'release'],
      { conjunct: 'hope', initially: 'keeps', events: ['keeps', 'keeps', 'breaks', 'keeps'] },
      1,
    ],
  );
});

test('induct says why it has nothing to show', () => {
  const folder = folderWith({ 'two.als': `${LOCK}check other { no none }`, 'bad.als': 'sig {' });
  for (const [args, message] of [
    [['two.als'], 'name a check with --check; the model has exclusive, other'],
    [['two.als', '--check', 'other'], 'other is no claim about every state of a design'],
    [['two.als', '--check', 'exclusive', '--invariant', 'idle'], 'is not about one state'],
    [['bad.als'], 'bad.als:1:5'],
    [['absent.als'], 'absent.als: error'],
  ]) {
    const { status, stderr } = slotcert(folder, 'induct', ...args);
    assert.is(status, 3);
    assert.match(stderr, message);
  }
});

test('the hint using makes lemmas of other checks, and must name some', () => {
  const lemma =
    'check apart { always (lone Granted + Holding and no Granted & Holding and (no Free or no Granted + Holding)) }\n';
  const hinted = (name) => LOCK.replace(/^check/m, `${lemma}-- slotcert: using ${name}\ncheck`);
  const folder = folderWith({
    'good.als': hinted('apart'),
    'bad.als': hinted('absent'),
    'own.als': hinted('exclusive'),
  });
  assert.is(slotcert(folder, 'induct', 'good.als', '--check', 'exclusive').status, 0);
  assert.match(
    slotcert(folder, 'prove', 'bad.als').stdout,
    /bad.als:15:20: .*no other check is named absent/,
  );
  assert.is(slotcert(folder, 'prove', 'own.als').status, 3);
});

test.run();
