// On graphs without slots, the table must do just what the slotted graph does.
import fc from 'fast-check';
import { test } from 'uvu';
import * as assert from 'uvu/assert';
import { EGraph, Theory } from '../../src/api/index.js';
import { planOf } from '../../src/egraph/first-order/plan.js';
import { brokenInvariants } from './invariants.js';
import { bothWays, seededRuns } from './layers.js';

const arities = { a: 0, b: 0, c: 0, f: 1, g: 2, h: 2, k: 3 };
const operators = Object.fromEntries(
  Object.entries(arities).map(([name, n]) => [name, { ports: Array(n).fill('T'), type: 'T' }]),
);
const application = (inner) =>
  fc
    .constantFrom('f', 'g', 'g', 'h', 'k')
    .chain((op) => fc.tuple(...Array(arities[op]).fill(inner)).map((args) => `(${op} ${args.join(' ')})`));
const tree = (leaves, depth) =>
  depth === 0
    ? fc.constantFrom(...leaves)
    : fc.oneof(fc.constantFrom(...leaves), application(tree(leaves, depth - 1)));
const pattern = application(tree(['?x', '?y', '?x', '?y', '?z', 'a'], 1));
const rule = fc
  .oneof({ arbitrary: pattern, weight: 12 }, { arbitrary: fc.constant('?x:T'), weight: 1 })
  .chain((left) =>
    fc.record({ left: fc.constant(left), right: tree([...(left.match(/\?./g) ?? []), 'b'], 2) }),
  );
const side = tree(['?x', '?y', '?u', '?v', 'a'], 1);
const equations = (most) =>
  fc.array(fc.record({ left: application(tree(['?x', '?y', '?u', 'a'], 0)), right: side }), {
    maxLength: most,
  });
const guarded = fc
  .record({
    left: application(side),
    right: side,
    premises: equations(2),
    direction: fc.constantFrom('forward', 'premises'),
  })
  .filter((candidate) => {
    try {
      const [{ rule }] = declare([candidate]).rules;
      // The table adds such constants at once, and the slotted graph when a match first needs them.
      return planOf(rule)?.constants.every(({ args }) => args.length === 0);
    } catch (error) {
      assert.match(error.message, 'is unbound');
      return false;
    }
  });
const declare = (rules) => Theory.declare({ name: 't', types: ['T'], operators, rules: { ...rules } });

const limits = { rounds: 4, matches: Infinity };
const runs = seededRuns(60);
const { numRuns } = runs;

test('round by round it has the same classes and nodes, and the slotted graph can repeat what it found', () => {
  let proofs = 0;
  const prunes = fc.array(fc.constantFrom([], [], ['a'], ['f', 'b']), { minLength: 2, maxLength: 2 });
  const terms = fc.array(application(tree(['a', 'b', 'c'], 2)), { minLength: 3, maxLength: 5 });
  fc.assert(
    fc.property(fc.array(rule, { minLength: 3, maxLength: 6 }), terms, prunes, (rules, roots, prunes) => {
      const theory = declare(rules);
      const [fast, slow] = bothWays(theory);
      for (const extra of roots.splice(0, 2)) {
        const prune = prunes.pop();
        const sizes = [fast, slow].map((graph) => {
          const seen = [];
          for (const root of ['a', ...roots]) graph.add(root);
          graph.assume(extra, roots[0]);
          graph.saturate({
            prune,
            limits,
            afterRound: () => seen.push(graph.size) > 0 && graph.size.nodes > 40,
          });
          return seen;
        });
        assert.equal(sizes[0], sizes[1]);
        assert.ok(fast.layers.ahead, 'the table was not used');
        for (const root of roots) {
          const [ours, theirs] = [fast, slow].map((graph) => graph.extract(root));
          assert.is(ours.cost, theirs.cost);
          assert.ok(fast.certify(root, String(theirs.term)));
          if (String(theirs.term) !== root) proofs++;
        }
        if (fast.size.nodes > 40) break;
      }
      assert.is(brokenInvariants(fast.core).join(), '');
      assert.equal(fast.size, slow.size);
    }),
    runs,
  );
  assert.ok(proofs > numRuns, `only ${proofs} proofs`);
});

