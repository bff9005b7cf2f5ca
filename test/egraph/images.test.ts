// Matching lists few of a node's images. Listing them all, by brute force, must give no other instance.
import fc from 'fast-check';
import { test } from 'uvu';
import * as assert from 'uvu/assert';
import { EGraph, Theory } from '../../src/api/index.js';
import { caseAt } from '../../src/egraph/add.js';
import { classOf } from '../../src/egraph/eclass.js';
import { match } from '../../src/egraph/match.js';
import { permute, range } from '../../src/egraph/permutation.js';
import { canonicalShape } from '../../src/egraph/shape.js';
import { View } from '../../src/egraph/view.js';

const binary = { ports: ['N', 'N'], type: 'N' };
const operators = {
  f: binary,
  g: binary,
  bag: { ports: [{ form: 'bag', of: 'N', laws: ['C'] }], type: 'N' },
  lam: { ports: [{ form: 'bind', types: ['N'], of: 'N' }], type: 'N' },
};
const patterns = [
  '(f ?a (f ?b ?c))',
  '(f (g ?a ?b) (g ?c ?d))',
  '(f (f ?a ?b) (g ?a ?c))',
  '(g ?a (f ?b (f ?c ?d)))',
  '(f (bag ?a ...?b) ?c)',
  '(bag (f ?a ?b) (f ?c ?d) ...?e)',
  '(lam {$x (f ?a (?b $x))})',
  '(f (lam {$x (g (?a $x) (?b $x))}) (f ?c ?d))',
];
const rules = Object.fromEntries(patterns.map((left, i) => [`r${i}`, { left, right: left }]));
const theory = Theory.declare({ name: 'images', types: ['N'], operators, rules });

const orders = (items) =>
  items.length === 0
    ? [[]]
    : items.flatMap((item, i) => orders(items.toSpliced(i, 1)).map((rest) => [item, ...rest]));

const listing = (core) => {
  const view = new View(core).begin(false);
  view.nodes = (invocation, op) => {
    const { cases, group } = classOf(invocation);
    const images = orders(range(group.degree))
      .filter((order) => group.has(order))
      .map((order) => core.terms.rebuild(invocation, permute(invocation.args, order)));
    return cases
      .filter(({ shape }) => shape.op === op)
      .flatMap((stored) =>
        images.map((image) =>
          core.terms.substitute(stored.shape, caseAt(core.state, image, stored).embedding),
        ),
      );
  };
  return view;
};

/** The instance of each match, up to renaming and to the symmetries of its values. */
const instances = ({ terms }, rule, view) => {
  const tuple = (rule.tuple ??= { name: 'tuple', type: 'N', ports: rule.ports });
  const found = [];
  for (const root of view.roots(rule.from.op))
    match(terms, rule, root, view, (values) => {
      found.push(canonicalShape(terms, terms.apply(tuple, values)).shape.id);
      return false;
    });
  return found;
};

/** Random terms, each of which is assumed to have some random symmetries, within random terms. */
const graphOf = (tape) => {
  let at = 0;
  const pick = (items) => items[tape[at++ % tape.length] % items.length];
  const names = ['$a', '$b', '$c', '$d', '$e'];
  const node = (left, right) =>
    pick([`(f ${left} ${right})`, `(f ${left} ${right})`, `(g ${left} ${right})`, `(bag ${left} ${right})`]);
  const over = (slots) => {
    if (slots.length === 1) return slots[0];
    const cut = pick(range(slots.length - 1)) + 1;
    return node(over(slots.slice(0, cut)), over(slots.slice(cut)));
  };
  const some = () => pick(orders(names)).slice(0, pick([2, 3, 4, 4, 5]));
  const graph = new EGraph(theory);
  const parts = range(3).map(() => {
    const slots = some();
    const term = over(slots);
    for (let i = pick([0, 1, 1, 2]); i > 0; i--) {
      const order = pick(orders(slots));
      graph.assume(
        term,
        term.replace(/\$./g, (slot) => order[slots.indexOf(slot)]),
      );
    }
    return term;
  });
  const part = () => pick([pick(parts), pick(parts), pick(names), `(lam {${pick(names)} ${pick(parts)}})`]);
  for (let i = 0; i < 6; i++) graph.add(node(part(), part()));
  return graph;
};

test('matching modulo symmetries finds each instance that listing them does', () => {
  const counts = { matched: 0, listed: 0 };
  const tapes = fc.array(fc.nat(719), { minLength: 150, maxLength: 150 });
  const property = fc.property(tapes, (tape) => {
    const graph = graphOf(tape);
    const { core } = graph;
    for (const name of Object.keys(rules)) {
      const rule = graph.rule(name, false);
      const matched = instances(core, rule, new View(core).begin(false));
      const listed = instances(core, rule, listing(core));
      assert.equal([...new Set(matched)].sort(), [...new Set(listed)].sort(), name);
      counts.matched += matched.length;
      counts.listed += listed.length;
    }
  });
  fc.assert(property, {
    seed: 1,
    numRuns: Number(process.env.RUNS ?? 40),
    unbiased: true,
    includeErrorInReport: true,
  });
  assert.ok(counts.matched > 100 && counts.listed > 4 * counts.matched, JSON.stringify(counts));
});

test('a binary sum of 16 slots saturates, though a node of it has 12,870 images', () => {
  const laws = {
    swap: { left: '(f ?a ?b)', right: '(f ?b ?a)' },
    turn: { left: '(f ?a (f ?b ?c))', right: '(f (f ?a ?b) ?c)' },
  };
  const graph = new EGraph(Theory.declare({ name: 'sums', types: ['N'], operators, rules: laws }));
  const sum = (slots) => slots.reduceRight((inner, slot) => `(f ${slot} ${inner})`);
  const slots = range(16).map((i) => `$x${i}`);
  graph.add(sum(slots));
  assert.is(graph.saturate().stopped, 'saturated');
  // A class for each length, and a node for each way to cut it in two.
  assert.equal(graph.size, { classes: 16, nodes: 1 + (16 * 15) / 2 });
  assert.ok(graph.certify(sum(slots), sum(slots.toReversed())));
});

test.run();
