// A sum of edges is a graph on its slots, so canonical shapes must decide graph isomorphism.
import fc from 'fast-check';
import { test } from 'uvu';
import * as assert from 'uvu/assert';
import { EGraph, Theory } from '../../src/api/index.js';
import { range } from '../../src/egraph/permutation.js';
import { toyDocument } from '../support/toy.js';

const toy = Theory.fromJSON(toyDocument);
const sum = (edge, edges, name = (i) => i) =>
  `(add ${edges.map(([a, b]) => `(${edge} $${name(a)} $${name(b)})`).join(' ')})`;
const bound = (n, body) =>
  `(sum {${range(n)
    .map((i) => `$${i}`)
    .join(' ')} ${body}})`;
const orders = (n) =>
  n === 0 ? [[]] : orders(n - 1).flatMap((p) => range(n).map((i) => p.toSpliced(i, 0, n - 1)));
const ring = (n, first = 0) => range(n).map((i) => [first + i, first + ((i + 1) % n)]);

test('a renaming gives an equal node just when it is an automorphism, and always an equal block', () => {
  const pairs = range(5).flatMap((a) => range(a).map((b) => [a, b]));
  const all = orders(5);
  fc.assert(
    fc.property(fc.subarray(pairs, { minLength: 1 }), fc.constantFrom('same', 'g'), (edges, edge) => {
      const graph = new EGraph(toy);
      const key = (p) =>
        edges
          .map(([a, b]) => (edge === 'g' ? [p[a], p[b]] : [p[a], p[b]].sort()).join(''))
          .sort()
          .join();
      const [plain, original] = [graph.term(sum(edge, edges)), key(range(5))];
      all.forEach((p, i) => {
        const renamed = sum(edge, edges, (v) => p[v]);
        assert.is(graph.equal(plain, renamed), key(p) === original);
        if (i % 40 === 7) assert.ok(graph.certify(bound(5, plain), bound(5, renamed)));
      });
    }),
    {
      seed: 1,
      numRuns: 8,
      examples: [
        [pairs, 'same'],
        [pairs.filter(([a, b]) => a > 1 && b < 2), 'g'],
      ],
    },
  );
});

test('regular graphs, which refinement alone cannot tell apart', () => {
  const graph = new EGraph(toy);
  const block = (edges, name) => bound(12, sum('same', edges, name));
  const shapes = [
    ring(12),
    [...ring(6), ...ring(6, 6)],
    [0, 3, 6, 9].flatMap((i) => ring(3, i)),
    [...ring(3), ...ring(3, 3), ...ring(6, 6)],
  ];
  shapes.forEach((a, i) =>
    shapes.forEach((b, j) =>
      assert.is(
        graph.certify(
          block(a),
          block(b, (v) => (v * 5 + 1) % 12),
        ) !== undefined,
        i === j,
      ),
    ),
  );
});

test('a sum of 64 slots is two nodes, and has all their permutations as symmetries', () => {
  const graph = new EGraph(toy);
  const slots = range(64).map((i) => `$${i}`);
  const withFirst = (items) => `(g $0 (add ${items.join(' ')}))`;
  assert.ok(graph.certify(`(add ${slots.join(' ')})`, `(add ${slots.toReversed().join(' ')})`));
  assert.equal(graph.size, { classes: 2, nodes: 2 });
  assert.ok(graph.certify(bound(64, withFirst(slots)), bound(64, withFirst(slots).replace('$0', '$9'))));
});

test.run();
