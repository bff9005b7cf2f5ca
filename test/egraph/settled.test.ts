// A match is passed over where remembered shapes show that it adds nothing. That must lose no equation.
import fc from 'fast-check';
import { test } from 'uvu';
import * as assert from 'uvu/assert';
import { EGraph, Theory } from '../../src/api/index.js';
import { brokenInvariants } from './invariants.js';

const binary = { ports: ['N', 'N'], type: 'N' };
const operators = { f: binary, g: binary, c: { type: 'N' } };
const laws = [
  ['(f ?a ?b)', '(f ?b ?a)'],
  ['(f ?a (f ?b ?c))', '(f (f ?a ?b) ?c)'],
  ['(g ?a ?b)', '(g ?b ?a)'],
  ['(g ?a (f ?b ?c))', '(g ?b (f ?c ?a))'],
  ['(g ?a ?a)', 'c'],
  ['(f ?a c)', '?a'],
];

/** A condition keeps every match from being passed over. */
const theoryOf = (chosen, when) =>
  Theory.declare({
    name: 'settled',
    types: ['N'],
    operators,
    rules: Object.fromEntries(chosen.map(([left, right], i) => [`r${i}`, { left, right, when }])),
  });

const leaves = fc.array(fc.constantFrom('$a', '$b', '$c', '$d', 'c'), { minLength: 5, maxLength: 5 });
const heads = fc.array(fc.constantFrom('f', 'f', 'g'), { minLength: 4, maxLength: 4 });
const terms = fc
  .tuple(leaves, heads)
  .map(([[a, b, c, d, e], [p, q, r, s]]) => `(${p} (${q} ${a} ${b}) (${r} ${c} (${s} ${d} ${e})))`);

test('each round gives the graph that applying every match does', () => {
  const property = fc.property(fc.subarray(laws, { minLength: 2 }), terms, (chosen, term) => {
    const [quick, slow] = [undefined, () => true].map((when) => {
      const graph = new EGraph(theoryOf(chosen, when));
      const sizes = [];
      graph.layers.tabled = false;
      graph.add(term);
      const { stopped } = graph.saturate({
        limits: { rounds: 5, matches: Infinity },
        afterRound: () => void sizes.push(graph.size),
      });
      assert.equal(brokenInvariants(graph.core), []);
      assert.ok(graph.certify(term, graph.extract(term).term));
      return { stopped, sizes };
    });
    assert.equal(quick, slow);
  });
  fc.assert(property, { seed: 1, numRuns: Number(process.env.RUNS ?? 30), includeErrorInReport: true });
});

test('a slot that only the right side of a hypothesis has takes no value from the match', () => {
  const graph = new EGraph(theoryOf([]));
  graph.assume('(f $x $x)', '(g $x $y)');
  graph.assume('(f c c)', '(g c c)');
  graph.add('(f c c)');
  graph.saturate({ limits: { rounds: 1 } });
  assert.ok(graph.equal('(f c c)', '(g c $z)'));
});

test.run();
