import { test } from 'uvu';
import * as assert from 'uvu/assert';
import { loadModel } from '../../../../src/alloy/frontend/load.js';
import { conjunctsOf } from '../../../../src/alloy/frontend/lowering/problem.js';
import { matchSource } from '../../../../src/alloy/frontend/source.js';
import { verify } from '../../../../src/checker/index.js';
import { checkedAlloyTheory } from '../../../../src/documents/alloy-theory.js';
import { decided, provable } from '../../claims.js';

test('a fact holds in the first state, a declaration in all', () => {
  assert.ok(provable('var sig A {} fact { no A }', 'no A'));
  assert.not(provable('var sig A {} fact { no A }', 'after no A'));
  assert.not(provable('sig A {} fact { not before some A or no A }', 'always not before some A'));
  assert.ok(provable('var one sig A {}', 'always some A'));
});

test('only a conjunction at the top of a fact, whose meaning is clear, is granted in parts', () => {
  const factOf = (text) => loadModel('m.als', `sig A, B {} fact { ${text} }`).facts[0];
  const both = factOf('some A and some B');
  assert.is(conjunctsOf(both).length, 2);
  assert.is(conjunctsOf({ ...both, formula: { ...both.formula, unclear: 'this' } }).length, 1);
  for (const text of ['some A or some B', 'not (some A and some B)'])
    assert.is(conjunctsOf(factOf(text)).length, 1, text);
});

test('an equivalence is about the first state only', () => {
  assert.ok(provable('var sig A {}', '(historically some A) iff some A'));
  assert.not(provable('var sig A {}', 'always ((historically some A) iff some A)'));
});

test('names that are operators of the theory, or hold odd characters, are only symbols', () => {
  assert.ok(provable('sig zero { start: set zero, at: set zero }', 'start & at in start'));
  assert.ok(provable('sig A { s: lone String }', 'A.s = "a (b), c" implies "a (b), c" in A.s'));
  assert.not(provable('sig A { s: lone String }', '"a b" = "a%20;b"'));
});

test('pred/totalOrder admits the empty order, except on plain relations', () => {
  const sets = 'sig A { n: set A } sig E, F in A {}';
  assert.ok(provable(`${sets} fact { pred/totalOrder[E, F, n] }`, 'some E and E <: n in E -> E'));
  assert.not(provable(`${sets} fact { pred/totalOrder[E, F, n] }`, 'n in E -> E'));
  assert.is(decided(sets, '(pred/totalOrder[E, F, n] or some A - A) implies some E').cause, 'unsupported');
  assert.ok(provable('sig E {} one sig O { f: set E, n: E -> E } { pred/totalOrder[E, f, n] }', 'some E'));
  assert.is(decided(sets, 'pred/totalOrder[E & A, F, n] implies some E').verdict, 'refuted');
  assert.not(
    provable('sig E {} sig O { f: set E, n: E -> E } { pred/totalOrder[E, f, n] }', 'some O implies some E'),
  );
  assert.not(
    provable(
      'sig E {} sig G extends E {} one sig O { f: set E, n: E -> E } { pred/totalOrder[E, f, n] }',
      'some E',
    ),
  );
  assert.is(
    decided(`${sets} pred p[e: set A] { pred/totalOrder[e, F, n] }`, 'p[E & A] implies some E').cause,
    'unsupported',
  );
});

test('a bundle matches its own source, and no source with another claim, other facts or another bit width', () => {
  const against = (bundle, text, origin = {}) => {
    const document = JSON.parse(bundle);
    const match = matchSource(
      checkedAlloyTheory(),
      loadModel('m.als', text),
      verify(document, [checkedAlloyTheory()]).statement,
      {
        ...document.origin,
        ...origin,
      },
    );
    return match.matches || match.at;
  };
  const { bundle } = decided('sig A, B {} fact { some A }', 'some A + B');
  assert.is(against(bundle, 'sig A, B, C {} fact { no C } fact { some A } check c { some A + B }'), true);
  assert.is(against(bundle, 'sig A, B {} fact { some A } check c { some B }'), '/claim');
  assert.is(against(bundle, 'sig A, B {} fact { some B } check c { some A + B }'), '/hypotheses/0');
  assert.is(against(bundle, 'sig A, B {} fact { some A } check d { some A + B }'), true);
  assert.is(against(bundle, 'var sig A, B {} fact { some A } check c { some A + B }'), '/claim');

  const sum = decided('', 'plus[3, 2] > 3').bundle;
  assert.is(against(sum, 'check c { plus[3, 2] > 3 }'), true);
  assert.match(against(sum, 'check c { plus[3, 2] > 3 } for 3 Int'), '/hypotheses/');
  const exact = decided('sig A {}', '#A > 0 iff some A', { ints: 'unbounded' }).bundle;
  assert.is(against(exact, 'sig A {} check c { #A > 0 iff some A }', { ints: 'modular' }), '/claim');
});

test.run();
