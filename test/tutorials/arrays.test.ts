// Tutorial 3. Map fusion and fission: several types, rules that build binders, and cost functions.
import { test } from 'uvu';
import * as assert from 'uvu/assert';
import { EGraph, InputError, Theory } from '../../src/api/index.js';

const arrays = Theory.declare({
  name: 'arrays',
  types: ['Item', 'Function', 'Array'],
  operators: {
    call: { ports: ['Function', 'Item'], type: 'Item' },
    map: { ports: [{ form: 'bind', types: ['Item'], of: 'Item' }, 'Array'], type: 'Array' },
    reverse: { ports: ['Array'], type: 'Array' },
  },
  rules: {
    // Nested metavariables compose the two bodies.
    fusion: { left: '(map {$x (?f $x)} (map {$y (?g $y)} ?xs))', right: '(map {$y (?f (?g $y))} ?xs)' },
    // That right side cannot be matched, so fission is a rule of its own. ?f must not mention $x.
    fission: {
      left: '(map {$x (call ?f (?g $x))} ?xs)',
      right: '(map {$y (call ?f $y)} (map {$x (?g $x)} ?xs))',
    },
    identity: { left: '(map {$x $x} ?xs)', right: '?xs' },
    // A metavariable can also stand for a whole binder.
    mapReverse: { left: '(map ?f (reverse ?xs))', right: '(reverse (map ?f ?xs))', direction: 'both' },
    reverseTwice: { left: '(reverse (reverse ?xs))', right: '?xs' },
  },
});

// The type of a free slot, such as $f or $xs, comes from the port that it stands in.
const passes = '(map {$x (call $f $x)} (map {$x (call $g $x)} (map {$x (call $h $x)} $xs)))';
const fused = '(map {$x0 (call $f (call $g (call $h $x0)))} $xs)';

test('fusion: a cost function that dislikes passes finds the single one', () => {
  const graph = new EGraph(arrays);
  const term = graph.add(`(reverse (map {$x $x} (reverse ${passes})))`);
  assert.is(graph.saturate().stopped, 'saturated');
  const best = graph.extract(term, (operator, children) =>
    children.reduce((sum, cost) => sum + cost, operator === 'map' ? 100 : 1),
  );
  assert.equal([String(best.term), best.cost], [fused, 108]);
  assert.ok(graph.certify(term, best.term));
});

test('fission alone splits the pass again', () => {
  const graph = new EGraph(arrays);
  assert.is(graph.saturate({ goal: [fused, passes], rules: ['fission'] }).stopped, 'goal');
  assert.ok(graph.certify(fused, passes));
});

test('an ill-typed term is refused', () => {
  assert.throws(
    () => new EGraph(arrays).add('(reverse (call $f $x))'),
    (error) =>
      error instanceof InputError && error.message.startsWith('expected Array, found Item, at column 10'),
  );
});

test('two maps do not commute', () => {
  const graph = new EGraph(arrays);
  const after = (f, g) => `(map {$x (call ${f} $x)} (map {$x (call ${g} $x)} $xs))`;
  const goal = [after('$f', '$g'), after('$g', '$f')] as const;
  assert.is(graph.saturate({ goal }).stopped, 'saturated');
  assert.is(graph.certify(...goal), undefined);
});

test.run();
