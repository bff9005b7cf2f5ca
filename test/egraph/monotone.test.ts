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
  '+': over({ form: 'bag', of: 'T', laws: ['A', 'C', 'U'], unit: 'c' }),
  cat: over({ form: 'seq', of: 'T', min: 1, laws: ['A'] }),
  or: over({ form: 'set', of: 'T', min: 1, laws: ['A', 'C', 'I'] }),
  set: over({ form: 'set', of: 'T', laws: ['C', 'I'] }),
  at: over({ form: 'bind', types: ['T'], of: 'T' }, 'T'),
};
const pairs = (text) => text.split(';').map((line) => line.trim().split(' = '));
// The first ones make slots redundant, and the others look through them.
const sides = pairs(`(g ?a ?a) = c; (g ?a ?b) = d; (h ?a) = c; (same ?a ?b) = (h ?a); (g ?a ?b) = (h ?b);
  (f ?a) = ?a; (g ?a ?b) = (g ?b ?a); (p ?u (g ?u ?v)) = (f ?v); (p (h ?a) (h ?b)) = (same ?a ?b);
  (p ?a (h ?b)) = (g ?a ?b); (p (g ?a ?b) ?c) = (same ?c ?b); (same ?a (g ?a ?b)) = ?b; (h (h ?a)) = (f ?a);
  (at {$x (?b $x)} ?v) = (?b ?v); (at {$x (g $x ?a)} ?v) = (p ?a ?v); (at {$x (h $x)} ?v) = (same ?v ?v);
  (h (f ?a)) = (p ?a ?a);
  (+ ?a (h ?a)) = c; (+ ?a) = ?a; (+ (h ?a) d) = (g ?a ?a); (p (+ d ...?r) ?b) = (g (+ ...?r) ?b); (h ?a) = (+ ?a d);
  (cat ?a d) = ?a; (cat d (h ?a)) = (p ?a ?a); (+ ?a d) = ?a;
  (set ?a ?b) = (p ?a ?b); (set (h ?a) (f ?b)) = (g ?a ?b); (or (h ?a) ?b) = (p ?a ?b); (or ?a d) = ?a;
  (set (f ?a) ...?r) = (p ?a (set ...?r))`);
