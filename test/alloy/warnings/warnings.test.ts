import { readFileSync } from 'node:fs';
import { test } from 'uvu';
import * as assert from 'uvu/assert';
import { loadModel } from '../../../src/alloy/frontend/load.js';
import { settle } from '../../../src/alloy/prove/settle.js';
import { warned } from '../../../src/alloy/warnings/checks.js';
import { typeWarningsOf } from '../../../src/alloy/warnings/text.js';

function outcomeOf(text, number = 0) {
  const model = loadModel('m.als', text);
  const check = model.commands.filter(({ kind }) => kind === 'check')[number];
  return warned(model, check, settle(model, check, {}));
}

for (const [file, number, warning, saysNothing] of [
  ['dead-event', 0, /^line 5, .*the event `enter` can never happen/, true],
  ['dead-premise', 0, /^line 4, .*the premise `wellFormed` has no instance/, true],
  ['disjoint-types-no-warning', 1, /^line 6, column 35: `d.owner` is always empty/, true],
  ['literal-wraps-unsaid', 0, /`20` does not fit the bit width 4, and is read as 4$/, undefined],
  ['prevent-overflows', 0, /holds only because a result wraps .*`plus\[i, 1\]`/, true],
  [
    'prevent-overflows',
    1,
    /`plus\[a.bal, 1\]` overflows here: 8 is read as -8.*Prevent overflows/,
    undefined,
  ],
])
  test(`faults/warnings/${file}, check ${number + 1}`, () => {
    const outcome = outcomeOf(readFileSync(`test/faults/warnings/${file}.als`, 'utf8'), number);
    assert.equal([outcome.warnings.length, outcome.saysNothing], [1, saysNothing]);
    assert.match(outcome.warnings[0], warning);
  });

for (const text of [
  readFileSync('bundles/lock.als', 'utf8'),
  'check { all a: Int | rem[mul[a, 2], 2] = 0 }',
  // A larger scope has the premise.
  'sig A {} check { (some disj a, b, c, d: A | a + b + c + d in A) implies some A } for 3',
  'sig A { r: set B } sig B {} sig C in A + B {} check { no C implies no C & A.r }',
])
  test(`no warning for ${text.slice(0, 60)}`, () => assert.equal(outcomeOf(text).warnings, []));

const STAGES = (guard) => `enum Stage { A, B, C, D, E, F, G, H }
one sig Job { var at: one Stage } var sig Done in Job {}
pred go { Job.at != H and Job.at' = Job.at.next and Done' = Done }
pred end { ${guard} and Done' = Job and at' = at }
pred undo { some Done and no Done and no Done' and at' = at }
pred idle { at' = at and Done' = Done }
fact { Job.at = A and no Done and always (go or end or undo or idle) }
check { always Done in Job } for 4 steps`;
const deadIn = (text) => outcomeOf(text).warnings.map((warning) => /event `(\w+)`/.exec(warning)[1]);

test('each dead event is named, and none that only lies deep', () => {
  assert.equal(deadIn(STAGES('Job.at = G')), ['undo']);
  assert.equal(deadIn(STAGES('no Job.at')), ['end', 'undo']);
});

test('a counterexample in which nothing overflows is preferred', () => {
  const { decision, warnings } = outcomeOf(
    'one sig A { n: one Int } check { plus[A.n, 7] > A.n and A.n != -5 }',
  );
  assert.equal([decision.counterexample.instance.relations.n, warnings], [[['A$0', '-5']], []]);
});

for (const [formula, warning] of [
  ['A - B = A', /takes nothing away/],
  ['some B <: f', /is always empty/],
  ['some ^f', /no step of which follows another/],
  ['A.f in A.f', /compares a value with itself/],
  ['all a, b: A | some a', /does not use `b`/],
  ['let x = A | some B', /does not use `x`/],
])
  test(`parse warns of ${formula}`, () => {
    const warnings = typeWarningsOf(loadModel('m.als', `sig A { f: set B } sig B {} pred p { ${formula} }`));
    assert.is(warnings.length, 1);
    assert.match(warnings[0].message, warning);
  });

test.run();
