// Tutorial 5. Symbolic differentiation: integers, constant folding, an analysis, and division under a guard.
import { test } from 'uvu';
import * as assert from 'uvu/assert';
import { EGraph, Theory } from '../../src/api/index.js';

const binary = { ports: ['Real', 'Real'], type: 'Real' };
const unary = { ports: ['Real'], type: 'Real' };
const nonzero = (term) => ({ left: `(nonzero ${term})`, right: 'true' });

const calculus = Theory.declare({
  name: 'calculus',
  // This brings the type Int, and axioms from which each folded constant is derived.
  include: ['arithmetic'],
  types: ['Real', 'Bool'],
  operators: {
    // Where a Real is wanted, 3 now means (num 3).
    num: { ports: ['Int'], type: 'Real', literal: true },
    '+': binary,
    '*': binary,
    '/': binary,
    pow: { ports: ['Real', 'Int'], type: 'Real' },
    exp: unary,
    // (d {$x body} at) is the derivative of the body by $x, at a point. The binder says what the variable is.
    d: { ports: [{ form: 'bind', types: ['Real'], of: 'Real' }, 'Real'], type: 'Real' },
    nonzero: { ports: ['Real'], type: 'Bool' },
    true: { type: 'Bool' },
  },
  rules: {
    // One rule for each operator hands the work to the integers.
    foldSum: { left: '(+ (num ?a) (num ?b))', right: '(num (Int.add ?a ?b))' },
    foldProduct: { left: '(* (num ?a) (num ?b))', right: '(num (Int.mul ?a ?b))' },
    sumCommutes: { left: '(+ ?a ?b)', right: '(+ ?b ?a)' },
    productCommutes: { left: '(* ?a ?b)', right: '(* ?b ?a)' },
    gather: { left: '(* (num ?a) (* (num ?b) ?c))', right: '(* (num (Int.mul ?a ?b)) ?c)' },
    plusZero: { left: '(+ ?a 0)', right: '?a' },
    timesZero: { left: '(* ?a 0)', right: '0' },
    timesOne: { left: '(* ?a 1)', right: '?a' },
    firstPower: { left: '(pow ?a 1)', right: '?a' },

    // ?c is not applied to $x, so it cannot mention it: "x does not occur" takes no code.
    dConstant: { left: '(d {$x ?c} ?at)', right: '0' },
    dVariable: { left: '(d {$x $x} ?at)', right: '1' },
    dSum: {
      left: '(d {$x (+ (?f $x) (?g $x))} ?at)',
      right: '(+ (d {$x (?f $x)} ?at) (d {$x (?g $x)} ?at))',
    },
    dProduct: {
      left: '(d {$x (* (?f $x) (?g $x))} ?at)',
      right: '(+ (* (d {$x (?f $x)} ?at) (?g ?at)) (* (?f ?at) (d {$x (?g $x)} ?at)))',
    },
    dPower: {
      left: '(d {$x (pow (?f $x) ?n)} ?at)',
      right: '(* (* (num ?n) (pow (?f ?at) (Int.sub ?n 1))) (d {$x (?f $x)} ?at))',
      premises: [{ left: '(Int.less 0 ?n)', right: '1' }],
    },
    dExp: { left: '(d {$x (exp (?f $x))} ?at)', right: '(* (exp (?f ?at)) (d {$x (?f $x)} ?at))' },

    // The truth of this rule depends on its guard, so the guard is a premise, which the checker demands a proof of.
    cancel: { left: '(/ (* ?a ?b) ?b)', right: '?a', premises: [nonzero('?b')] },
    nonzeroInteger: { ...nonzero('(num ?n)'), premises: [{ left: '(Int.equal ?n 0)', right: '0' }] },
  },
});

const simplified = (text, graph = new EGraph(calculus)) => {
  const term = graph.add(text);
  // These rules never saturate: 0 = 5 * 0 = 5 * (5 * 0), and each of those gathers a new constant.
  assert.equal(graph.saturate({ limits: { rounds: 10 } }).warnings, []);
  const best = graph.extract(term).term;
  // The checker has accepted every bundle that `certify` returns.
  return { best, ...JSON.parse(graph.certify(term, best).bundle) };
};

test('constants fold, by derivations and with no hypothesis', () => {
  const { best, theory, hypotheses } = simplified('(* (+ 1 2) (+ 20 -6))');
  assert.is(best.integer, 42n);
  assert.ok(theory.axioms.includes('Int.mulOdd'));
  assert.equal(hypotheses, []);
});

test('the derivative of 5x³ + 7x + y is 15x² + 7', () => {
  const graph = new EGraph(calculus);
  const { best } = simplified('(d {$x (+ (+ (* 5 (pow $x 3)) (* 7 $x)) $y)} $x)', graph);
  assert.ok(graph.certify(best, '(+ (* 15 (pow $x 2)) 7)'));
  assert.equal(best.free.map(String), ['$x']);
  assert.not.match(String(best), '(d ');
});

test('a second derivative', () => {
  assert.is(simplified('(d {$y (d {$x (* 4 (pow $x 2))} $y)} $z)').best.integer, 8n);
});

test('division cancels 3, and neither 0 nor what might be 0', () => {
  assert.is(String(simplified('(/ (* $x (+ 1 2)) 3)').best), '$x');
  assert.is(String(simplified('(/ (* $x 0) 0)').best), '(/ 0 0)');
  assert.match(String(simplified('(/ (* $x $y) $y)').best), '(/ ');
});

test('an analysis can vouch for a guard, and the statement then lists its word as a hypothesis', () => {
  // For a Real: it is positive. For (nonzero t): t is.
  const positive = {
    make: (operator, children) =>
      operator === 'exp' ||
      (['+', '*', 'num', 'nonzero'].includes(operator) ? children.every(Boolean) : Number(operator) > 0),
    merge: (known, other) => known || other,
    modify: (holds, term) => (holds && term.type === 'Bool' ? 'true' : undefined),
  };
  const graph = new EGraph(calculus, { analyses: [positive] });
  const { best, hypotheses } = simplified('(/ (* $x (+ 1 (exp $y))) (+ (exp $y) 1))', graph);
  assert.is(String(best), '$x');
  assert.is(hypotheses.length, 1);
  assert.equal(
    [graph.data(positive, '(* 2 (exp $z))'), graph.data(positive, '(* $z (exp $z))')],
    [true, false],
  );
});

test.run();
