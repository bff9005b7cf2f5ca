// What steers a run: conditions, computed sides, analyses, limits, hooks and schedulers. And deep terms.
import { test } from 'uvu';
import * as assert from 'uvu/assert';
import { EGraph, InputError, Theory } from '../../src/api/index.js';

const over = (...ports) => ({ ports, type: 'T' });
const operators = {
  a: over(),
  b: over(),
  f: over('T'),
  h: over('T'),
  g: over('T', 'T'),
  lam: over({ form: 'bind', types: ['T'], of: 'T' }),
  num: { ...over('Int'), literal: true },
};
const graphOf = (rules, options) =>
  new EGraph(Theory.declare({ name: 't', include: ['arithmetic'], types: ['T'], operators, rules }), options);
const bundleOf = (graph, left, right) => JSON.parse(graph.certify(left, right).bundle);
const growing = {
  grow: { left: '(f ?x)', right: '(f (h ?x))' },
  swap: { left: '(g ?x ?y)', right: '(g ?y ?x)' },
};

test('a condition holds a rule back, and leaves no mark on the bundle', () => {
  const graph = graphOf({
    cancel: { left: '(g ?x ?x)', right: '1', unless: [{ left: '?x', right: '0' }] },
    absent: { left: '(g ?x ?y)', right: '?y', when: ({ x, y }) => x.kind === 'slot' && !y.free.includes(x) },
  });
  const claims = [
    ['(g a a)', '1'],
    ['(g 0 0)', '1'],
    ['(g $x (f $y))', '(f $y)'],
    ['(g $x (f $x))', '(f $x)'],
  ];
  claims.forEach(([left]) => graph.add(left));
  graph.saturate();
  assert.equal(
    claims.map((claim) => graph.equal(...claim)),
    [true, false, true, false],
  );
  assert.equal(bundleOf(graph, ...claims[0]).hypotheses, []);
  assert.is(graph.theory.toJSON().axioms.at(-2).premises, undefined);
});

test('a computed right side is a hypothesis and no axiom, unless the code gives a proof', () => {
  const graph = graphOf({
    root: { left: '(f (num ?n))', right: ({ n }) => (n.integer === 49n ? 7n : undefined) },
    under: { left: '(lam {$x (?b $x)})', right: ({ b }) => (b.args[0].name === 'f' ? '(?b a)' : undefined) },
    twice: { left: '(h (h ?x))', right: '?x', direction: 'none' },
    proved: { left: '(h (h ?x))', right: (match, graph) => graph.instance('twice', match) },
  });
  const claims = [
    ['(f (num (Int.mul 7 7)))', '7'],
    ['(lam {$y (f (g $y $z))})', '(f (g a $z))'],
    ['(h (h $x))', '$x'],
  ];
  claims.forEach(([left]) => graph.add(left));
  assert.is(graph.saturate().stopped, 'saturated');
  assert.equal(
    claims.map((claim) => bundleOf(graph, ...claim).hypotheses.length),
    [1, 1, 0],
  );
  assert.not.ok(graph.theory.toJSON().axioms.some(({ name }) => name === 'root'));
});

test('what user code returns is checked, and the message names the rule', () => {
  for (const [right, message] of [
    [() => '(Int.neg 1)', /in what the rule r returned: expected T, found Int/],
    [() => 5, /in what the rule r returned: expected a term/],
    [(_, graph) => graph.hypothesis('a', 'b'), /the rule r returned a proof about a, not \(f a\)/],
  ])
    assert.throws(
      () => graphOf({ r: { left: '(f ?x)', right } }).saturate({ goal: ['(f a)', 'b'] }),
      message,
    );
});

test('an analysis follows unions upwards, and one that never settles is cut short', () => {
  const height = { make: (_, children) => 1 + Math.max(0, ...children), merge: Math.min };
  const graph = graphOf({});
  assert.is(graph.data(height, '(g (f (f (f $x))) 1000)'), 5);
  graph.assume('(f (f $x))', 'a');
  assert.is(graph.data(height, '(g (f (f (f $x))) 1000)'), 3);
  assert.is(graph.saturate().stopped, 'saturated');
  graph.assume('(h b)', 'b');
  assert.ok(graph.data({ ...height, merge: Math.max }, 'b') > 50);
  assert.is(graph.saturate().stopped, 'incomplete');
});

test('a premise binds a variable beside a matched side, through slots too', () => {
  const graph = graphOf({
    r: { left: '(f ?x)', right: '(h ?y)', premises: [{ left: '(g ?x ?y)', right: '(g ?y ?z)' }] },
  });
  graph.assume('(g $p (h $q))', '(g (h $q) $p)');
  assert.is(graph.saturate({ goal: ['(f $u)', '(h (h $v))'] }).stopped, 'goal');
  assert.is(bundleOf(graph, '(f $u)', '(h (h $v))').hypotheses.length, 1);
  assert.throws(() => graph.search('(g ?x)'), /g takes 2 arguments/);
});

