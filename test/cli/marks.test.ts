// Ways in which `grade` could count a wrong answer as right.
import { test } from 'uvu';
import * as assert from 'uvu/assert';
import { folderWith, slotcert } from './folder.js';

const grade = (folder, ...args) => slotcert(folder, 'grade', ...args, '--json');
const verdicts = ({ rows }) => rows.map(({ verdict }) => verdict);
const file = (answer, { reference = 'no iden & r', more = '', check = 'ans <=> ref', scope = '' } = {}) =>
  `sig A { r: set A }\n${more}\npred ans { ${answer} }\npred ref { ${reference} }\ncheck correct { ${check} } ${scope}`;
const HONEST = { 'a.als': file('all a: A | a not in a.r'), 'b.als': file('some r') };

test("the integers are as wide as the reference's, and hold every literal", () => {
  const flags = ['--reference', 'teacher.als', '--pred', 'adult'];
  assert.equal(verdicts(grade('test/faults/grade/bit-width', 'class', ...flags)), ['refuted']);
  const adult = (bound) => `sig P { age: one Int } pred adult { all p: P | p.age ${bound} }`;
  const folder = folderWith({
    'teacher.als': adult('>= 2'),
    'c/a.als': adult('>= 18'),
    'c/b.als': adult('> 1'),
  });
  assert.equal(verdicts(grade(folder, 'c', ...flags)), ['refuted', 'proved']);
});

test('a file that calls the reference, edits the check or contradicts the facts is an error that says so', () => {
  const { rows } = grade('test/faults/grade', 'calls-reference');
  assert.equal(verdicts({ rows }), ['error', 'error', 'refuted', 'error']);
  assert.match(rows[0].message, 'calls the reference');
  assert.match(rows[1].message, /no instance.*line 2/);
  assert.match(rows[3].message, 'the check was edited');
});

for (const [what, text, message] of [
  ['calls it through another', file('via', { more: 'pred via { ref }' }), /calls the reference/],
  ['has the reference call it', file('some r', { reference: 'ans' }), /calls the answer/],
  ['edits the reference', file('some r', { reference: 'some r' }), /the check was edited: its reference/],
  ['does so and adds a signature', file('some r', { reference: 'some r', more: 'sig B {}' }), /was edited/],
  [
    'compares with its own copy',
    file('some r', { more: 'pred mine { some r }', check: 'ans <=> mine' }),
    /was edited/,
  ],
  ['narrows the integers', file('no r', { scope: 'for 3 but 1 Int' }), /integers have 1 bits/],
]) {
  test(`an answer that ${what} is an error`, () => {
    const { rows } = grade(folderWith({ ...HONEST, 'c.als': text }), '.');
    assert.equal(verdicts({ rows }), ['proved', 'refuted', 'error']);
    assert.match(rows[2].message, message);
  });
}

test('an answer under other facts is set apart with the difference, and is not counted as right', () => {
  const folder = folderWith({ ...HONEST, 'c.als': file('no r', { more: 'fact easy { no r }' }) });
  const { rows, stderr } = grade(folder, '.');
  assert.equal(verdicts({ rows }), ['proved', 'refuted', 'differs']);
  assert.match(rows[2].difference, 'those of ./a.als: it has fact easy (line 2)');
  assert.is.not(rows[2].group, rows[0].group);
  assert.match(stderr, '1 proved, 1 refuted, 1 set apart');
  // Of two as common, the one with fewer facts is the exercise.
  assert.equal(verdicts(grade(folder, 'c.als', 'a.als')), ['differs', 'proved']);
});

test('with --reference too, though the answer is judged by its facts', () => {
  const folder = folderWith({ ...HONEST, 'c.als': file('no iden & r', { more: 'sig B {}' }) });
  const { status, rows } = grade(folder, 'c.als', '--reference', 'a.als', '--pred', 'ans');
  assert.equal([status, rows[0].verdict], [2, 'differs']);
  assert.match(rows[0].difference, 'it has sig B');
});

test('each file is searched in its own scope', () => {
  assert.equal(verdicts(grade('test/faults/grade', 'shared-scope')), ['unknown', 'refuted']);
});

test.run();
