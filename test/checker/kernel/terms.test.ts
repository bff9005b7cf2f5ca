import { suite } from 'uvu';
import * as assert from 'uvu/assert';
import { emptyStore, freshSlot, list } from '../../../src/checker/kernel/terms.js';

const test = suite('terms');

test('wide nodes are one just if all their items are, and their keys stay short', () => {
  const store = emptyStore(10, Infinity, Infinity);
  const [x, y] = [0, 1].map(() => freshSlot(store, 'T'));
  const items = Array(6_000).fill(x);
  const variants = [items, items.slice(1), ...[0, 1_998, 1_999, 2_000, 5_999].map((i) => items.with(i, y))];
  const nodes = variants.map((variant) => list(store, variant));
  assert.is(new Set(nodes).size, variants.length);
  variants.forEach((variant, i) => assert.is(list(store, [...variant]), nodes[i]));
  for (const key of [...store.terms.keys(), ...store.prefixes.keys()]) assert.ok(key.length < 4_010);
  // What is left of a wide key is no narrow node's.
  const tails = [...store.terms.keys()].filter((key) => key.length > 10 && !key.startsWith(' '));
  assert.equal(tails, []);
});

test.run();