// A premise is tested in the middle of a round, so the two may differ until they are saturated.
test('with premises and joins, the saturated graphs are the same', () => {
  let applied = 0;
  const terms = fc.array(application(tree(['a', 'b'], 1)), { minLength: 5, maxLength: 8 });
  fc.assert(
    fc.property(fc.array(guarded, { minLength: 3, maxLength: 4 }), terms, (rules, roots) => {
      const theory = declare(rules);
      const [fast, slow] = bothWays(theory);
      const reports = [fast, slow].map((graph) => {
        for (const root of roots) graph.add(root);
        graph.assume(roots[0], 'a');
        graph.assume(roots[1], roots[2]);
        return graph.saturate({ limits: { nodes: 60, steps: 10_000 } });
      });
      for (const root of roots) assert.ok(fast.certify(root, fast.extract(root).term));
      if (reports.some(({ stopped }) => stopped !== 'saturated')) return;
      assert.equal(fast.size, slow.size);
      assert.equal([brokenInvariants(fast.core), fast.size], [[], slow.size]);
      applied += rules.filter(
        ({ premises }, i) => premises.length > 0 && reports[0].rules[i].applied > 0,
      ).length;
    }),
    runs,
  );
  assert.ok(applied > numRuns / 6, `only ${applied} rules with premises applied`);
});

const height = { make: (_, children) => 1 + Math.max(0, ...children), merge: Math.min };
const even = {
  make: (op, [x, y]) =>
    /^-?\d/.test(op) ? BigInt(op) % 2n === 0n : op === '*' ? x || y : op === '+' ? x && y : op === 'num' && x,
  merge: (a, b) => a || b,
  modify: (data, term, graph) =>
    data && term.type === 'T' ? void graph.union(graph.hypothesis(`(f ${term})`, 'a')) : undefined,
};
// No condition here turns false as the graph grows, so the order of work cannot matter.
const computing = {
  add: { left: '(+ (num ?m) (num ?n))', right: '(num (Int.add ?m ?n))' },
  times: { left: '(* (num ?m) (num ?n))', right: '(num (Int.mul ?m ?n))' },
  swap: { left: '(+ ?x ?y)', right: '(+ ?y ?x)' },
  most: {
    left: '(g (num ?m) (num ?n))',
    right: '(num ?n)',
    premises: [{ left: '(Int.less ?m ?n)', right: '1' }],
  },
  low: { left: '(g ?x ?y)', right: '(g ?y ?x)', when: ({ x }, graph) => graph.data(height, x) <= 2 },
  unit: { left: '(* ?x ?y)', right: '?x', when: ({ y }) => y.integer === 1n },
  halve: { left: '(f ?x)', right: ({ x }) => (x.integer === undefined ? undefined : x.integer / 2n) },
  parity: { left: '(g ?x ?y)', right: ({ y }, graph) => (graph.data(even, y) ? '(+ ?y ?x)' : undefined) },
  same: { left: '(+ ?x ?y)', right: '(* 2 ?x)', when: ({ x, y }, graph) => graph.equal(x, y) },
};

