import { suite } from 'uvu';
import * as assert from 'uvu/assert';
import { assume, chain, derived, Draft, flip, move, refl, unfold } from '../draft.js';

const test = suite('rules');
const ab = assume('@a', '@b');
const viaNode = chain(assume('@a', '(@h u)'), assume('(@h u)', '@b'));
const congruence = (op, ...ports) => ({ rule: 'congruence', op, ports });
const binder = (bind, body) => ({ rule: 'binder', bind, in: body });
const each = (cases) =>
  cases.forEach(([proof, expected, draft]) => assert.is(derived(proof, draft), expected));

test('equality is an equivalence, and contexts only grow', () =>
  each([
    [refl('(@g y x)'), 'x y ⊢ (@g y x) = (@g y x)'],
    [refl('(max [z x y x z])'), 'x y z ⊢ (max [z x y x z]) = (max [z x y x z])'],
    [flip(assume('(@f z)', '(@g x y)')), 'x y z ⊢ (@g x y) = (@f z)'],
    [chain(ab), '⊢ @a = @b'],
    [viaNode, 'u ⊢ @a = @b'],
    [chain(ab, flip(ab), ab), '⊢ @a = @b'],
    [
      chain(ab, ab),
      'endpoint-mismatch: the start of the next equation is not the term it must be; expected @b; found @a',
    ],
    [chain(), 'bad-reference: there is no link 0 at this point'],
  ]));

test('a premise is an earlier derivation', () =>
  each([
    [flip(0), 'bad-reference: there is no derivation 0 at this point'],
    [flip(2 ** 53 - 1), 'bad-reference: there is no derivation 9007199254740991 at this point'],
    [{ rule: 'hypothesis', index: 0 }, 'bad-reference: there is no hypothesis 0 at this point'],
    [refl(999), 'bad-reference: there is no term 999 at this point'],
  ]));

test('congruence builds both sides, and types them', () =>
  each([
    [congruence('@g', viaNode, refl('x')), 'x u ⊢ (@g @a x) = (@g @b x)'],
    [congruence('max', [ab, refl('one')]), '⊢ (max [@a one]) = (max [@b one])'],
    [{ rule: 'list', of: [[ab], ab] }, '⊢ [[@a] @a] = [[@b] @b]'],
    [congruence('length', ab), 'ill-typed: the arguments do not fit length; found (length @a)'],
    [congruence('two'), 'unknown-name: "two" is no operator or symbol'],
  ]));

test('a binder takes its own slots out of the context, and no others', () =>
  each([
    [
      binder(['x'], assume('(@g x y)', 'x')),
      'y ⊢ (bind $x1.0:Number (@g $x1.0 y)) = (bind $x1.0:Number $x1.0)',
    ],
    [binder(['u'], viaNode), '⊢ (bind $x1.0:Node @a) = (bind $x1.0:Node @b)'],
    [binder(['v'], viaNode), 'u ⊢ (bind $x1.0:Node @a) = (bind $x1.0:Node @b)'],
    [binder([], ab), 'ill-typed: a binder binds nothing'],
    [binder(['x', 'x'], ab), 'not-an-embedding: a slot is listed twice'],
    [binder(['one'], ab), 'not-an-embedding: a slot must stand here; found one'],
  ]));

test('transport is simultaneous, typed, and never captures', () =>
  each([
    [move(assume('(@g x y)', 'x'), ['x', 'y'], ['y', 'x']), 'x y ⊢ (@g y x) = y'],
    [move(assume('(@g x y)', 'x'), ['x', '(@h u)']), 'y u ⊢ (@g (@h u) y) = (@h u)'],
    [move(viaNode, ['u', 'v']), 'v ⊢ @a = @b'],
    [move(viaNode), 'u ⊢ @a = @b'],
    [
      move(assume('(let one {x (@g x y)})', 'y'), ['y', 'x']),
      'x ⊢ (let one (bind $x1.0:Number (@g $x1.0 x))) = x',
    ],
    [move(viaNode, ['x', 'y'], ['u', 'one']), 'ill-typed: the map does not preserve types'],
    [move(ab, ['x', 'y'], ['x', 'z']), 'not-an-embedding: a slot is listed twice'],
    [move(ab, ['@a', '@b']), 'not-an-embedding: a slot must stand here; found @a'],
  ]));

