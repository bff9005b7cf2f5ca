// More rules or hypotheses never lose a goal in a saturated graph.
import fc from 'fast-check';
import { test } from 'uvu';
import * as assert from 'uvu/assert';
import { EGraph, Theory } from '../../src/api/index.js';

const over = (...ports) => ({ ports, type: 'T' });
const operators = {
  c: over(),
  d: over(),
  f: over('T'),
  h: over('T'),
  g: over('T', 'T'),
  p: over('T', 'T'),
  same: over({ form: 'bag', of: 'T', min: 2, max: 2, laws: ['C'] }),
  at: over({ form: 'bind', types: ['T'], of: 'T' }, 'T'),
};
const pairs = (text) => text.split(';').map((line) => line.trim().split(' = '));
// The first ones make slots redundant, and the others look through them.
const sides = pairs(`(g ?a ?a) = c; (g ?a ?b) = d; (h ?a) = c; (same ?a ?b) = (h ?a); (g ?a ?b) = (h ?b);
  (f ?a) = ?a; (g ?a ?b) = (g ?b ?a); (p ?u (g ?u ?v)) = (f ?v); (p (h ?a) (h ?b)) = (same ?a ?b);
  (p ?a (h ?b)) = (g ?a ?b); (p (g ?a ?b) ?c) = (same ?c ?b); (same ?a (g ?a ?b)) = ?b; (h (h ?a)) = (f ?a);
  (at {$x (?b $x)} ?v) = (?b ?v); (at {$x (g $x ?a)} ?v) = (p ?a ?v); (at {$x (h $x)} ?v) = (same ?v ?v)`);
const hypotheses = pairs(
  `(h $x) = (f $x); (g $x $y) = (g $y $x); (p $x $y) = (h $x); (h $x) = d; (same $x $x) = c; (p $x $y) = (g $y $x)`,
);
const rules = Object.fromEntries(sides.map(([left, right], i) => [`r${i}`, { left, right }]));
const theory = Theory.declare({ name: 'gaps', types: ['T'], operators, rules });

const { term } = fc.letrec((tie) => ({
  term: fc.oneof(
    { maxDepth: 3, depthSize: 'max' },
    fc.constantFrom('$x', '$x', '$y', '$z', 'c'),
    fc.tuple(fc.constantFrom('f', 'h', 'h'), tie('term')).map(([op, a]) => `(${op} ${a})`),
    fc
      .tuple(fc.constantFrom('g', 'p', 'same'), tie('term'), tie('term'))
      .map((parts) => `(${parts.join(' ')})`),
    fc.tuple(fc.constantFrom('g', 'p'), tie('term'), tie('term')).map((parts) => `(${parts.join(' ')})`),
    fc.tuple(tie('term'), tie('term')).map(([body, value]) => `(at {$x ${body}} ${value})`),
  ),
}));
const knowledge = (names, equations) =>
  fc.record({
    rules: fc.subarray(names, { minLength: 1, maxLength: 4 }),
    assumed: fc.subarray(equations, { maxLength: 1 }),
  });

const saturated = (terms, ...parts) => {
  const graph = new EGraph(theory);
  for (const { assumed } of parts) for (const [left, right] of assumed) graph.assume(left, right);
  for (const each of terms) graph.add(each);
  const { stopped } = graph.saturate({
    rules: parts.flatMap(({ rules }) => rules),
    limits: { steps: 20_000 },
  });
  return stopped === 'saturated' ? graph : undefined;
};

const monotone = (some, more, examples) => {
  let goals = 0;
  const numRuns = Number(process.env.RUNS ?? 80);
  fc.assert(
    fc.property(fc.array(term, { minLength: 2, maxLength: 4 }), some, more, (terms, some, more) => {
      const [small, large] = [saturated(terms, some), saturated(terms, some, more)];
      if (!small || !large) return;
      for (const root of terms) {
        // A cost that favours each operator in turn brings out many terms of the class.
        for (const favoured of Object.keys(operators)) {
          const cost = (op, children) => children.reduce((a, b) => a + b, op === favoured ? 1 : 9);
          const other = String(small.extract(root, cost).term);
          if (other === String(small.term(root))) continue;
          goals++;
          const { stopped } = large.saturate({
            goal: [root, other],
            rules: [...some.rules, ...more.rules],
            limits: { steps: 20_000 },
          });
          assert.is.not(stopped, 'saturated', `${root} = ${other} is lost`);
          if (stopped === 'goal' && favoured === 'f') assert.ok(large.certify(root, other));
        }
      }
    }),
    { seed: Number(process.env.SEED ?? 1), numRuns, examples, unbiased: true, includeErrorInReport: true },
  );
  assert.ok(goals > numRuns, `only ${goals} goals`);
};

const only = (...names) => ({ rules: names, assumed: [] });
const beta = 'r13';

test('patterns match through redundant slots', () => {
  const any = knowledge(
    Object.keys(rules).filter((name) => name !== beta),
    hypotheses,
  );
  monotone(any, any, [
    [['(p (f $x) (g $x $x))'], only('r5', 'r7'), only('r0')],
    [['(p (h $x) (h $y))', '(p $x (h $x))'], only('r8', 'r9'), only('r2')],
    [['(at {$x (h $x)} c)'], only('r15'), only('r2')],
  ]);
});

// No term is substituted for a slot that has become redundant, so here none does.
test('a substitution reaches every case of a class', () => {
  const keeping = knowledge(
    ['r5', 'r6', 'r8', 'r9', 'r12'],
    [0, 1, 5].map((i) => hypotheses[i]),
  );
  const withBeta = keeping.map(({ rules, assumed }) => ({ rules: [...rules, beta], assumed }));
  monotone(withBeta, keeping, [
    [['(at {$x (f $x)} (g c d))'], only(beta), { rules: [], assumed: [hypotheses[0]] }],
  ]);
});

test.run();