test('with folding, conditions, computed rules and analyses, the saturated graphs are the same', () => {
  const theory = Theory.declare({
    name: 't',
    include: ['arithmetic'],
    types: ['T'],
    operators: {
      ...operators,
      '+': operators.g,
      '*': operators.g,
      num: { ports: ['Int'], type: 'T', literal: true },
    },
    rules: computing,
  });
  const node = (inner) =>
    fc.oneof(
      fc.tuple(fc.constantFrom('+', '*', 'g'), inner, inner).map((parts) => `(${parts.join(' ')})`),
      fc.tuple(fc.constantFrom('+', '*', 'g'), inner, inner).map((parts) => `(${parts.join(' ')})`),
      inner.map((item) => `(f ${item})`),
    );
  const leaf = fc.constantFrom('a', 'b', '1', '2', '3');
  const terms = fc.array(node(fc.oneof(leaf, node(leaf))), { minLength: 4, maxLength: 6 });
  const names = fc.subarray(Object.keys(computing), { minLength: 5 });
  const applied = new Set();
  let compared = 0;
  fc.assert(
    fc.property(names, terms, fc.boolean(), (rules, roots, modifies) => {
      const [fast, slow] = bothWays(theory, { analyses: modifies ? [even] : [] });
      const reports = [fast, slow].map((graph) => {
        // Data that are asked for early must be kept up to date.
        for (const root of roots) graph.data(height, root);
        const first = graph.saturate({ rules, limits: { rounds: 1 } });
        for (const name of rules) if (first.rules[name].applied > 0) applied.add(name);
        graph.assume(roots[0], 'b');
        return graph.saturate({ rules, limits: { nodes: 150, rounds: 12 } });
      });
      for (const root of roots.slice(1, 3)) assert.ok(fast.certify(root, fast.extract(root).term));
      // Where two integers are equal, either may stand for the class.
      if (reports.some(({ stopped, warnings }) => stopped !== 'saturated' || warnings.length > 0)) return;
      const [ours, theirs] = [fast, slow].map((graph) => [
        graph.size,
        graph.search('(+ ?x ?y)').length,
        roots.map((root) => [graph.integer(root), graph.data(height, root), graph.data(even, root)]),
      ]);
      assert.equal(ours, theirs);
      assert.ok(fast.layers.ahead, 'the table was not used');
      assert.equal([brokenInvariants(fast.core), fast.size], [[], slow.size]);
      compared++;
    }),
    { ...runs, numRuns: numRuns / 4 },
  );
  assert.equal([...applied].sort(), Object.keys(computing).sort());
  assert.ok(compared > numRuns / 8, `only ${compared} pairs of graphs`);
});

const sums = Theory.declare({
  name: 'sums',
  types: ['T'],
  operators: { '+': operators.g, ...Object.fromEntries([...'abcdefg'].map((name) => [name, operators.a])) },
  rules: {
    swap: { left: '(+ ?a ?b)', right: '(+ ?b ?a)' },
    turn: { left: '(+ ?a (+ ?b ?c))', right: '(+ (+ ?a ?b) ?c)', direction: 'both' },
  },
});
const sum = (items) => items.reduce((inner, item) => `(+ ${item} ${inner})`);

test('a binary sum of seven saturates under the default limits, of constants or of slots', () => {
  for (const [items, size] of [
    [[...'abcdefg'], { classes: 2 ** 7 - 1, nodes: 3 ** 7 - 2 ** 8 + 1 + 7 }],
    [[...'abcdefg'].map((name) => `$${name}`), { classes: 7, nodes: 22 }],
  ]) {
    const graph = new EGraph(sums);
    graph.add(sum(items));
    assert.equal([graph.saturate().stopped, graph.size], ['saturated', size]);
    assert.ok(graph.certify(sum(items), sum(items.toReversed())));
  }
});

test('a slot may arrive in the middle of a run', () => {
  const graph = new EGraph(sums);
  graph.add(sum([...'abcd']));
  const { stopped } = graph.saturate({
    afterRound: ({ rounds }) => void (rounds === 2 && graph.add('(+ $x (+ a b))')),
  });
  assert.is(stopped, 'saturated');
  assert.ok(graph.certify(sum([...'abcd']), sum([...'bdac'])));
  assert.ok(graph.certify('(+ $x (+ a b))', '(+ a (+ b $x))', { fullTrace: true }));
});

test('a condition may bring a slot, or need the slotted graph, in the middle of a round', () => {
  for (const need of [(graph) => graph.equal('$x', 'a'), (graph) => graph.search('(f ?x)')]) {
    const when = ({ x }, graph) => (x.name === 'b' && need(graph), true);
    const graph = new EGraph(declare([{ left: '(g ?x ?y)', right: '(h ?y ?x)', when }]));
    graph.add('(g a (g b (g c a)))');
    assert.is(graph.saturate().stopped, 'saturated');
    assert.ok(graph.certify('(g a (g b (g c a)))', '(h (h (h a c) b) a)'));
  }
});

test.run();
