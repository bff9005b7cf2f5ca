import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { test } from 'uvu';
import * as assert from 'uvu/assert';
import { folderWith, slotcert } from './folder.js';

const MODEL = `sig Node { link: lone Node }
fact noLoop { no iden & link }
fact harmless { Node in univ }
pred list[head: Node] { Node in head.*link and no iden & ^link }
run list for 3
run loop { some n: Node | n in n.link }
run none_ { some n: Node | n in n.link } expect 0
run surprise { some Node } expect 0
`;
const run = (...flags) => slotcert(folderWith({ 'm.als': MODEL }), 'run', 'm.als', ...flags);

test('a run passes if it has an instance, or with `expect 0` if it has none', () => {
  const outcomes = ['list', 'loop', 'none_', 'surprise'].map((name) => run('--command', name, '--json'));
  assert.equal(
    outcomes.map(({ rows: [{ verdict }], status }) => [verdict, status]),
    [
      ['instance', 0],
      ['no-instance', 1],
      ['no-instance', 0],
      ['instance', 1],
    ],
  );
  assert.equal(
    outcomes[1].rows[0].conflict.map(({ label }) => label),
    ['fact noLoop', 'run loop'],
  );
});

test('--count gives the lists of one, two and three nodes, and says that there is no other', () => {
  const [row] = run(
    '--command',
    'list',
    '--count',
    '9',
    '--eval',
    '#link',
    '--eval',
    'no link',
    '--json',
  ).rows;
  assert.equal(
    [row, ...row.others].map(({ values }) => values.flatMap((one) => one.values)),
    [
      [0, true],
      [1, false],
      [2, false],
    ],
  );
  assert.equal([row.exhausted, row.variables], [true, [{ name: 'head', tuples: [['Node$0']] }]]);
});

test('the pictures and the XML are those of a counterexample', () => {
  const folder = folderWith({ 'm.als': MODEL });
  slotcert(folder, 'run', 'm.als', '--command', 'list', '--count', '2', '--html', 'r.html', '--xml', 'x');
  assert.match(readFileSync(join(folder, 'r.html'), 'utf8'), /<title>slotcert run<[^]*list \(2\)[^]*<svg/);
  assert.match(readFileSync(join(folder, 'x/m.list.run.2.xml'), 'utf8'), 'command="Run list');
});

test('a faulty name or expression is an error that says which', () => {
  for (const [flags, message] of [
    [['--command', 'lost'], 'no run is named lost; the model has list, loop, none_, surprise'],
    [['--eval', 'Nod'], '--eval Nod: the name "Nod" cannot be found'],
    [['--eval', 'no Node } fact { some Node'], 'it must be one expression'],
  ]) {
    const { status, rows } = run(...flags, '--json');
    assert.is(status, 3);
    assert.match(rows[0].message, message);
  }
});

test('an ambiguous relation is called so, and not a bad formula', () => {
  const folder = folderWith({ 'm.als': 'sig Node { next: one Node } run {}' });
  assert.match(slotcert(folder, 'run', 'm.als', '--eval', 'next.next').stdout, 'is ambiguous');
});

test('prove --eval gives a value in each state of a counterexample', () => {
  const args = ['test/liveness/semaphore.als', '--check', 'weaklyFair', '--eval', '#Trying', '--json'];
  assert.equal(slotcert('.', 'prove', ...args).rows[0].values, [
    { expression: '#Trying', values: [0, 1, 2, 1] },
  ]);
});

test('a check that says nothing fails only under --strict, and parse has the warnings about types', () => {
  const file = 'test/faults/warnings/disjoint-types-no-warning.als';
  assert.equal(
    [[], ['--strict']].map((flags) => slotcert('.', 'prove', file, ...flags).status),
    [0, 1],
  );
  const { status, rows } = slotcert('.', 'parse', file, '--json');
  assert.equal([status, rows[0].warnings.map((one) => /^line (\d+)/.exec(one)[1])], [0, ['5', '6', '7']]);
});

test.run();