for (const start of ['(g (f a) b)', '(g (f $x) b)']) {
  const run = (options) => {
    const graph = graphOf(growing);
    graph.add(start);
    return { ...graph.saturate(options), ...graph.size };
  };

  test(`the limit on nodes, the hook and the report, from ${start}`, () => {
    const { stopped, nodes } = run({ limits: { nodes: 20 } });
    assert.equal([stopped, nodes], ['nodes', 21]);
    const report = run({ afterRound: ({ rounds }) => rounds === 3 });
    assert.equal([report.stopped, report.rounds, report.rules.grow], ['hook', 3, { matched: 3, applied: 3 }]);
    assert.equal(report.rules.swap, { matched: 2, applied: 1 });
  });

  test(`a scheduler replaces back-off, and a rule that it holds back keeps the run from saturating, from ${start}`, () => {
    const calls = [];
    const scheduler = {
      allowance: (rule) => (rule === 'grow' ? 0 : 0.5),
      exceeded: (...call) => calls.push(call.join()),
      idle: (round) => calls.push(round),
    };
    assert.is(run({ scheduler, limits: { rounds: 2 } }).stopped, 'rounds');
    assert.equal(calls, ['swap,1', 1, 'swap,2', 2]);
    assert.throws(() => run({ scheduler, limits: { matches: 5 } }), /the scheduler replaces/);
  });
}

test('extraction can count a shared term once', () => {
  const graph = graphOf({});
  const [twice, once] = ['(g (f (f (f $x))) (f (f (f $x))))', '(h (h (h (h (h (h $x))))))'];
  graph.assume(twice, once);
  const best = (shared) => graph.extract(once, undefined, { shared });
  assert.equal(
    [false, true].map((shared) => [String(best(shared).term), best(shared).cost]),
    [
      [once, 7],
      [twice, 5],
    ],
  );
});

test('rules that leave one class of a type, with no slot in sight, are a warning too', () => {
  const graph = graphOf({
    first: { left: '(g ?x ?y)', right: '?x' },
    second: { left: '(g ?x ?y)', right: '?y' },
  });
  graph.add('(g a b)');
  assert.match(
    graph.saturate().warnings.join(),
    /all terms of the type T in the graph are equal.* by the rules first, second$/,
  );
});

const nested = (depth, inner) => `${'(f '.repeat(depth)}${inner}${')'.repeat(depth)}`;

test('a term 1,900 deep is read, rewritten, extracted, printed and certified', () => {
  for (const leaf of ['a', '$x']) {
    const graph = graphOf({ r: { left: '(h ?x)', right: '?x' } });
    const term = graph.add(nested(1_900, `(h ${leaf})`));
    graph.saturate();
    const best = graph.extract(term).term;
    assert.ok(String(best) === nested(1_900, leaf));
    assert.ok(graph.certify(term, best));
  }
});

test('a far deeper one is added too, and what then goes too deep is no raw error', () => {
  const graph = graphOf({});
  const term = graph.add(nested(20_000, '$x'));
  assert.is(graph.size.nodes, 20_001);
  assert.throws(
    () => graph.certify(term, term),
    (error) => error.name === 'CertificateError',
  );
  assert.throws(
    () => graph.term('(lam {$x ?body})', { body: term }),
    (error) => error instanceof InputError && /too deeply/.test(error.message),
  );
});

test('an operator with type parameters has an instance for each choice that fits', () => {
  const generic = (ports, type) => ({ parameters: ['A'], ports, type });
  const lists = Theory.declare({
    name: 'lists',
    types: ['N', 'List<N>', 'List<List<N>>'],
    operators: {
      nil: generic([], 'List<A>'),
      single: generic(['A'], 'List<A>'),
      concat: generic([{ form: 'seq', of: 'List<A>', laws: ['A', 'U'], unit: 'nil' }], 'List<A>'),
      first: generic(['List<A>'], 'A'),
    },
    rules: { first: { parameters: ['A'], left: '(first (concat (single ?x:A) ...?rest))', right: '?x' } },
  });
  assert.equal(
    lists.toJSON().axioms.map(({ name }) => name),
    ['first<N>', 'first<List<N>>'],
  );
  const graph = new EGraph(lists);
  const goal = ['(first (concat nil (single (single $n:N)) $more))', '(single $n:N)'];
  assert.is(graph.saturate({ goal, rules: ['first'] }).stopped, 'goal');
  assert.ok(graph.certify(...goal));
  assert.throws(() => graph.add('nil'), /cannot tell the types of nil: write nil<N> or nil<List<N>>/);
});

test('pruning hides what else a value is, the run says so, and a later run sees it again', () => {
  for (const x of ['a', '$x']) {
    const graph = graphOf({
      zero: { left: '(g ?x 0)', right: '0' },
      grow: { left: '(g ?x ?y)', right: '(g (h ?x) ?y)' },
    });
    graph.add(`(g ${x} 0)`);
    assert.is(graph.saturate({ prune: ['num'] }).stopped, 'incomplete');
    assert.equal(graph.search('(h (h ?x))'), []);
    assert.ok(graph.certify(`(g (h ${x}) 0)`, '0'));
    assert.is(graph.saturate({ limits: { rounds: 3 } }).stopped, 'rounds');
    assert.ok(graph.search('(h (h ?x))').length > 0);
    assert.throws(() => graph.saturate({ prune: ['nun'] }), /no operator nun/);
    assert.throws(() => graph.saturate({ prune: 'num' }), /must be a list/);
  }
});

test.run();
