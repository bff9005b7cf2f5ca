// With slots too, the table must do just what the slotted graph does.
import fc from 'fast-check';
import { test } from 'uvu';
import * as assert from 'uvu/assert';
import { EGraph, Theory } from '../../src/api/index.js';
import { brokenInvariants } from './invariants.js';
import { bothWays, seededRuns } from './layers.js';

const binary = { ports: ['N', 'N'], type: 'N' };
const operators = {
  f: binary,
  g: binary,
  k: { ports: ['N', 'N', 'N'], type: 'N' },
  at: { ports: ['N', 'I'], type: 'N' },
  next: { ports: ['I'], type: 'I' },
  c: { type: 'N' },
  // With a type that may be empty, which unions are refused depends on their order.
  o: { type: 'I' },
};
const height = { make: (_, children) => 1 + Math.max(0, ...children), merge: Math.min };
const law = (left, right, more = {}) => ({ left, right, ...more });
const regular = [
  law('(f ?a ?b)', '(f ?b ?a)'),
  law('(f ?a (f ?b ?c))', '(f (f ?a ?b) ?c)'),
  law('(g ?a ?b)', '(g ?b ?a)'),
  law('(g ?a (f ?b ?c))', '(g ?b (f ?c ?a))'),
  law('(g (f ?a ?b) (f ?c ?d))', '(g (f ?b ?a) (f ?d ?c))'),
  law('(f (g ?a ?b) (g ?a ?c))', '(g ?a (f ?b ?c))'),
  law('(k ?a ?b ?c)', '(k ?b ?c ?a)'),
  law('(k ?a (f ?b ?c) ?d)', '(f (k ?a ?b ?d) ?c)'),
  law('(g (at ?a ?i) (at ?b ?j))', '(g (at ?a ?j) (at ?b ?i))'),
  law('(g ?a ?a)', '?a'),
  law('(f ?a c)', '?a'),
  law('?i:I', '(next ?i)'),
];
// A premise or a condition is tested in the middle of a round, so the two may differ until they are saturated.
const guarded = [
  law('(g ?a ?b)', '(f ?a ?b)', { premises: [law('(f ?a ?b)', '(f ?b ?a)')] }),
  law('(k ?a ?b ?c)', '(k ?b ?a ?c)', { when: ({ a }, graph) => graph.data(height, a) <= 2 }),
  law('(f ?a ?b)', ({ a, b }, graph) => (graph.equal(a, b) ? '(g ?a ?b)' : undefined)),
];
const dropping = [law('(g ?a ?a)', 'c'), law('(k ?a ?b c)', '(f ?a c)'), law('(f ?a (g ?a ?b))', '?a')];

const leaf = fc.constantFrom('$a', '$b', '$c', '$d', '$e', '(at $a $i)', '(at $b $j)', 'c');
const node = (inner) =>
  fc
    .constantFrom('f', 'f', 'f', 'g', 'g', 'k')
    .chain((op) =>
      fc.tuple(...operators[op].ports.map(() => inner)).map((args) => `(${op} ${args.join(' ')})`),
    );
const terms = fc.array(node(fc.oneof(leaf, node(leaf), node(leaf))), { minLength: 2, maxLength: 2 });
const partsOf = (term) => (term.kind === 'apply' ? [term, ...term.args.flatMap(partsOf)] : []);
/** The term with some of its slots swapped or rotated. */
const imagesOf = (term) => {
  const slots = [...new Set(term.match(/\$[a-e]/g))];
  const orders = [slots.toReversed(), [...slots.slice(1), slots[0]], [slots[1], slots[0], ...slots.slice(2)]];
  const image = (order) => term.replace(/\$[a-e]/g, (slot) => order[slots.indexOf(slot)]);
  return slots.length < 2 ? [] : [...new Set(orders.map(image))];
};
const lopsided = (op, costs) => costs.reduce((sum, cost, i) => sum + cost * (i + 1), op === 'g' ? 3 : 1);

const declare = (rules) => Theory.declare({ name: 't', types: ['N', 'I'], operators, rules: { ...rules } });
const runs = seededRuns(30);
const { numRuns } = runs;

