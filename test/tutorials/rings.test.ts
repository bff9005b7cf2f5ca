// Tutorial 2. Commutative rings: flat operators, rest patterns, redundant slots and premises.
import { test } from 'uvu';
import * as assert from 'uvu/assert';
import { EGraph, Theory } from '../../src/api/index.js';

// The laws belong to the port: a sum is one node over a bag of any size, and no rule reorders it.
const bag = (unit) => ({ form: 'bag', of: 'R', laws: ['A', 'C', 'U'], unit }) as const;

const rings = Theory.declare({
  name: 'rings',
  types: ['R'],
  operators: {
    0: { type: 'R' },
    1: { type: 'R' },
    '+': { ports: [bag('0')], type: 'R' },
    '*': { ports: [bag('1')], type: 'R' },
    '-': { ports: ['R'], type: 'R' },
  },
  rules: {
    // No law says what a flat operator does to a single item.
    sumOfOne: { left: '(+ ?x)', right: '?x' },
    productOfOne: { left: '(* ?x)', right: '?x' },
    // A rule about two items of a flat operator also applies among more.
    timesZero: { left: '(* ?x 0)', right: '0' },
    cancel: { left: '(+ ?x (- ?x))', right: '0' },
    // A rest pattern takes all the items that are left.
    timesMinus: { left: '(* (- ?x) ...?factors)', right: '(- (* ?x ...?factors))' },
    distribute: {
      left: '(* (+ ?x ?y ...?terms) ...?factors)',
      right: '(+ (* ?x ...?factors) (* (+ ?y ...?terms) ...?factors))',
    },
    // A premise must be proved first, and its proof goes into the bundle.
    inverse: { left: '(- ?x)', right: '?x', premises: [{ left: '(+ ?x ?x)', right: '0' }] },
  },
});

const proves = (left, right) => {
  const graph = new EGraph(rings);
  graph.saturate({ goal: [left, right], limits: { steps: 10_000 } });
  return graph.certify(left, right) !== undefined;
};

test('order and brackets take no rule', () => {
  assert.ok(new EGraph(rings).equal('(+ $a (+ $b (* $c $d)))', '(+ (+ (* $d $c) $a) $b)'));
});

test('x * 0 = 0 makes a slot redundant', () => {
  const graph = new EGraph(rings);
  assert.not.ok(graph.equal('(* $x 0)', '(* $y 0)'));
  graph.saturate();
  const { steps } = JSON.parse(graph.certify('(* $x 0)', '(* $y 0)').bundle);
  // The class of x * 0 now hangs below that of 0, by an edge that leaves x behind.
  assert.ok(steps.some(({ kind }) => kind === 'union'));
  assert.equal(graph.extract('(* $x 0)').term.free, []);
});

test('the difference of two squares', () => {
  assert.ok(proves('(* (+ $a $b) (+ $a (- $b)))', '(+ (* $a $a) (- (* $b $b)))'));
});

test('extraction simplifies', () => {
  const graph = new EGraph(rings);
  const term = graph.add('(+ $x (* $y $z 0) (* 1 $z) (- $x))');
  graph.saturate({ limits: { steps: 10_000 } });
  assert.is(String(graph.extract(term).term), '$z');
});

test('a hypothesis meets a premise, and the bundle lists it', () => {
  const graph = new EGraph(rings);
  graph.declare('@a', { type: 'R' });
  assert.is(graph.saturate({ goal: ['(- @a)', '@a'] }).stopped, 'saturated');
  graph.assume('(+ @a @a)', '0');
  assert.is(graph.saturate({ goal: ['(- @a)', '@a'] }).stopped, 'goal');
  assert.is(JSON.parse(graph.certify('(- @a)', '@a').bundle).hypotheses.length, 1);
});

test('the square of a sum is not the sum of the squares', () => {
  const square = '(* (+ $a $b) (+ $a $b))';
  assert.ok(proves(square, '(+ (* $a $a) (* $a $b) (* $a $b) (* $b $b))'));
  assert.not.ok(proves(square, '(+ (* $a $a) (* $b $b))'));
});

test.run();
