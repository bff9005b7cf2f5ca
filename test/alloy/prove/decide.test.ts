import { readFileSync } from 'node:fs';
import { test } from 'uvu';
import * as assert from 'uvu/assert';
import { loadModel } from '../../../src/alloy/frontend/load.js';
import { matchSource } from '../../../src/alloy/frontend/source.js';
import { claimsOf, decide, Prover } from '../../../src/alloy/prove/decide.js';
import { verify } from '../../../src/checker/index.js';
import { checkedAlloyTheory } from '../../../src/documents/alloy-theory.js';
import { decided, prover } from '../claims.js';

const read = (name) => readFileSync(new URL(`../../cases/${name}`, import.meta.url), 'utf8');
const cases = read('expected.tsv')
  .trim()
  .split('\n')
  .map((line) => line.split('\t'))
  .map(([file, check, expected]) => {
    const model = loadModel(file, read(file));
    return { file, check, expected, model, command: claimsOf(model, { check })[0] };
  });

test('every case that holds is proved, and its bundle verifies against the source', () => {
  for (const { check, model, command } of cases.filter(({ expected }) => expected === 'holds')) {
    const { verdict, bundle } = decide(model, command);
    assert.is(verdict, 'proved', check);
    const document = JSON.parse(bundle);
    const { statement } = verify(document, [checkedAlloyTheory()]);
    assert.equal(matchSource(checkedAlloyTheory(), model, statement, document.origin), {
      matches: true,
      check,
      ints: 'modular',
    });
  }
});

// `decide` refutes these before it tries a proof, so the provers are asked directly.
test('no prover proves a case that has a counterexample', () => {
  for (const { check, model, command } of cases.filter(({ expected }) => expected === 'counterexample')) {
    const attempts = new Prover(model, command, {});
    assert.is(
      attempts.byRewriting('paper') ?? attempts.byRewriting('unfolding') ?? attempts.bySearch(100_000),
      undefined,
      check,
    );
  }
});

test("rewriting alone proves the paper's rules", () => {
  for (const { check, model, command } of cases.filter(({ file }) => file === 'paper-rules.als')) {
    assert.is(decide(model, command, { rewriteOnly: true }).verdict, 'proved', check);
  }
});

test('the same claim gives the same bytes, whatever came before', () => {
  const { model, command } = cases.find(({ check }) => check === 'onePoint');
  const first = decide(model, command).bundle;
  decided('sig A { r: set A }', 'no iden & ^r implies no iden & r');
  assert.is(decide(model, command).bundle, first);
});

test('contradictory facts prove anything, with a warning', () => {
  assert.match(decided('sig A, B {} fact { some A } fact { no A }', 'some B').warnings[0], 'contradict');
  assert.equal(decided('sig A {} fact { some A }', 'some A').warnings, []);
});

test('what has no term is unknown, and named', () => {
  const wide = decided('sig A { r: A -> A -> A -> A -> A -> A }', 'r in r + r');
  assert.equal([wide.verdict, wide.cause], ['unknown', 'unsupported']);
  assert.match(wide.reason, 'arity 7');
  assert.match(decided('sig A {} pred p { some A or p }', 'p or not p').reason, 'recursion, in p');
});

test('relations of arity 6 have proofs, but no quantifier over them', () => {
  const model = 'sig A { var r: A -> A -> A -> A -> A }';
  assert.is(decided(model, "always (r' = r implies after r in r + r.iden)", {}, 'for 1').verdict, 'proved');
  assert.throws(() => prover(model, 'all s: r | s in r'), /a quantifier over relations of arity 6/);
});

test('a fact without a term is left out, and the rest still serves', () => {
  assert.is(
    decided('sig A { r: A -> A -> A -> A -> A -> A } fact { no r } fact { some A }', 'some A').verdict,
    'proved',
  );
});

test('calls that would double forty times over get an answer', () => {
  const doubling = (first, next) =>
    [first, ...Array.from({ length: 40 }, (_, i) => next(i + 1, i))].join('\n');
  const formulas = doubling('sig A {} pred p0 { some A }', (i, j) => `pred p${i} { p${j} and p${j} }`);
  assert.is(decided(formulas, 'p40 iff not no A + A').verdict, 'proved');
  const sets = doubling(
    'sig A { r: set A } fun f0[x: A]: A -> A { x.r -> A }',
    (i, j) => `fun f${i}[x: A]: A -> A { f${j}[x] + f${j}[x] }`,
  );
  assert.is(prover(sets, 'all x: A | #f40[x] = #f0[x]').byRewriting('paper'), undefined);
  assert.throws(() => prover(sets, 'all x: A | x.^(f40[x]) in A').bySearch(10_000), /this large/);
});

test('two predicates with parameters are compared on all arguments', () => {
  const model = loadModel(
    'm.als',
    'sig A { r: set A } pred p[a: A] { some a.r } pred q[b: A] { b in r.A } pred s[b: A] { b in A.r } pred t {}',
  );
  const verdict = (left, right) => decide(model, claimsOf(model, { left, right })[0]).verdict;
  assert.equal([verdict('p', 'q'), verdict('p', 's')], ['proved', 'refuted']);
  assert.throws(() => verdict('p', 't'), /same arities/);
  assert.throws(() => verdict('p', 'nowhere'), /no predicate is named nowhere; the model has p, q, s, t/);
});

test.run();
