import { test } from 'uvu';
import * as assert from 'uvu/assert';
import example from '../../schemas/theories/example.json' with { type: 'json' };
import { readTheory } from '../../src/checker/index.js';
import { checkedTheory } from '../../src/documents/checked-theory.js';

const [first, second] = example.axioms;

test('a shipped theory has the axioms of one that is read at once', () => {
  const [{ axioms }, whole] = [checkedTheory(example), readTheory(example).right.axioms];
  assert.is(axioms.get(second.name), second);
  assert.equal([axioms.has(first.name), axioms.has('absent'), axioms.size], [true, false, whole.size]);
  for (const list of ['keys', 'values', 'entries', Symbol.iterator])
    assert.equal([...axioms[list]()], [...whole[list]()]);
});

test('a damaged axiom is never handed out', () => {
  for (const damaged of [[{ ...second, left: 7 }], [second, second]]) {
    const { axioms } = checkedTheory({ ...example, axioms: [first, ...damaged] });
    assert.is(axioms.get(first.name), first);
    assert.throws(() => axioms.get(second.name), /damaged/);
    assert.throws(() => axioms.values(), /damaged/);
  }
});

test.run();
