import fc from 'fast-check';
import { test } from 'uvu';
import * as assert from 'uvu/assert';
import { loadModel } from '../../../src/alloy/frontend/load.js';
import { Prover } from '../../../src/alloy/prove/decide.js';
import { refute } from '../../../src/alloy/refute/refute.js';
import { decided, provable } from '../claims.js';

const graph = 'sig N { r, s: set N, f: one N } sig S, T in N {}';
const mutable = 'sig N {} var sig S, T in N {}';
const unbounded = { ints: 'unbounded' };

const theorems = [
  [graph, 'all x, y: N | x = y implies x.f = y.f'],
  [graph, 'r in s implies ^r in ^s'],
  [graph, 'r.r in r iff r = ^r'],
  [graph, '*(r + ~r) = ~*(~r + r)'],
  [graph, 'all x: N | x.^(r - x->x) in x.^r'],
  [graph, 'all a, b: set N | a in b implies a.r in b.r'],
  [graph, 'disj[S, T, N.r] implies no T & N.r'],
  [graph, '#(S + T) = #(T + S + S)'],
  [graph, 'S = T implies #S = #T'],
  [graph, 'all x: N | #x.f = 1'],
  [graph, 'no S implies #S = 0'],
  [graph, '(#S > 1) iff not lone S', unbounded],
  [graph, '(#S = 1) iff one S', unbounded],
  ['', 'all n: Int | plus[n, 1] > n', unbounded],
  ['', 'mul[2, 3] = 6 and minus[1, 3] < 0'],
  ['sig A { w: one Int }', 'all a, b: A | a.w < b.w implies not b.w < a.w'],
  ['open util/ordering[A] sig A {}', 'all a: A | lte[first, a] and (a = last or some a.next)'],
  ['open util/ordering[A] sig A {} sig G in A {}', 'first in G and G.next in G implies A in G'],
  [mutable, "(always S in S') iff (always all x: S | always x in S)"],
  [mutable, '(some S until some T) implies eventually some T'],
  [mutable, 'always (once some S iff (some S or before once some S))'],
  [mutable, 'always (some S since some T implies once some T)'],
  [mutable, "always N' = N"],
];
for (const [model, formula, options] of theorems)
  test(`proves ${formula}`, () => assert.is(decided(model, formula, options).verdict, 'proved'));

test('a count that may wrap is unknown, and the reason says so', () => {
  const { verdict, cause, reason } = decided(graph, '#S = 0 iff no S');
  assert.equal([verdict, cause], ['unknown', 'wrapping']);
  assert.match(reason, 'wrap');
  assert.not(provable(graph, '#S = 0 iff no S', { ints: 'no-overflow' }));
});

const { formula } = fc.letrec((tie) => {
  const choose = (leaves, ...branches) =>
    fc.oneof(
      { maxDepth: 3, depthIdentifier: 'depth', depthSize: 'medium' },
      fc.constantFrom(...leaves),
      ...branches,
    );
  const form = (templates, ...parts) =>
    fc
      .tuple(fc.constantFrom(...templates), ...parts.map(tie))
      .map(([text, a, b]) => `(${text.replace('@', a).replace('@', b)})`);
  return {
    set: choose(
      ['S', 'T', 'N', 'x', 'y'],
      form(['@ + @', '@ & @', '@ - @'], 'set', 'set'),
      form(['@.@'], 'set', 'relation'),
      form(["@'"], 'set'),
    ),
    relation: choose(
      ['r', 'f', 'iden'],
      form(['~@', '^@', '*@'], 'relation'),
      form(['@ + @', '@ ++ @', '@.@'], 'relation', 'relation'),
      form(['@ -> @'], 'set', 'set'),
    ),
    atom: fc.oneof(
      form(['some @', 'lone @', '#@ > 1'], 'set'),
      form(['@ in @', '@ = @'], 'set', 'set'),
      form(['@ in @'], 'relation', 'relation'),
    ),
    formula: fc.oneof(
      { maxDepth: 2 },
      tie('atom'),
      form(['@ implies @', '@ or @', '@ iff @', '@ until @', '@ since @'], 'formula', 'formula'),
      form(
        ['not @', 'always @', 'after @', 'before @', 'all x: S | @', 'some y: T | @', 'one y: N | @'],
        'formula',
      ),
    ),
  };
});

test('a random claim that is proved has no counterexample', () => {
  let proved = 0;
  fc.assert(
    fc.property(formula, formula, fc.constantFrom('', 'var '), (a, b, variable) => {
      const text = `sig N { ${variable}r: set N, f: lone N } ${variable}sig S, T in N {} check { all x, y: N | ${a} implies ${b} } for 3 but 4 steps`;
      const model = loadModel('m.als', text);
      const prover = new Prover(model, model.commands[0], {});
      if ((prover.bySearch(30_000) ?? prover.byRewriting('unfolding')) === undefined) return;
      proved++;
      assert.is(refute(model, model.commands[0]).counterexample, undefined, text);
    }),
    { seed: 5, numRuns: Number(process.env.RUNS ?? 80), endOnFailure: true, includeErrorInReport: true },
  );
  assert.ok(proved > 10, `only ${proved} claims were proved`);
});

test.run();
