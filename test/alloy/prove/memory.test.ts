import { test } from 'uvu';
import * as assert from 'uvu/assert';
import { loadModel } from '../../../src/alloy/frontend/load.js';
import { matchSource } from '../../../src/alloy/frontend/source.js';
import { decide } from '../../../src/alloy/prove/decide.js';
import { Memory } from '../../../src/alloy/prove/memory.js';
import { verify } from '../../../src/checker/index.js';
import { checkedAlloyTheory } from '../../../src/documents/alloy-theory.js';
import { prover } from '../claims.js';

const graph = 'sig A { r: set A } sig B in A {}';
const claim = 'all x: B | x.r in A';

/** How often the work is done, for these problems in turn. */
function works(memory, ...cases) {
  let count = 0;
  for (const [declarations, formula, settings = []] of cases)
    memory.once(prover(declarations, formula).problem, settings, () => count++);
  return count;
}
const differ = (...cases) => works(new Memory(Infinity, () => 0), ...cases) === cases.length;

test('problems that differ only in words share their work', () => {
  assert.not(differ([graph, claim], [graph, 'all other: B { r[other] in A }']));
  assert.not(differ([graph, claim], [`${graph} pred p[y: A] { y.r in A }`, 'all x: B | p[x]']));
});

test('a caller that wants the bundle gets it after one that did not', () => {
  const model = loadModel('m.als', `${graph} check c { all x: B | x.r.r in A }`);
  const [bare, whole] = [true, false].map((verdictOnly) => decide(model, model.commands[0], { verdictOnly }));
  assert.is(bare.bundle, '');
  assert.is(verify(JSON.parse(whole.bundle), [checkedAlloyTheory()]).statement.digest, bare.statement);
});

test('any other difference keeps them apart', () => {
  assert.ok(
    differ(
      [graph, claim],
      [graph, claim, ['unbounded']],
      [graph, 'all x: B | r.x in A'],
      [graph, 'all x, y: B | x in y.r'],
      [graph, 'all x, y: B | y in x.r'],
      [`${graph} fact { some B }`, claim],
      [`${graph} fact { no B }`, claim],
      ['sig A { r: lone A } sig B in A {}', claim],
      ['sig A { var r: set A } sig B in A {}', claim],
      ['sig A { r: set A } sig B extends A {}', claim],
      ['sig A { r: set A } sig C in A {}', 'all x: C | x.r in A'],
    ),
  );
});

test('what has gone unused for longest is forgotten', () => {
  const [a, b, c] = ['some', 'no', 'lone'].map((word) => [graph, `${word} B`]);
  const twoFit = () => new Memory(1e6, () => 4e5);
  assert.is(works(twoFit(), a, b, a, c, a), 3);
  assert.is(works(twoFit(), a, b, c, a), 4);
});

test('a remembered proof is of the model at hand', () => {
  const bundles = ['all x: B | x.r.r in x.^r', 'all y: B { r[y.r] in y.^r }'].map((formula) => {
    const model = loadModel('m.als', `${graph}\ncheck c { ${formula} }`);
    const { bundle } = decide(model, model.commands[0]);
    const document = JSON.parse(bundle);
    const { statement } = verify(document, [checkedAlloyTheory()]);
    assert.ok(matchSource(checkedAlloyTheory(), model, statement, document.origin).matches);
    return bundle;
  });
  assert.is(bundles[0], bundles[1]);
});

test.run();
