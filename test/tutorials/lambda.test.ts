// Tutorial 1. The lambda calculus: binders, substitution and freshness.
import { test } from 'uvu';
import * as assert from 'uvu/assert';
import { EGraph, Theory } from '../../src/api/index.js';

// A `bind` port holds a term under one bound variable, written {$x body}.
const body = { form: 'bind', types: ['Term'], of: 'Term' } as const;

const lambda = Theory.declare({
  name: 'lambda',
  types: ['Term'],
  operators: {
    app: { ports: ['Term', 'Term'], type: 'Term' },
    lam: { ports: [body], type: 'Term' },
    let: { ports: ['Term', body], type: 'Term' },
  },
  rules: {
    // (?body $x) matches a term that may mention $x, and (?body ?arg) substitutes for it without capture.
    beta: { left: '(app (lam {$x (?body $x)}) ?arg)', right: '(?body ?arg)' },
    let: { left: '(let ?value {$x (?body $x)})', right: '(?body ?value)' },
    // ?f is not applied to $x, so it matches only terms in which $x is not free.
    eta: { left: '(lam {$x (app ?f $x)})', right: '?f' },
  },
});

/** A certificate exists only once the checker has replayed it. */
const proves = (left, right) => {
  const graph = new EGraph(lambda);
  graph.saturate({ goal: [left, right] });
  return graph.certify(left, right) !== undefined;
};

test('bound names do not matter, and that takes no rule', () => {
  assert.ok(new EGraph(lambda).equal('(lam {$x (app $x $z)})', '(lam {$y (app $y $z)})'));
});

test('beta does not capture', () => {
  const redex = '(app (lam {$x (lam {$y $x})}) $y)';
  assert.ok(proves(redex, '(lam {$z $y})'));
  assert.not.ok(proves(redex, '(lam {$y $y})'));
});

test('eta needs its variable to be fresh', () => {
  assert.ok(proves('(lam {$x (app $f $x)})', '$f'));
  assert.not.ok(proves('(lam {$x (app $x $x)})', '$x'));
});

test("two and two make four, in Church's numerals", () => {
  const numeral = (n) => `(lam {$f (lam {$x ${'(app $f '.repeat(n)}$x${')'.repeat(n)}})})`;
  const plus = '(lam {$m (lam {$n (lam {$f (lam {$x (app (app $m $f) (app (app $n $f) $x))})})})})';
  const sum = `(let ${numeral(2)} {$two (app (app ${plus} $two) $two)})`;
  assert.ok(proves(sum, numeral(4)));
  assert.not.ok(proves(sum, numeral(3)));
});

test('extraction finds the normal form of S K K', () => {
  const s = '(lam {$x (lam {$y (lam {$z (app (app $x $z) (app $y $z))})})})';
  const graph = new EGraph(lambda);
  const term = graph.add(`(let (lam {$x (lam {$y $x})}) {$k (app (app ${s} $k) $k)})`);
  assert.is(graph.saturate().stopped, 'saturated');
  assert.is(String(graph.extract(term).term), '(lam {$x0 $x0})');
});

test('a term with no normal form is only a cycle in the graph', () => {
  const graph = new EGraph(lambda);
  graph.add('(app (lam {$x (app $x $x)}) (lam {$x (app $x $x)}))');
  assert.is(graph.saturate().stopped, 'saturated');
});

test('the identity function is not a constant function', () => {
  assert.not.ok(proves('(lam {$x $x})', '(lam {$x $y})'));
});

test.run();
