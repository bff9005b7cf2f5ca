import { test } from 'uvu';
import * as assert from 'uvu/assert';
import { decided, prover } from '../../claims.js';

const model = 'sig A { var r, s: set A } sig B, C in A {}';
const shared = '(x.^r in x.^s.*r + B and #x.r.r > #x.s.^s or eventually x.s.^r = x.^(r + s) - x.r.s)';
const [P, Q] = ['x.r - (x.r - B) in C', 'no x.r & B - C'];
const within = (context, p = P, q = Q) => `(${context(p)}) iff (${context(q)})`;

const contexts = {
  'a temporal operator': (hole) => `all x: A | always (${shared} until ${hole})`,
  'a count': (hole) => `#{ x: A | ${shared} since ${hole} } > 2`,
  'some items of a junction': (hole) => `some x: A | (${hole}) and always ${shared}`,
};
for (const [name, context] of Object.entries(contexts)) {
  test(`the solver gets only the difference, under ${name}`, () => {
    assert.not(prover(model, within(context)).byRewriting('glance'));
    assert.ok(prover(model, within(context)).bySearch(20_000));
    assert.not(prover(model, within(context, P, 'no x.r & B')).bySearch(20_000));
  });
}

test('a difference keeps the guards of its variables', () => {
  const context = (hole) => `some x: B | ${hole} and always ${shared}`;
  assert.ok(prover(model, within(context, 'x in C', 'x in (B - A) + (B & C)')).bySearch(20_000));
});

test('a fact, which holds in the first state only, settles no difference', () => {
  const claim = within(contexts['a temporal operator'], 'no x.r', 'no x.r & B');
  assert.not(prover(`${model} fact { no r }`, claim).bySearch(20_000));
});

test('it is no part of --rewrite-only', () => {
  const claim = within(contexts['a count'], 'x.^r.r in C', 'x.r.^r in C');
  assert.is(decided(model, claim).stage, 'search');
  assert.is(decided(model, claim, { rewriteOnly: true }).verdict, 'unknown');
});

test.run();
