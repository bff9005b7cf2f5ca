// Extraction against brute force. The checker shows that a term is equal, and enumeration that none is cheaper.
import { readFileSync } from 'node:fs';
import fc from 'fast-check';
import { test } from 'uvu';
import * as assert from 'uvu/assert';
import { EGraph, Theory } from '../../src/api/index.js';
import { readProblem } from '../../src/api/library/problem.js';

const over = (...ports) => ({ ports, type: 'T' });
const theory = Theory.declare({
  name: 't',
  types: ['T'],
  operators: {
    a: over(),
    b: over(),
    f: over('T'),
    h: over('T'),
    g: over('T', 'T'),
    lam: over({ form: 'bind', types: ['T'], of: 'T' }),
  },
});
const costing = (prices) => (op, children) => children.reduce((x, y) => x + y, prices[op] ?? 1);
const graphOf = (equations) => {
  const graph = new EGraph(theory);
  for (const sides of equations) graph.assume(...sides);
  return graph;
};
const cheapest = (equations, root, prices, options?) => {
  const graph = graphOf(equations);
  const { term, cost, optimal } = graph.extract(root, costing(prices), options);
  assert.ok(graph.certify(root, term));
  return [String(term), cost, optimal];
};

test('a redundant slot costs what fills it', () => {
  const text = readFileSync('test/faults/egraph/extraction-fills-redundant-slot.json', 'utf8');
  const { simplest, certificate } = readProblem(JSON.parse(text)).claims[0].solve();
  assert.equal([simplest.term, simplest.cost], ['(const yes)', 51]);
  assert.ok(certificate);
});

test('the cheapest term fills it: a constant, a slot in scope, or a closed binder', () => {
  const gap = [['(g $r $r)', 'a']];
  assert.equal(cheapest(gap, 'a', { a: 50, b: 2, lam: 9 }), ['(g b b)', 5, true]);
  assert.equal(cheapest(gap, '(g $x a)', { a: 50, $: 9 }), ['(g $x (g b b))', 13, true]);
  assert.equal(cheapest(gap, '(g $x a)', { a: 50, b: 9 }), ['(g $x (g $x $x))', 5, true]);
  assert.equal(cheapest(gap, 'a', { a: 50, b: 50 }), ['(g (lam {$x0 $x0}) (lam {$x0 $x0}))', 5, true]);
  assert.equal(cheapest(gap, '(g a (lam {$x a}))', { a: 20, b: 20, lam: 30 }), [
    '(g a (lam {$x0 (g $x0 $x0)}))',
    54,
    true,
  ]);
});

test('a binder in the same node does not capture it', () => {
  const equations = [['(lam {$y (g $y $r)})', 'a']];
  assert.equal(cheapest(equations, 'a', { a: 50 }), ['(lam {$x0 (g $x0 b)})', 4, true]);
});

test('a symmetry puts the cheaper of a slot and a filler where it stands twice', () => {
  for (const sides of ['$x $r', '$r $x']) {
    const [first, second] = sides.split(' ');
    const equations = [
      ['(g $p (g $q $q))', '(g $q (g $p $p))'],
      [`(g $x (g ${first} (g ${second} ${second})))`, '(f $x)'],
    ];
    assert.equal(cheapest(equations, '(f $x)', { f: 99, $: 5 }), ['(g $x (g $x (g a a)))', 15, true]);
  }
});

test('with sharing, two classes each take a dearer node, for the sake of a common child', () => {
  const equations = [
    ['a', '(f (lam {$x $x}))'],
    ['b', '(h (lam {$x $x}))'],
  ];
  assert.equal(cheapest(equations, '(g a b)', { a: 7, b: 7, lam: 8 }, { shared: true }), [
    '(g (f (lam {$x0 $x0})) (h (lam {$x0 $x0})))',
    12,
    true,
  ]);
});

const termsOf = (size, slots) => {
  if (size === 1) return ['a', 'b', ...slots];
  const splits = Array.from({ length: size - 2 }, (_, i) => i + 1);
  return [
    ...termsOf(size - 1, slots).flatMap((term) => [`(f ${term})`, `(h ${term})`]),
    ...termsOf(size - 1, [...slots, `$v${size}`]).map((body) => `(lam {$v${size} ${body}})`),
    ...splits.flatMap((i) =>
      termsOf(i, slots).flatMap((left) =>
        termsOf(size - 1 - i, slots).map((right) => `(g ${left} ${right})`),
      ),
    ),
  ];
};
const upTo = (size, slots) => Array.from({ length: size }, (_, i) => termsOf(i + 1, slots)).flat();

test('no small term of the class is cheaper, as a tree or with sharing', () => {
  const side = fc.constantFrom(...upTo(3, ['$x', '$r']));
  const price = fc.constantFrom(1, 1, 2, 7, 20);
  const prices = fc.record({ a: price, b: price, f: price, h: price, g: price, lam: price, $: price });
  const [candidates, fillers] = [upTo(4, ['$x', '$r']), upTo(2, ['$x'])];
  const numRuns = Number(process.env.RUNS ?? 30);
  let [cheapened, sure] = [0, 0];
  fc.assert(
    fc.property(
      fc.array(fc.tuple(side, side), { minLength: 1, maxLength: 3 }),
      prices,
      (equations, prices) => {
        const root = `(f ${equations[0][0].replaceAll('$r', '$x')})`;
        const [oracle, plain] = [graphOf(equations), graphOf([])];
        const equal = candidates
          .filter((term) => oracle.equal(root, term))
          .flatMap((term) => fillers.map((filler) => term.replaceAll('$r', filler)))
          .filter((term) => root.includes('$x') || !term.includes('$x'));
        for (const shared of [false, true]) {
          const costOf = (term) => plain.extract(term, costing(prices), { shared }).cost;
          const [term, cost, optimal] = cheapest(equations, root, prices, { shared });
          assert.ok(shared || optimal);
          assert.is(cost, costOf(term));
          if (!optimal) continue;
          for (const other of new Set(equal)) assert.ok(cost <= costOf(other), `${other} beats ${term}`);
          if (cost < costOf(root)) cheapened++;
          if (shared) sure++;
        }
      },
    ),
    { seed: Number(process.env.SEED ?? 1), numRuns, endOnFailure: true, includeErrorInReport: true },
  );
  assert.ok(cheapened > numRuns / 2 && sure > numRuns / 3, `${cheapened} cheapened, ${sure} sure`);
});

test.run();
