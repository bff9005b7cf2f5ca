import { test } from 'uvu';
import * as assert from 'uvu/assert';
import { loadModel } from '../../../../src/alloy/frontend/load.js';
import { Prover } from '../../../../src/alloy/prove/decide.js';
import { targetedPairs } from '../../../bench/support/pairs.js';
import { decided, provable, prover } from '../../claims.js';

const model = 'sig A { r, s: set A } sig B, C in A {} var sig V in A {}';
const rewrites = (formula, options = {}) =>
  prover(model, formula, options).byRewriting('paper') !== undefined;
const [P, Q] = ['some B', 'some C'];

const rules = {
  '004 beta': ['(let x = B | x in C) iff B in C', '(let f = some B | f and some C) iff (some C and some B)'],
  '005 branches': [
    `(not (${P} implies ${Q})) iff (${P} and not ${Q})`,
    `(not (${P} iff ${Q})) iff ((${P} and not ${Q}) or (${Q} and not ${P}))`,
  ],
  '006 NNF': [`(not not ${P}) iff ${P}`, `(not (${P} or ${Q} or no r)) iff (no B and no C and some r)`],
  '007 atomic duals': ['(not B = C) iff B != C', '(not #B >= #C) iff #B < #C', '(not no B) iff some B'],
  '008 temporal duals': [
    '(not eventually some V) iff always no V',
    'always ((not once some V) iff historically no V) iff always ((not once some V) iff not once some V)',
    `(not (some V releases ${P})) iff (no V until no B)`,
    `(not (some V since ${P})) iff (no V triggered no B)`,
  ],
  '009 quantifier negation': [
    '(not no x: B | x in C) iff (some x: B | x in C)',
    '(not not one x: B | x in C) iff (one y: B | y in C)',
  ],
  '010 empty domains': [
    'all x: none | x in B',
    'not some x: none | x in B',
    'no x: none | x in B',
    'not one x: none | x in B',
    'lone x: none | x in B',
  ],
  '011 constant bodies': [
    'all x: B | {}',
    'not some x: B | not {}',
    'no x: B | not {}',
    'not one x: B | not {}',
    'lone x: B | not {}',
  ],
  '012 prenexing and guards': [
    `((all x: B | x in C) or some r) iff (all x: B | x in C or some r)`,
    '(some x: B | some x.r) iff (some x: A | x in B and some x.r)',
  ],
  '013 blocks': ['(some x: B, y: C, z: A | x->y + y->z in r) iff (some z: A, y: C, x: B | y->z + x->y in r)'],
  '014 operator laws': ['B & (C & B) = C & B', '(B = C) iff (C = B)', 'disj[B, C, A.r] iff disj[A.r, B, C]'],
  '015 integers': ['mul[mul[#B, #C], #r] = mul[#r, mul[#C, #B]]'],
  '016, 017 local saturation': [`${P} or not ${P}`, 'not (B = C and C != B)', `(${P} and {}) iff ${P}`],
  '018 relations': ['B + none = B', 'no B & none', 'none in none', 'all x: B | x not in none'],
  '019 implication': [`not {} implies ${P}`, `${P} implies {}`, `(${P} implies not {}) iff no B`],
};
for (const [rule, formulas] of Object.entries(rules)) {
  test(`rule ${rule}`, () => formulas.forEach((formula) => assert.ok(rewrites(formula), formula)));
}

const algebra = [
  'A & B = B',
  '(all x: B | x in C) iff B in C',
  '(all x: B | x not in C) iff no B & C',
  '(no B - C) iff B in C',
  '(no B + C) iff (no B and no C)',
  '(all x: B | one x.r and lone x.s) iff ((all x: B | one x.r) and (all y: B | lone y.s))',
  'B.(r.s) = B.r.s',
  'B->(C->A) = (B->C)->A',
  '(all x: B, y: C | x->y not in r) iff no r.C & B',
  '(all x: B | x.r in C) iff B.r in C',
  '(all x, y: B | x = y) iff lone B',
  '(some B and lone B) iff one B',
  '(B in C and C in B) iff B = C',
  'B.r + C.r = (C + B).r',
  '{ x: B | x not in C } = B - C',
  "(all x: V | after x in V) iff V in V'",
];
for (const formula of algebra) test(`algebra: ${formula}`, () => assert.ok(rewrites(formula)));

test("the appendix's rules alone fold no variable", () => {
  assert.not(prover(model, algebra[1]).byRewriting('appendix'));
  assert.ok(prover(model, rules['012 prenexing and guards'][1]).byRewriting('appendix'));
});

test('a signature is dropped only where it holds the other side', () => {
  for (const formula of ['B & C = B', 'A.r & B = A.r', "V' & V = V'", '(some B.r) iff some r', 'B <: r = r'])
    assert.not(rewrites(formula), formula);
});

test("the paper's four invalid probes are not proved, and are refuted", () => {
  const probes = [
    '(all x: A | let y = x.r | all x: A | x in y) iff (all x: A | x in x.r)',
    '{ x, y: A | y in x.r } = { y, x: A | y in x.r }',
    '(all B: A | B in C) iff B in C',
    `(always (some V implies V in B)) iff (always some V implies always V in B)`,
  ];
  for (const probe of probes) {
    assert.not(provable(model, probe), probe);
    assert.is(decided(model, probe).verdict, 'refuted', probe);
  }
});

test("the paper's overflow counterexample: addition is flat only when it wraps", () => {
  const reassociated = 'plus[plus[7, 1], -1] = plus[7, plus[1, -1]]';
  assert.ok(rewrites(reassociated));
  assert.not(provable(model, reassociated, { ints: 'no-overflow' }));
  assert.ok(rewrites('plus[#B, #C] = plus[#C, #B]', { ints: 'no-overflow' }));
});

test('a guard is dropped only where the declarations imply it', () => {
  assert.not(rewrites('(all x: A, y: x.r | y in C) iff (all x: A, y: B | y in x.r implies y in C)'));
});

test('a seeded sample of the targeted pairs is proved by rewriting', () => {
  for (const { text } of targetedPairs(4, 7)) {
    const pair = loadModel('pair.als', text);
    assert.ok(new Prover(pair, pair.commands[0], {}).byRewriting('paper'), text);
  }
});

test.run();
