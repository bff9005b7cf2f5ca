import { test } from 'uvu';
import * as assert from 'uvu/assert';
import { CUT_OFF, formatTerm } from '../../src/explain/notation.js';
import { checkedToy } from '../support/toy.js';
import { builder } from './terms.js';

const { op, symbol, bind, slot, define, call } = builder();
const [A, B, r] = [symbol('@A', 'Rel1'), symbol('@B', 'Rel1'), symbol('@r', 'Rel2')];
const [p, q] = [op('some1', A), op('no1', B)];
const one = op('increment', op('zero'));
const guarded = (domain, body) =>
  op(
    'forall',
    bind('Atom', (x) => op('or', [op('not', op('has1', domain(x), x)), body(x)])),
  );
const loops = guarded(
  () => A,
  (x) => op('has2', r, x, x),
);

test('writes Alloy, with parentheses wherever the tree needs them', () => {
  for (const [term, text] of [
    [loops, 'all x: A | x->x in r'],
    [op('and', [loops, op('or', [p, q])]), '(all x: A | x->x in r) and (some A or no B)'],
    [op('and', [op('and', [p, q]), p]), '(some A and no B) and some A'],
    [op('and', [p]), 'and[some A]'],
    [op('or', []), 'or[]'],
    [op('at', op('start'), op('always', op('implies', p, q))), 'initially always (some A implies no B)'],
    [op('difference1', A, op('difference1', B, A)), 'A - (B - A)'],
    [op('join1_2', op('join1_2', A, r), op('closure', op('transpose', r))), 'A.r.^~r'],
    [op('join1_2', A, op('join2_2', r, r)), 'A.(r.r)'],
    [op('prime2', op('join2_2', r, r)), "(r.r)'"],
    [op('less', op('decrement', op('zero')), op('increment', one)), '-1 < 2'],
    [op('decrement', one), 'decrement[1]'],
  ])
    assert.is(formatTerm(term), text);
});

test('a guard that mentions its own variable is no domain', () => {
  const term = guarded(
    (x) => op('join1_2', op('atom', x), r),
    () => p,
  );
  assert.is(formatTerm(term), 'forall x: Atom | x not in x.r or some A');
});

test('the integer profiles differ', () => {
  const count = op('count1', A);
  const terms = [count, op('wrap', count), op('fit', count)];
  terms.push(...['exactPlus', 'plus', 'checkedPlus'].map((name) => op(name, [one, one])));
  assert.equal(
    terms.map((term) => formatTerm(term)),
    ['#A', 'wrap[#A]', 'fit[#A]', 'exactPlus[1, 1]', 'plus[1, 1]', 'checkedPlus[1, 1]'],
  );
});

test('no symbol poses as a keyword, an operator, a number or a variable', () => {
  for (const name of ['univ', 'none', 'x', 't1', 'initially', '3', 'A+B', '$1', 'Int', 'аll', '@A', '"'])
    assert.is(formatTerm(symbol(`@${name}`, 'Rel1'))[0], '@', name);
  assert.is(formatTerm(symbol('@A+B', 'Rel1')), '@"A+B"');
  assert.is(formatTerm(symbol('@p', 'Formula')), '@p');
});

test('literal notation keeps membership and inclusion apart', () => {
  const x = slot('Atom');
  const style = { literal: true };
  assert.is(formatTerm(op('has1', A, x), style), `${x.head.key} ∈ A`);
  assert.is(formatTerm(op('in1', op('atom', x), A), style), `atom[${x.head.key}] in A`);
});

test('unfolding a class captures no variable', () => {
  const s = slot('Atom');
  const successor = define(
    [s],
    op(
      'exists',
      bind('Atom', (y) => op('has2', r, s, y)),
    ),
  );
  const term = op(
    'forall',
    bind('Atom', (x) => call(successor, x)),
  );
  assert.is(formatTerm(term, { unfold: true }), 'forall x: Atom | exists y: Atom | x->y in r');
});

test('other theories are s-expressions', () => {
  const toy = builder(checkedToy);
  const term = toy.op(
    'at',
    toy.bind('N', (x) => toy.op('add', [x, toy.op('zero')])),
    toy.op('c'),
  );
  assert.is(formatTerm(term), '(at (bind $x:N (add [$x zero])) c)');
  assert.is(formatTerm(p, { theory: 'other' }), '(some1 @A)');
});

test('huge, deep and endlessly unfolding terms are cut off', () => {
  const s = slot('Formula');
  let [shared, deep, identity] = [p, p, define([s], s)];
  for (let i = 0; i < 60; i++) shared = op('implies', shared, shared);
  for (let i = 0; i < 60; i++) identity = define([s], call(identity, call(identity, s)));
  for (let i = 0; i < 4000; i++) deep = op('not', deep);
  for (const term of [shared, deep, call(identity, p)]) {
    const text = formatTerm(term, { unfold: true });
    assert.ok(text.endsWith(CUT_OFF) && text.length <= 10_000 + CUT_OFF.length);
  }
});

test.run();
