import { test } from 'uvu';
import * as assert from 'uvu/assert';
import { libraryModule } from '../../../../src/alloy/frontend/library/index.js';
import { loadModel } from '../../../../src/alloy/frontend/load.js';
import { printExpr } from '../../../../src/alloy/expressions/print.js';
import { printed } from '../../support.js';

// A library function is typed only when it is used, so a slip in one would otherwise wait for its first user.
for (const name of 'boolean graph integer natural ordering relation seqrel sequence sequniv ternary'.split(
  ' ',
)) {
  test(`every function of util/${name} is well typed`, () => {
    const { file, text, tree } = libraryModule(`util/${name}`);
    const copy = name === 'ordering' ? `${text} let First = elem let Next = elem -> elem` : text;
    assert.is(
      loadModel(file.replace('library', 'copy'), copy).callables.length,
      [...tree.functions.values()].flat().length,
    );
  });
}

test('the wrappers of util/integer and util/ordering leave no call', () => {
  const prelude = 'open util/ordering[T] sig T {}';
  assert.is(printed('lte[negate[#T], max] and eq[1, 2]', prelude), 'minus[0, #T] <= fun/max and 1 = 2');
  assert.is(printed('first.next.prev in T', prelude), 'ordering/first.ordering/next.~ordering/next in T');
});

test('util/time unrolls a loop', () => {
  const prelude = 'open util/time pred c[t: Time] {} pred s[t, u: Time] {}';
  assert.is(
    printed('all t, u: Time | while1[c, s, t, u]', prelude),
    'all t, u: time/Time | some mid: time/Time | (c[t] implies s[t, mid] else t = mid) and (not c[mid] and mid = u)',
  );
});

test('the facts of a library module are facts of the model', () => {
  const { facts } = loadModel('m.als', 'open util/natural');
  assert.match(printExpr(facts[0].formula), 'natural/Zero = natural/ord/first');
});

test.run();