test('an invocation unfolds to its definition', () => {
  const defined = () => new Draft().define(['x', 'y', 'u'], '(@g y x)');
  each([
    [unfold('(#0 y one v)'), 'y v ⊢ (@g one y) = (#0 y one v)', defined()],
    [unfold('(@f x)'), 'ill-typed: only an invocation can be unfolded; found (@f x)'],
    [unfold('(#0 x y)'), 'ill-typed: the arguments do not fit #0; found (#0 x y)', defined()],
    [unfold('(#0 x y u z)'), 'ill-typed: the arguments do not fit #0; found (#0 x y u z)', defined()],
    [unfold('(#0 x y z)'), 'ill-typed: the arguments do not fit #0; found (#0 x y z)', defined()],
    [unfold('(#1)'), 'bad-reference: there is no class 1 at this point', defined()],
    [
      unfold('(#0 x)'),
      "slot-dropped: the definition has a slot outside the class's interface; found (@g x y)",
      new Draft().define(['x'], '(@g x y)'),
    ],
    [unfold('#0'), 'ill-typed: a class must stand for a term; found [one]', new Draft().define([], '[one]')],
    [unfold('(#0 x x)'), 'not-an-embedding: a slot is listed twice', new Draft().define(['x', 'x'], 'x')],
    [unfold('#0'), 'class-cyclic: class 0 is invoked before its body stands', new Draft().define([], 7)],
    [
      chain(unfold('#0'), flip(unfold('#1'))),
      'endpoint-mismatch: the start of the next equation is not the term it must be; expected #0; found #1',
      new Draft().define([], 'one').define([], 'one'),
    ],
  ]);
});

test('a value must fit its port', () => {
  const fitting = [
    '(distance [x y])',
    '(max [])',
    '(powers [[x y] [y x]])',
    '(mixed {u x y x})',
    '(rigid {x u x})',
    '(let x {y y})',
  ];
  for (const term of fitting) assert.match(derived(refl(term)), '⊢');
  const unfit = [
    [
      '(@f)',
      '(@f x x)',
      '(@g x u)',
      '(@f [x])',
      '(max x)',
      '(max {x x})',
      '(max [x u])',
      '(distance [x])',
      '(distance [x y z])',
    ],
    ['(powers [[x y] [x]])', '(let x y)', '(let x [y])', '(let x {u y})', '(let x {y z y})', '(let x {y s})'],
    ['(mixed {x s x})', '(rigid {u x x})', '(rigid {x x})', '(sum x)'],
  ];
  for (const term of unfit.flat())
    assert.match(derived(refl(term)), /^ill-typed: the arguments do not fit /, term);
});

test('terms are the same exactly when they are alpha-equivalent', () => {
  const same = (a, b) => derived(chain(refl(a), refl(b))).includes('⊢');
  assert.ok(same('{x {y (@g x y)}}', '{y {z (@g y z)}}'));
  assert.ok(same('{x {x (@f x)}}', '{y {z (@f z)}}'));
  assert.not(same('{x {y (@g x y)}}', '{y {x (@g x y)}}'));
  assert.not(same('{x y (@g x y)}', '{y x (@g x y)}'));
  assert.not(same('{x one}', '{u one}'));
  assert.not(same('[x]', '[x x]'));
  assert.is(
    derived(refl('{x (@g x (let x {y (@g x y)}))}')).split(' = ')[1],
    '(bind $x1.0:Number (@g $x1.0 (let $x1.0 (bind $x2.0:Number (@g $x1.0 $x2.0)))))',
  );
});

test.run();