/** The size after each round. The second term comes once the first has had some. */
const grow = (graph, roots) => {
  const sizes = [];
  for (const root of roots) {
    graph.add(root);
    const afterRound = () => sizes.push(graph.size) > 0 && graph.size.nodes > 30;
    graph.saturate({ limits: { rounds: 3, matches: Infinity }, afterRound });
  }
  return sizes;
};

test('round by round it has the same graph, and the slotted graph can repeat each claim', () => {
  const proofs = { smaller: 0, symmetric: 0 };
  const property = fc.property(fc.subarray(regular, { minLength: 5 }), terms, (rules, roots) => {
    const [fast, slow] = bothWays(declare(rules));
    // The table starts from a graph that has an equation, and perhaps a symmetry.
    if (rules[0] === regular[0])
      for (const graph of [fast, slow]) graph.union(graph.instance('0', { a: '$a', b: '$b' }));
    assert.equal(grow(fast, roots), grow(slow, roots));
    for (const part of roots.flatMap((root) => partsOf(fast.term(root))).map(String)) {
      for (const image of imagesOf(part)) {
        assert.is(Boolean(fast.certify(part, image)), slow.equal(part, image));
        if (slow.equal(part, image)) proofs.symmetric++;
      }
    }
    for (const root of roots) {
      const [ours, theirs] = [fast, slow].map((graph) => graph.extract(root, lopsided));
      assert.is(ours.cost, theirs.cost);
      assert.ok(fast.certify(root, String(theirs.term)) && slow.equal(root, String(ours.term)));
      if (String(theirs.term) !== root) proofs.smaller++;
    }
    assert.ok(fast.layers.ahead, 'the table was not used');
    assert.equal([brokenInvariants(fast.core), fast.size], [[], slow.size]);
  });
  fc.assert(property, runs);
  assert.ok(proofs.smaller > numRuns / 2 && proofs.symmetric > numRuns / 3, JSON.stringify(proofs));
});

test('when a slot becomes redundant, the slotted graph takes over within the round', () => {
  let handed = 0;
  const property = fc.property(fc.subarray(regular, { minLength: 3 }), terms, (rules, roots) => {
    const [fast, slow] = bothWays(declare([...dropping, ...rules]));
    assert.equal(grow(fast, roots), grow(slow, roots));
    if (fast.layers.ahead === undefined) handed++;
    for (const root of roots) assert.ok(fast.certify(root, fast.extract(root).term));
    assert.equal(brokenInvariants(fast.core), []);
  });
  fc.assert(property, runs);
  assert.ok(handed > numRuns / 10 && handed < numRuns, `${handed} runs were handed over`);
});

test('with premises and user code, the saturated graphs are the same, and so are the answers to a query', () => {
  let compared = 0;
  const property = fc.property(fc.subarray(regular, { maxLength: 4 }), terms, (rules, roots) => {
    const [fast, slow] = bothWays(declare([...guarded, ...rules]));
    const reports = [fast, slow].map((graph) => {
      for (const root of roots) graph.add(root);
      return graph.saturate({ limits: { nodes: 50 } });
    });
    for (const root of roots) assert.ok(fast.certify(root, fast.extract(root).term));
    if (reports.some(({ stopped }) => stopped !== 'saturated')) return;
    assert.equal(fast.size, slow.size);
    const [ours, theirs] = [fast, slow].map((graph) => graph.search('(f ?a (f ?b ?c))'));
    assert.ok(fast.layers.ahead, 'the table was not used');
    const kinds = (matches) =>
      new Set(
        matches.map(
          ({ match: { a, b, c } }) =>
            slow.core.add(slow.add(`(at (k ${a} (g c ${b}) (at ${c} $z)) $z)`).node).eclass,
        ),
      );
    const [some, others] = [kinds(ours), kinds(theirs)];
    assert.ok(some.size === others.size && [...some].every((kind) => others.has(kind)));
    compared++;
  });
  fc.assert(property, runs);
  assert.ok(compared > numRuns / 3, `only ${compared} pairs of graphs`);
});

test('a repeated metavariable matches in a node without slots and in one with', () => {
  const graph = new EGraph(declare([law('(f (g ?a ?b) (g ?a ?c))', '(g ?a (f ?b ?c))')]));
  graph.add('(f (g c c) (g c $x))');
  graph.saturate();
  assert.ok(graph.certify('(f (g c c) (g c $x))', '(g c (f c $x))'));
});

test.run();
