// The table of statuses in docs/verify.md, row by row, and who chooses the integers.
import { cpSync, existsSync, mkdirSync, readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { test } from 'uvu';
import * as assert from 'uvu/assert';
import { folderWith, slotcert } from './folder.js';

const fault = (name) => readFileSync(`test/faults/gate/${name}.als`, 'utf8');
const BOUNDED = '\n-- slotcert: bounded\n';
// The theory has no relations of so many columns.
const UNGROUNDED = `sig A {} ${BOUNDED} check { lone A->A->A->A->A->A->A } for 1`;

function project(text) {
  const folder = folderWith({ 'm.als': text });
  mkdirSync(join(folder, 'p'));
  return {
    folder,
    prove: (...flags) => slotcert(folder, 'prove', 'm.als', '--out', 'p', '--json', ...flags),
    gate: (...flags) =>
      slotcert(folder, 'verify', 'p', '--source', 'm.als', '--complete', '--json', ...flags),
  };
}

for (const [what, text, verdicts, statuses, codes] of [
  ['facts with no instance', fault('contradictory'), ['proved'], [1, 1, 1], ['vacuous']],
  [
    'a bounded check with such facts',
    `sig A {} fact { #A = 2 } ${BOUNDED} check { some A } for 1`,
    ['proved'],
    [1, 1, 1],
    ['vacuous'],
  ],
  [
    'expect 1, and a clear scope',
    'sig A {} check { lone A } for 1 expect 1',
    ['unknown'],
    [1, 1, 1],
    ['unexpected'],
  ],
  ['expect 1, and a counterexample', 'sig A {} check { lone A } expect 1', ['refuted'], [1, 0, 0], []],
  [
    'marked checks edited into false ones',
    fault('excused-and-false'),
    ['refuted', 'proved'],
    [1, 1, 1],
    ['refuted', 'unexpected'],
  ],
  ['a bundle', 'sig A {} check { A in univ }', ['proved'], [0, 0, 0], []],
  ['bounded, and a bundle for its scope', fault('excused-and-true'), ['proved'], [0, 0, 0], []],
  ['bounded, and a clear scope with no bundle', UNGROUNDED, ['bounded'], [0, 0, 0], []],
  ['any other', 'sig A {} check { lone A } for 1', ['unknown'], [2, 2, 1], ['no-bundle']],
  [
    'bounded, with traces of any length',
    `var sig A {} ${BOUNDED} check { always lone A } for 1 but 1.. steps`,
    ['unknown'],
    [2, 2, 2],
    ['unfinished'],
  ],
  [
    'bounded, with a meaning in doubt',
    `${BOUNDED} check { #0 >= 1 }`,
    ['unknown'],
    [2, 2, 2],
    ['unfinished'],
  ],
]) {
  test(`the statuses of ${what}`, () => {
    const { prove, gate } = project(text);
    const runs = [prove(), prove('--strict'), gate()];
    assert.equal(
      runs[0].rows.map(({ verdict }) => verdict),
      verdicts,
    );
    assert.equal(
      runs.map(({ status }) => status),
      statuses,
    );
    assert.equal(
      runs[2].rows.flatMap(({ code }) => code ?? []),
      codes,
    );
  });
}

test('facts with no finite instance never pass', () => {
  const { prove, gate } = project(fault('no-finite-instance'));
  for (const { status } of [prove(), gate()]) assert.ok([1, 2].includes(status));
});

test('the facts that conflict are named, and no others', () => {
  const { prove, gate } = project(
    'sig A {} sig B {}\nfact idle { lone B }\nfact few { lone A }\nfact other { some B }\nfact many { not lone A }\ncheck { A in univ }',
  );
  const conflict = [
    { label: 'fact few', file: 'm.als', line: 3 },
    { label: 'fact many', file: 'm.als', line: 5 },
  ];
  assert.equal([prove().rows[0].conflict, gate().rows[1].conflict], [conflict, conflict]);
});

test('the source or the caller chooses the integers, and never the bundle', () => {
  const { folder, prove, gate } = project(fault('unbounded-bundle'));
  assert.is(prove('--ints', 'unbounded').status, 0);
  assert.equal([gate().status, gate('--ints', 'unbounded').status], [1, 0]);
  assert.match(
    gate().rows[0].message,
    'the bundle is about unbounded integers, and counted has modular ones',
  );

  const edit = (hint) =>
    writeFileSync(join(folder, 'm.als'), fault('unbounded-bundle').replace('check', `${hint}\ncheck`));
  edit('-- slotcert: ints unbounded');
  assert.equal(
    [gate().status, gate('--ints', 'modular').status, prove('--prune').rows[0].kept],
    [0, 1, true],
  );
  edit('');
  assert.equal(
    [prove('--prune').rows[0].verdict, existsSync(join(folder, 'p/m.counted.json'))],
    ['refuted', false],
  );
});

test('the hint bounded grants the bounds of the scope, and claims nothing beyond it', () => {
  const { prove, gate } = project(fault('excused-and-true'));
  for (const flags of [
    ['--scope', '3'],
    ['--assume-scope', 'all'],
  ])
    assert.equal(prove(...flags).rows[0].assumes, ['at most 1 A']);
  assert.equal([gate().status, gate().rows[0].assumes], [0, ['at most 1 A']]);
});

test('a stated invariant is used where small instances are hard to find, and a wrong one is reported', () => {
  const text = readFileSync('test/faults/unproved/invariant-dropped.als', 'utf8');
  const hinted = text.replace('check safe', '-- slotcert: invariant inv\ncheck safe');
  assert.is(project(text).prove('--invariant', 'inv').rows[0].verdict, 'proved');
  assert.is(project(hinted).prove().rows[0].verdict, 'proved');
  const [{ reason }] = project(hinted.replace('and (no Waved or no Inside)', '')).prove().rows;
  assert.match(reason, 'no small instance could test the stated invariant');
});

test('an equivalence has the widest integers of the model, in prove and in verify', () => {
  const folder = folderWith({});
  cpSync('test/faults/grade/bit-width/teacher.als', join(folder, 'm.als'));
  const prove = () =>
    slotcert(folder, 'prove', 'm.als', '--left', 'adult', '--right', 'wrong', '--json').rows[0];
  assert.equal([prove().verdict, prove().counterexample.instance.bitWidth], ['refuted', 7]);
  writeFileSync(join(folder, 'm.als'), readFileSync(join(folder, 'm.als'), 'utf8').replace(/check.*/, ''));
  assert.equal([prove().verdict, prove().counterexample.instance.bitWidth], ['refuted', 6]);

  const model = (width) =>
    `pred small { all n: Int | n < 7 or n = 7 } pred always_ {} run {} for ${width} Int`;
  writeFileSync(join(folder, 'm.als'), model(4));
  slotcert(folder, 'prove', 'm.als', '--left', 'small', '--right', 'always_', '--out', 'p');
  const verify = () => slotcert(folder, 'verify', 'p', '--source', 'm.als').status;
  assert.is(verify(), 0);
  writeFileSync(join(folder, 'm.als'), model(5));
  assert.is(verify(), 1);
});

test('the report is green only for a check that passes, and says how the run ended', () => {
  const folder = folderWith({
    'vacuous.als': fault('contradictory'),
    'expected.als': 'sig A {} check { lone A } expect 1',
  });
  const report = (...args) => {
    slotcert(folder, 'prove', ...args, '--html', 'r.html');
    const body = readFileSync(join(folder, 'r.html'), 'utf8').split('<body>')[1];
    return [
      /The run (\w+)/.exec(body)![1],
      ...new Set(Array.from(body.matchAll(/class="verdict (\w+)"/g), ([, kind]) => kind)),
    ];
  };
  assert.equal(report('vacuous.als'), ['failed', 'failed']);
  assert.equal(report('expected.als', '--strict'), ['passed', 'expected']);
});

test.run();
