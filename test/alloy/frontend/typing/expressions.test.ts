// Names, overloads, casts and sugar. The expected meanings were observed in the Alloy Analyzer 6.2.
import { test } from 'uvu';
import * as assert from 'uvu/assert';
import { formulaOf, printed, refusal, SIGNATURES, tree } from '../../support.js';

const OVERLOADS = `open util/ordering[A] as oa open util/ordering[D] as od
  sig A { f: set A } sig D { f: set D }
  fun u[x: A]: set A { x } fun u[x: D]: set D { x } pred A.q[y: D] { some this } fun image[r: univ -> univ]: univ.r { univ.r }
  let twice[x] = x + x let holds[p, x] { p[x, D] }`;

const MEANINGS = [
  ['some D.f', '(some (join D D<:f))'],
  ['A -> A in f', '(in (product A A) A<:f)'],
  ['some A.^f', '(some (join A (closure A<:f)))'],
  ['some D <: f', '(some D<:f)'],
  ['some image[A <: f].f', '(some (join (image! A<:f) A<:f))'],
  ['some first.next & D', '(some (intersection (join od/first od/next) D))'],
  ['some 1.next', '(some (join (toAtom 1) intNext))'],
  ['A.q[D.u]', '(q! A (u! D))'],
  ['all f: A, A: D | some f.@f + @A + A', '(all f:A A:D (some (union (union (join ?f A<:f) A) ?A)))'],
  ['some Int.f', '(some none)'],
  ['holds[q, A.twice]', '(q! (union A A) D)'],
];
for (const [text, expected] of MEANINGS) {
  test(`resolves ${text}`, () => assert.is(tree(formulaOf(text, OVERLOADS)), expected));
}

test('an overload is chosen by the type of its argument', () => {
  const { callee } = formulaOf('some u[D]', OVERLOADS).args[0];
  assert.is(callee.declarations[0].domain.relation.name, 'D');
});

test('a macro captures no variable', () => {
  const outer = formulaOf('all x: A | m[x]', `${SIGNATURES} let m[y] = some x: A | x = y`);
  const [inner, argument] = outer.body.body.args;
  assert.is(argument.variable, outer.declarations[0].variables[0]);
  assert.is(inner.variable, outer.body.declarations[0].variables[0]);
});

const CASTS = [
  ['#A = 1', '(intEqual (count A) 1)'],
  ['A.n = 1', '(equal (join A n) (toAtom 1))'],
  ['A.n.plus[1].gt[#A]', '(greater (plus (toInteger (join A n)) 1) (count A))'],
  ['1 + 2 > 0', '(greater (toInteger (union (toAtom 1) (toAtom 2))) 0)'],
  ['let k = 3 | k > 0', '(let k 3 (greater ?k 0))'],
  ['(sum x: A | x.n) = 0', '(intEqual (sum x:A (toInteger (join ?x n))) 0)'],
  ['(no A => #A else A.n) = 1', '(intEqual (if (no A) (count A) (toInteger (join A n))) 1)'],
  ['(no A => 2 else A.n) = 1', '(equal (if (no A) (toAtom 2) (join A n)) (toAtom 1))'],
  ['some 0-8', '(some (if (intEqual 8 minInt) (toAtom minInt) (difference (toAtom 0) (toAtom 8))))'],
];
for (const [text, expected] of CASTS)
  test(`casts in ${text}`, () => assert.is(tree(formulaOf(text)), expected));

const SUGAR = [
  ['B in (lone A)', 'B in A and lone B'],
  ['f in B lone -> some C', 'f in B -> C and (all x: B | some x.f) and all y: C | lone f.y'],
  ['g in (B -> C) -> one A', 'g in (B -> C) -> A and all x1: B, x2: C | one x2.(x1.g)'],
  ['g in f -> one A', 'g in f -> A and all x1: univ, x2: univ | x1 -> x2 in f implies one x2.(x1.g)'],
  ['g in A -> B -> lone C', 'g in A -> B -> C and all x: A | all x1: B | lone x1.(x.g)'],
  ['f in { A one -> A }', 'f in A -> A'],
  ['some s: lone A | no s', 'some s: lone A | no s'],
  ['some r: A -> one B | no r', 'some r: A -> B | (all x: A | one x.r) and no r'],
];
for (const [text, expected] of SUGAR) test(`spells out ${text}`, () => assert.is(printed(text), expected));

const FAULTS = [
  ['some f', 'type', /ambiguous: it may be field A <: f or field D <: f/],
  ['f in A -> A', 'type', /ambiguous/],
  ['some u[1]', 'type', /u takes \[x: \{A\}\], and got \{Int\}/],
  ['some A.A', 'type', /needs a relation on at least one side/],
  ['A', 'type', /expected a formula/],
  ['univ > 1', 'type', /expected an integer/],
  ['some A in A', 'type', /expected a set or relation/],
  ['some { x: set A | no x }', 'type', /single atoms/],
  ['some twice', 'type', /the macro takes 1/],
  ['A -> A !in A one -> A', 'syntax', /multiplicity/],
  ['some nothing', 'syntax', /"nothing" cannot be found/],
];
for (const [text, kind, message] of FAULTS) {
  test(`refuses ${text}`, () => {
    const error = refusal(`${OVERLOADS} pred p { ${text} }`);
    assert.is(error.kind, kind);
    assert.match(error.message, message);
  });
}

test.run();
