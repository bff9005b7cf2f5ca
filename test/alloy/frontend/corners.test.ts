import { test } from 'uvu';
import * as assert from 'uvu/assert';
import { loadModel } from '../../../src/alloy/frontend/load.js';
import { Unsupported } from '../../../src/alloy/frontend/lowering/expressions.js';
import { Prover } from '../../../src/alloy/prove/decide.js';
import { settle } from '../../../src/alloy/prove/settle.js';
import { refute } from '../../../src/alloy/refute/refute.js';
import { NARROWED, PROVED, REFUTED, UNPROVED, UNREFUTED, WARNED } from './corners.js';

function checkOf(text) {
  const model = loadModel('m.als', text);
  return [model, model.commands[0]] as const;
}

const refutes = (text) => refute(...checkOf(text)).counterexample !== undefined;
const warningsOf = (text) => checkOf(text)[1].warnings;

function proves(text, steps = 20_000) {
  try {
    const prover = new Prover(...checkOf(text), {});
    return (prover.byRewriting('glance') ?? prover.bySearch(steps)) !== undefined;
  } catch (error) {
    if (error instanceof Unsupported) return false;
    throw error;
  }
}

for (const text of REFUTED)
  test(`refutes ${text}`, () => assert.equal([refutes(text), proves(text)], [true, false]));
for (const text of UNPROVED) test(`does not prove ${text}`, () => assert.not(proves(text)));
for (const text of PROVED)
  test(`proves ${text}`, () =>
    assert.equal([refutes(text), proves(text, 400_000), warningsOf(text)], [false, true, []]));
for (const text of UNREFUTED) test(`does not refute ${text}`, () => assert.not(refutes(text)));
for (const text of WARNED) {
  test(`warns of ${text}`, () => {
    assert.ok(refutes(text));
    assert.match(warningsOf(text).join(), 'the Analyzer cannot show');
  });
}

for (const text of NARROWED) {
  test(`neither refutes nor passes ${text}`, () => {
    const { decision, standing, warnings } = settle(...checkOf(text), {});
    assert.equal([decision.verdict, decision.cause, standing], ['unknown', 'narrowing', 'unknown']);
    assert.match(warnings.join(), 'the Analyzer cannot show');
  });
}

test('a narrowing fact costs no refutation that the Analyzer can show', () => {
  const text = 'var sig A, B {} fact { A = none } check { always (no A and no B) }';
  const { states } = settle(...checkOf(text), {}).decision.counterexample.instance.trace;
  assert.ok(states.every(({ A }) => A.length === 0) && states.some(({ B }) => B.length > 0));
});

for (const text of [
  'sig A {} pred p { before some A } check { not p }',
  'sig A {} { before some A } check { no A }',
  ...['releases', 'since', 'triggered'].map(
    (op) => `sig A, B {} pred p { no B ${op} no A } check { p iff no A }`,
  ),
]) {
  test(`where the Analyzer sees no time, it finds a counterexample to ${text}`, () => {
    assert.not(proves(text));
    assert.match(warningsOf(text)[0], 'a temporal operator behind a call or in a signature');
  });
}

test('a temporal operator that the Analyzer sees keeps its meaning', () => {
  assert.ok(proves('sig A {} check { not before some A }'));
  assert.ok(proves('var sig A {} pred p { before some A } check { not p }'));
});

test('an unclear expression costs only the checks that reach it their proof', () => {
  const other = 'check { no none } check { #3 > 2 }';
  assert.equal([proves(other), warningsOf(other)], [true, []]);
  assert.equal(warningsOf('check { #3 > 2 }'), [
    'the Analyzer may give another meaning to the count of a number',
  ]);
});

for (const [text, warning] of [
  ['enum E { a } check {} for 3 but 1 E', 'E is an enum'],
  ['sig A {} check {} for 2 A, 3 A', 'A has two scopes'],
  ['some sig A {} check {} for 0 A', 'its scope cannot be 0'],
  ['check {} for 2 Int, 2 seq', 'at most 1 elements'],
  ['pred p { always no none } check { p } for 3 steps', 'a static model'],
])
  test(`warns that the Analyzer will not run ${text}`, () => assert.match(warningsOf(text).join(), warning));

test.run();