const hypotheses = pairs(
  `(h $x) = (f $x); (g $x $y) = (g $y $x); (p $x $y) = (h $x); (h $x) = d; (same $x $x) = c; (p $x $y) = (g $y $x);
  (+ $x d) = $x; (+ (h $x) d) = c; (cat $x d) = (h d); (+ $x $y) = (h $x); c = d; (or $x d) = d`,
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
const mixed = (...ops) => {
  const leaf = fc.constantFrom('$x', '$y', 'd', 'd', 'c', '(h $x)', '(h d)', '(f $x)', '(f d)');
  const node = (item) =>
    fc
      .tuple(fc.constantFrom(...ops), fc.array(item, { minLength: 2, maxLength: 3 }))
      .map(([op, items]) => `(${op} ${items.join(' ')})`);
  // `f` hides a flat node from the one around it, until a rule takes `f` away.
  const outer = node(
    fc.oneof(
      leaf,
      node(leaf).map((inner) => `(f ${inner})`),
    ),
  );
  return fc.oneof(
    outer,
    outer,
    outer.map((inner) => `(p ${inner} d)`),
  );
};
const knowledge = (names, equations) =>
  fc.record({
    rules: fc.subarray(names, { minLength: 1, maxLength: 4 }),
    assumed: fc.subarray(equations, { maxLength: 1 }),
  });

const limits = { steps: Number(process.env.STEPS ?? 20_000) };
const saturated = (terms, ...parts) => {
  const graph = new EGraph(theory);
  for (const { assumed } of parts) for (const [left, right] of assumed) graph.assume(left, right);
  for (const each of terms) graph.add(each);
  const { stopped } = graph.saturate({
    rules: parts.flatMap(({ rules }) => rules),
    limits,
  });
  return stopped === 'saturated' ? graph : undefined;
};

const monotone = (term, some, more, examples) => {
  let goals = 0;
  const numRuns = Number(process.env.RUNS ?? 25);
  fc.assert(
    fc.property(fc.array(term, { minLength: 2, maxLength: 4 }), some, more, (terms, some, more) => {
      const small = saturated(terms, some);
      const large = small && saturated(terms, some, more);
      if (!large) return;
      for (const root of terms) {
        // A cost that favours each operator in turn brings out many terms of the class.
        for (const favoured of Object.keys(operators)) {
          const cost = (op, children) => children.reduce((a, b) => a + b, op === favoured ? 1 : 9);
          const other = String(small.extract(root, cost).term);
          if (other === String(small.term(root))) continue;
          goals++;
          const rules = [...some.rules, ...more.rules];
          const { stopped } = large.saturate({ goal: [root, other], rules, limits });
          // Extraction may fill a redundant slot, and so give a term that the rules alone do not.
          const lost = stopped === 'saturated' && saturated([...terms, other], some)?.equal(root, other);
          assert.not(lost, `${root} = ${other} is lost`);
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
const named = (from, to) => Object.keys(rules).slice(from, to);
const assuming = (i) => ({ rules: [], assumed: [hypotheses[i]] });

test('patterns match through redundant slots', () => {
  const any = knowledge(
    named(0, 17).filter((name) => name !== beta),
    hypotheses.slice(0, 6),
  );
  monotone(term, any, any, [
    [['(p (f $x) (g $x $x))'], only('r5', 'r7'), only('r0')],
    [['(p (h $x) (h $y))', '(p $x (h $x))'], only('r8', 'r9'), only('r2')],
    [['(at {$x (h $x)} c)'], only('r15'), only('r2')],
  ]);
});

test('a substitution reaches every case of a class, and its redundant slots', () => {
  const any = knowledge(named(0, 17), hypotheses.slice(0, 6));
  const withBeta = any.map(({ rules, assumed }) => ({ rules: [...rules, beta], assumed }));
  monotone(term, withBeta, any, [
    [['(at {$x (f $x)} (g c d))'], only(beta), assuming(0)],
    [['(at {$x (h $x)} c)'], only(beta), assuming(3)],
    [['(at {$x (p $x (h $x))} (f c))'], only(beta, 'r16'), only('r2')],
    [['(at {$y (at {$x (h $x)} (f $y))} (f $z))'], only(beta), assuming(3)],
    [
      ['(at {$x $x} c)', '(h c)', '(g $x $y)'],
      { ...only(beta, 'r4', 'r5'), assumed: [hypotheses[0]] },
      only('r6'),
    ],
    [['(at {$x (p $y $x)} $y)'], only(beta), assuming(2)],
  ]);
});

test('flat nodes open into the unit, into an item that contains itself, and into one with a redundant slot', () => {
  const any = knowledge(['r2', ...named(17, 25)], [hypotheses[3], ...hypotheses.slice(6, 11)]);
  const unwrapping = any.map(({ rules, assumed }) => ({ rules: [...rules, 'r5'], assumed }));
  monotone(mixed('+', '+', 'cat'), unwrapping, any, [
    [['(+ $y (f (+ (h $x) d)))'], only('r5'), assuming(7)],
    [['(+ (h $y) (f (+ $x d)))'], only('r5', 'r19'), assuming(6)],
    [['(cat (f (cat $x d)) (h $y))'], only('r5', 'r23'), only('r22')],
    [['(+ d (f (+ $x $y)))'], only('r5'), assuming(9)],
  ]);
});

test('an item of a set stands for all that have merged into it', () => {
  const any = knowledge(
    ['r2', 'r5', ...named(25, 30)],
    [0, 3, 10, 11].map((i) => hypotheses[i]),
  );
  monotone(mixed('set', 'or'), any, any, [
    [['(set c d)'], only('r25'), assuming(10)],
    [['(set (h $x) (f $x))'], only('r26'), assuming(0)],
    [['(set (f $x) $x d)'], only('r29'), only('r5')],
  ]);
});

test('a run that had to leave some of this out is incomplete, and one that only discards arguments is not', () => {
  const stopped = (root, names, assumed) => {
    const graph = new EGraph(theory);
    for (const sides of assumed) graph.assume(...sides);
    graph.add(root);
    return graph.saturate({ rules: names, limits }).stopped;
  };
  assert.is(stopped('(at {$x (h $x)} (f $y))', [beta], [hypotheses[3]]), 'incomplete');
  assert.is(stopped('(at {$x (h $x)} c)', [beta], [hypotheses[3]]), 'saturated');
  assert.is(stopped('(at {$x (at {$z d} (h $x))} (f $y))', [beta], []), 'saturated');
  assert.is(stopped('(p (+ (f c) d) c)', ['r20'], [['(+ (f c) d)', '(f c)']]), 'incomplete');
  assert.is(stopped('(+ $x $y d)', ['r18'], [hypotheses[6]]), 'saturated');
});

test('an argument that beta throws away is filled too, unless the rules cannot disagree', () => {
  const declared = (more) =>
    Theory.declare({
      name: 'lambda',
      types: ['T'],
      operators: { ...operators, lam: over(operators.at.ports[0]) },
      rules: pairs(`(p (lam {$x (?b $x)}) ?v) = (?b ?v); ${more}`).reduce(
        (all, [left, right], i) => ({ ...all, [`r${i}`]: { left, right } }),
        {},
      ),
    });
  const run = (more, argument, value, ...assumed) => {
    const graph = new EGraph(declared(more));
    for (const sides of assumed) graph.assume(...sides);
    // The inner redex is reduced first.
    graph.add(`(p (g c (lam {$x (p (lam {$z d}) ${argument})})) ${value})`);
    const { stopped } = graph.saturate({ limits });
    return [stopped, graph.certify('(f d)', 'c') !== undefined];
  };
  const unwrap = '(g c ?a) = ?a';
  const clash = `${unwrap}; (h ?a) = ?a; (h (f ?a)) = c`;
  assert.ok(run(clash, '(h $x)', '(f d)')[1]);
  assert.ok(run(clash, '(p $x (f d))', '(lam {$y (h $y)})')[1]);
  assert.ok(run(unwrap, '(p $x d)', '(lam {$y c})', ['(lam {$y c})', '(lam {$y (f $y)})'])[1]);
  assert.equal(run(`${unwrap}; (lam {$x (p ?f $x)}) = ?f`, '(p $x d)', '(lam {$y (h $y)})'), [
    'saturated',
    false,
  ]);
  assert.equal(run(clash, '(same $x d)', '(f d)'), ['saturated', false]);
});

test.run();
