// Tutorial 4. Nested sums: blocks of binders that commute, and the symmetries that follow.
import { test } from 'uvu';
import * as assert from 'uvu/assert';
import { EGraph, Theory } from '../../src/api/index.js';

const bag = { form: 'bag', of: 'Number', min: 1, laws: ['A', 'C'] } as const;

const sums = Theory.declare({
  name: 'sums',
  types: ['Number', 'Index'],
  operators: {
    '+': { ports: [bag], type: 'Number' },
    '*': { ports: [bag], type: 'Number' },
    // A flexible block binds any number of variables. A merges nested blocks, and C reorders one.
    sum: {
      ports: [{ form: 'block', types: ['Index'], flexible: true, laws: ['A', 'C'], of: 'Number' }],
      type: 'Number',
    },
  },
  rules: {
    // A pattern that binds one variable matches any one of a block, around the sum over the others.
    split: { left: '(sum {$i (+ (?f $i) (?g $i))})', right: '(+ (sum {$i (?f $i)}) (sum {$i (?g $i)}))' },
    factor: { left: '(sum {$i (* ?c (?f $i))})', right: '(* ?c (sum {$i (?f $i)}))' },
  },
});

const withSymbols = () => {
  const graph = new EGraph(sums);
  for (const vector of ['@u', '@v']) graph.declare(vector, { ports: ['Index'], type: 'Number' });
  for (const matrix of ['@A', '@B', '@C'])
    graph.declare(matrix, { ports: ['Index', 'Index'], type: 'Number' });
  return graph;
};

const proves = (left, right, graph = withSymbols()) => {
  graph.saturate({ goal: [left, right] });
  return graph.certify(left, right) !== undefined;
};

const trace = (a, b, c) => `(sum {$i (sum {$j (sum {$k (* (${a} $i $j) (${b} $j $k) (${c} $k $i))})})})`;

test('the trace of a product is cyclic, and that takes no rule', () => {
  assert.ok(withSymbols().certify(trace('@A', '@B', '@C'), trace('@B', '@C', '@A')));
});

test('a double sum of products is a product of sums', () => {
  assert.ok(proves('(sum {$i $j (* (@u $i) (@v $j))})', '(* (sum {$i (@u $i)}) (sum {$i (@v $i)}))'));
});

test('a double sum splits', () => {
  assert.ok(
    proves(
      '(sum {$i $j (+ (@A $i $j) (@B $i $j))})',
      '(+ (sum {$i $j (@A $j $i)}) (sum {$i $j (@B $i $j)}))',
    ),
  );
});

test('a hypothesis that permutes slots becomes a symmetry of the class', () => {
  const graph = withSymbols();
  for (const matrix of ['@A', '@B', '@C']) graph.assume(`(${matrix} $i $j)`, `(${matrix} $j $i)`);
  assert.ok(proves(trace('@A', '@B', '@C'), trace('@B', '@A', '@C'), graph));
});

test('without it the factors of a trace do not commute, and a factor stays inside the sum that binds it', () => {
  assert.not.ok(proves(trace('@A', '@B', '@C'), trace('@B', '@A', '@C')));
  assert.not.ok(proves('(sum {$i (* (@u $i) (@v $i))})', '(* (@u $i) (sum {$i (@v $i)}))'));
});

test.run();
