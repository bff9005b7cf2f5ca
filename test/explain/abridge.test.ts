import { readFileSync } from 'node:fs';
import { test } from 'uvu';
import * as assert from 'uvu/assert';
import { prepare, run } from '../../src/checker/replay.js';
import { shippedTheory } from '../../src/documents/theories.js';
import { abridge, abridgeEvenly, gapOf, isGap } from '../../src/explain/audit/abridge.js';
import { treeReader, TreeWriter } from '../../src/explain/audit/trees.js';
import { formatTerm } from '../../src/explain/notation.js';
import { listOf } from '../../src/explain/notation/view.js';
import { marked, plain, spansOf } from '../../src/explain/outline/lines.js';
import { theory as draftTheory } from '../checker/draft.js';
import { doubling } from '../checker/large.js';

const theories = [...(await Promise.all(['alloy', 'example'].map(shippedTheory))), draftTheory];

function replayOf(bundle) {
  const replay = prepare(bundle, theories.toReversed(), {}).right ?? prepare(bundle, theories, {}).right;
  run(replay);
  return replay;
}

/** As the page gets it. */
function carried(trees) {
  const writer = new TreeWriter();
  const numbers = trees.map((tree) => writer.add(tree));
  return numbers.map(treeReader(JSON.parse(JSON.stringify(writer.table))));
}

const textOf = (parts, fill) =>
  parts.map((part) => (isGap(part) ? fill(part.gap) : (part.text ?? part))).join('');

test('a term that is carried to the page, and has all its gaps opened, reads as it does in one piece', () => {
  for (const file of ['lock.exclusive', 'social-media.equivalent', 'example/symmetry']) {
    const { theorems, theory } = replayOf(JSON.parse(readFileSync(`bundles/${file}.json`, 'utf8')));
    const terms = [...new Set(theorems.map(({ right }) => right))].slice(-150);
    const trees = carried(terms);
    for (const [unfold, length] of [
      [false, 1],
      [true, 30],
    ]) {
      const manner = { alloy: theory.name === 'alloy', unfold, literal: false };
      const whole = (gap) => textOf(abridge(gap, manner, length), whole);
      assert.equal(
        trees.map((tree) => textOf(abridgeEvenly(tree, manner, length), whole)),
        terms.map((term) => formatTerm(term, { theory: theory.name, unfold, maxLength: 1e6 })),
      );
    }
  }
});

const PLAIN = { alloy: false, unfold: true, literal: false };

test('of a term with 2^60 leaves, the last is reached by opening at most 60 gaps', () => {
  let gap = gapOf(carried([replayOf(doubling(60)).statement.claim.left])[0], PLAIN);
  for (let opened = 0; gap; opened++) {
    const parts = abridge(gap, PLAIN, 200);
    assert.ok(opened < 60 && textOf(parts, () => '…').length < 1000);
    gap = parts.findLast(isGap)?.gap;
  }
});

test('the rest of a long list is one gap', () => {
  const { left } = replayOf(doubling(0)).statement.claim;
  const parts = abridge(gapOf(listOf(Array(50_000).fill(left)), PLAIN), PLAIN, 10);
  assert.match(
    textOf(parts, () => '…'),
    /^\[(\$\d ){2,4}…\]$/,
  );
});

test('a formula that an outline cuts short keeps its number, whatever its names hold', () => {
  const text = `By \`a\`, \`${marked('@b`c …', 7)}\` fails.`;
  assert.is(plain(text), 'By `a`, `@b`c …` fails.');
  assert.equal(
    spansOf(text).map(({ text: part, whole }) => [part, whole]),
    [
      ['By ', undefined],
      ['a', undefined],
      [', ', undefined],
      ['@b`c …', 7],
      [' fails.', undefined],
    ],
  );
});

test.run();
