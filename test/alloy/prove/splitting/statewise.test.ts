import { test } from 'uvu';
import * as assert from 'uvu/assert';
import { alike } from '../../../../src/alloy/prove/splitting/alike.js';
import { decided, prover } from '../../claims.js';

const changing = 'sig A { var r: set A } var sig B in A {}';
const [P, Q] = ['(all x: B | x.r in B)', '(no B.r - B)'];

function partsOf(formula) {
  const { logic, sides } = prover(changing, formula).problem;
  return alike(logic, sides, false)?.parts.length;
}

// Both calls replay their bundles.
for (const [formula, parts] of [
  [`always eventually ${P} iff always eventually ${Q}`, 1],
  [`always eventually always ${P} iff not eventually always eventually not ${Q}`, 1],
  [`(${P} until eventually some B) iff not (not ${Q} releases always no B)`, 2],
  [`always (B' = B or eventually once ${P}) iff always (B' = B or eventually once ${Q})`, 1],
  [`always eventually before ${P} iff always eventually before ${Q}`, 1],
])
  test(`lifts ${formula}`, () => {
    assert.is(partsOf(formula), parts);
    assert.ok(prover(changing, formula).bySearch(5_000));
    assert.ok(prover(changing, formula).byParts([5_000]));
  });

test('other operators, or a negation above `before`, leave nothing to lift', () => {
  assert.is(partsOf(`always ${P} iff eventually ${Q}`), undefined);
  assert.is(partsOf(`after before ${P} iff after not before not ${Q}`), undefined);
  assert.is(partsOf("always some B' iff always some B"), undefined);
});

test('a fact about the first state serves in no other', () => {
  const model = `${changing} fact { no B }`;
  const formula = 'always eventually no B iff always eventually no B & A.r';
  assert.not(prover(model, formula).byParts([20_000]));
  assert.is(decided(model, formula).verdict, 'refuted');
});

test('sides whose parts differ may still be equal', () =>
  assert.is(decided(`${changing} fact { always no B }`, 'always no B.r iff always no B').verdict, 'proved'));

test.run();
