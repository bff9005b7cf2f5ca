// Interchangeable slots, which a class keeps as a block, and the bounds on work with symmetries.
import fc from 'fast-check';
import { test } from 'uvu';
import * as assert from 'uvu/assert';
import { EGraph, Theory } from '../../src/api/index.js';
import { range } from '../../src/egraph/permutation.js';
import { toyDocument } from '../support/toy.js';
import { brokenInvariants } from './invariants.js';

const toy = Theory.fromJSON(toyDocument);
const slots = (n, name = 'x') => range(n).map((i) => `$${name}${i}`);
const add = (items) => `(add ${items.join(' ')})`;

test('a flat sum of 640 slots has every permutation as a symmetry, and no stabiliser chain', () => {
  const graph = new EGraph(toy);
  const xs = slots(640);
  assert.ok(graph.certify(add(xs), add(xs.toReversed())));
  // Here the permutation is a symmetry of the sum's class, and not only a law of its port.
  assert.ok(
    graph.certify(
      `(sum {${xs.join(' ')} (g $x0 ${add(xs)})})`,
      `(sum {${xs.join(' ')} (g $x77 ${add(xs)})})`,
    ),
  );
  for (const { group } of graph.core.state.classes) assert.is(group.generators.length, 0);
});

test('a renaming gives an equal term just when it should, as blocks split, swap, grow and lose their slots', () => {
  const [xs, ys] = [slots(9), slots(9, 'y')];
  const all = [...xs, ...ys];
  const keeps = (part, image) => part.every((slot) => image.includes(slot));
  const cases = [
    [`(g ${add(xs)} ${add(ys)})`, [], (p) => keeps(xs, p.slice(0, 9))],
    [`(same ${add(xs)} ${add(ys)})`, [], (p) => keeps(xs, p.slice(0, 9)) || keeps(ys, p.slice(0, 9))],
    [`(g $x0 ${add(all)})`, [], (p) => p[0] === '$x0'],
    [add([...xs.map((x) => `(g ${x} $y0)`), ...ys]), [], (p) => p[9] === '$y0' && keeps(xs, p.slice(0, 9))],
    [`(g ${add(xs)} ${add(ys)})`, [add(all)], () => true],
    [
      `(g ${add(xs)} ${add(ys)})`,
      [`(g ${add([...xs.slice(1), '$y0'])} ${add(['$x0', ...ys.slice(1)])})`],
      () => true,
    ],
    [
      `(g ${add(xs)} (f ${add(ys)}))`,
      [`(f (g ${add(xs)} ${add(ys.slice(2))}))`],
      (p) => keeps(xs, p.slice(0, 9)),
    ],
  ];
  const shuffled = (items) => fc.shuffledSubarray(items, { minLength: items.length });
  const halves = fc.tuple(shuffled(xs), shuffled(ys));
  const renamings = fc.oneof(
    shuffled(all),
    halves.map(([a, b]) => [...a, ...b]),
    halves.map(([a, b]) => [...b, ...a]),
    fc.tuple(shuffled(xs.slice(1)), shuffled(ys.slice(1))).map(([a, b]) => ['$x0', ...a, '$y0', ...b]),
  );
  for (const [term, equals, expected] of cases) {
    const graph = new EGraph(toy);
    for (const other of equals) graph.assume(term, other);
    for (const p of fc.sample(renamings, { seed: 1, numRuns: 10 })) {
      const renamed = term.replace(/\$\w+/g, (slot) => p[all.indexOf(slot)]);
      assert.is(graph.certify(term, renamed, { fullTrace: true }) !== undefined, expected(p), renamed);
    }
    assert.is(brokenInvariants(graph.core).join(), '');
  }
});

const declare = (rules) =>
  Theory.declare({
    ...toyDocument,
    operators: Object.fromEntries(toyDocument.operators.map(({ name, ...rest }) => [name, rest])),
    rules,
  });

test('where a bound cuts matching short, the run does not say saturated', () => {
  const stopped = (n) => {
    const names = slots(n).join(' ');
    const graph = new EGraph(declare({ r: { left: `(sum {${names} (h ?u)})`, right: 'c' } }));
    graph.add(`(sum {${names} c})`);
    return graph.saturate().stopped;
  };
  assert.equal([stopped(6), stopped(8)], ['saturated', 'incomplete']);
});

test('work on symmetries counts against the limit on steps', () => {
  const graph = new EGraph(declare({ r: { left: '(first ...?items)', right: '(add ...?items)' } }));
  // The items may be permuted, but no two slots are twins.
  graph.add(
    `(first ${slots(300)
      .map((x) => `(g ${x} ${x}y)`)
      .join(' ')})`,
  );
  const { stopped, steps } = graph.saturate({ limits: { steps: 5_000 } });
  assert.is(stopped, 'steps');
  assert.ok(steps < 50_000, `${steps} steps`);
});

test.run();
