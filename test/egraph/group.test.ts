import fc from 'fast-check';
import { test } from 'uvu';
import * as assert from 'uvu/assert';
import { Group } from '../../src/egraph/group.js';
import { invert, permute, range } from '../../src/egraph/permutation.js';

const closure = (degree, generators) => {
  const found = new Map([[range(degree).join(), range(degree)]]);
  for (const p of found.values()) for (const g of generators) found.set(permute(p, g).join(), permute(p, g));
  return found;
};
const product = (degree, permutations) => permutations.reduce(permute, range(degree));

/** Each derived generator must be the product of its word. */
const groupOf = (degree, generators) => {
  const group = new Group(degree);
  for (const permutation of generators) {
    if (group.wordFor(permutation)) continue;
    group.add({ permutation, label: 0 }, (derived, word) => {
      const letters = word.map(({ generator: g, inverse }) =>
        inverse ? invert(g.permutation) : g.permutation,
      );
      assert.equal(product(degree, letters), derived);
    });
  }
  return group;
};

const permutations = fc.shuffledSubarray(range(6), { minLength: 6 });
// Two random permutations mostly generate everything. Their powers give smaller groups.
const powers = fc
  .tuple(permutations, fc.integer({ min: 1, max: 6 }))
  .map(([p, k]) => product(6, Array(k).fill(p)));

test('membership, words, least images and orbitals agree with enumeration', () => {
  const all = [
    ...closure(6, [
      [1, 0, 2, 3, 4, 5],
      [1, 2, 3, 4, 5, 0],
    ]).values(),
  ];
  const orders = new Set();
  fc.assert(
    fc.property(fc.array(powers, { maxLength: 3 }), permutations, (generators, tuple) => {
      const group = groupOf(6, generators);
      const members = closure(6, generators);
      orders.add(members.size);
      for (const p of all) {
        const word = group.wordFor(p);
        assert.is(
          word &&
            product(
              6,
              word.map((g) => g.permutation),
            ).join(),
          members.get(p.join())?.join(),
        );
      }
      const images = [...members.values()].map((p) => permute(tuple, p).join()).sort();
      assert.is(permute(tuple, group.minimiser(tuple)).join(), images[0]);
      const [i, j] = tuple;
      assert.is(group.orbitals[i * 6 + j], Math.min(...[...members.values()].map((p) => p[i] * 6 + p[j])));
    }),
    { seed: 1, numRuns: 80 },
  );
  assert.ok(orders.size >= 10, [...orders].join());
});

test('the alternating group on 15 points holds the even permutations only', () => {
  const turn = range(15).map((i) => (i + 1) % 15);
  const group = groupOf(15, [[1, 2, 0, ...range(15).slice(3)], turn]);
  assert.ok(group.wordFor([1, 0, 3, 2, ...range(15).slice(4)]));
  assert.is(group.wordFor([1, 0, ...range(15).slice(2)]), undefined);
});

test.run();
