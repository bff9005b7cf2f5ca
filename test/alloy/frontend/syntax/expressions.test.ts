// The expected trees and refusals were observed in the Alloy Analyzer 6.2.
import { test } from 'uvu';
import * as assert from 'uvu/assert';
import { formulaOf, refusal, SIGNATURES, tree } from '../../support.js';

const TREES = [
  ['no A or no B and no C', '(or (no A) (and (no B) (no C)))'],
  ['no A or no B => no C iff no V', '(or (no A) (iff (implies (no B) (no C)) (no V)))'],
  ['no A => no B => no C else no V', '(implies (no A) (if (no B) (no C) (no V)))'],
  ['no A => no B else no C => no V else no A', '(if (no A) (no B) (if (no C) (no V) (no A)))'],
  ['no A or no B => no C else no V or no A', '(or (or (no A) (if (no B) (no C) (no V))) (no A))'],
  ['not A in B and A ! = B', '(and (not (in A B)) (not (equal A B)))'],
  ['no A; no B or no C; no V', '(and (no A) (after (and (or (no B) (no C)) (after (no V)))))'],
  ['all x: A | no x; no B', '(and (all x:A (no ?x)) (after (no B)))'],
  ['no A and all x: A | no x or no B', '(and (no A) (all x:A (or (no ?x) (no B))))'],
  ['all x: A { no x } no B', '(and (all x:A (no ?x)) (no B))'],
  ['not no A until always no B since no C', '(since (until (not (no A)) (always (no B))) (no C))'],
  [
    '#A & B + #f ++ f in n[A]',
    '(in (union (toAtom (count (intersection A B))) (toAtom (count (override f f)))) (join A n))',
  ],
  ['some A <: f :> B', '(some (domainRestriction A (rangeRestriction f B)))'],
  ['some A -> B -> C & g', '(some (intersection (product A (product B C)) g))'],
  ['some A.g[B].f', '(some (join (join B (join A g)) f))'],
  ['some g[A, B]', '(some (join B (join A g)))'],
  ["some ~h'.h'", '(some (join (prime (transpose h)) (prime h)))'],
  ['some A.n -1', '(some (difference (join A n) (toAtom 1)))'],
  ['- 2 =< 0x1F', '(lessEqual -2 31)'],
  ['1 fun/add 2 fun/mul 3 << 1 !> 0', '(not (greater (shiftLeft (plus 1 (mul 2 3)) 1) 0))'],
  ['A.n.sum = int A.n', '(intEqual (toInteger (join A n)) (toInteger (join A n)))'],
  ['A.disj[B, C]', '(disjoint A B C)'],
  ['some { disj x, y: A }', '(some (comprehension disj x,y:A true))'],
  ['let x = A, y = x { no y }', '(let x A (let y ?x (no ?y)))'],
  ['some A::f // a\r no B -- b\r\n /* c */ {}', '(and (some (join A f)) (no B) true)'],
];
for (const [text, expected] of TREES) test(`reads ${text}`, () => assert.is(tree(formulaOf(text)), expected));

const REFUSED = [
  'no A or no B and all x: A | no x',
  'no A and not all x: A | no x',
  'no A => all x: A | no x else no B',
  'all x: A { no x } and no B',
  '1 = sum x: A | 1',
  'some some A',
  'all steps: A | no steps',
  'A in set B',
  'some A & #B',
  "some h[V]'",
  "some (n' -1)",
  'some ""',
  '1 = 2A',
  'A ≠ B',
];
for (const text of REFUSED) {
  test(`refuses ${text}`, () => assert.is(refusal(`${SIGNATURES} pred p { ${text} }`).kind, 'syntax'));
}

test("a span leaves out a node's own parentheses and takes in those of its operands", () => {
  const formula = '((A + B).(f) !in (C)) or (all x: (A) | (x.f[g] in f))';
  const text = `${SIGNATURES} pred p { ${formula} }`;
  const texts = (expr) => [
    text.slice(expr.span.start, expr.span.end),
    ...(expr.args ?? (expr.body ? [expr.body] : [])).flatMap(texts),
  ];
  assert.equal(texts(formulaOf(formula)), [
    formula,
    ...['(A + B).(f) !in (C)', '(A + B).(f) !in (C)', '(A + B).(f)', 'A + B', 'A', 'B', 'f', 'C'],
    ...['all x: (A) | (x.f[g] in f)', 'x.f[g] in f', 'x.f[g]', 'g', 'x.f', 'x', 'f', 'f'],
  ]);
});

test.run();
