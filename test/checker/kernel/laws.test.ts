import { suite } from 'uvu';
import * as assert from 'uvu/assert';
import { assume, chain, derived, Draft, refl } from '../draft.js';

const test = suite('laws');
const law = (term, name, indices, path = [0]) => ({
  rule: 'law',
  law: name,
  after: refl(term),
  path,
  indices,
});

/** The law turns the term into exactly `result`. */
const gives = (term, name, indices, result, path) =>
  assert.match(derived(chain(law(term, name, indices, path), refl(result))), '⊢', `${name} on ${term}`);
const refuses = (term, name, indices, why, path) => assert.is(derived(law(term, name, indices, path)), why);
const wrong = (why) => `bad-law-instance: ${why}`;
const unlicensed = (op, name) => `law-not-licensed: this port of ${op} has no licence for ${name}`;
const notAdmitted = "permutation-not-admitted: the block's descriptor does not admit this permutation";

test('a law goes on from the right side of its premise', () =>
  assert.is(
    derived({ ...law('x', 'C', [1, 0]), after: assume('z', '(add [x y])') }),
    'x y z ⊢ z = (add [y x])',
  ));

test('C permutes', () => {
  gives('(add [x y z])', 'C', [1, 2, 0], '(add [y z x])');
  for (const indices of [[0], [0, 0], [0, 1, 1]])
    refuses('(add [x y])', 'C', indices, wrong('C takes a permutation'));
  refuses('(add [x y])', 'C', [0, 2], wrong('an index is past the last item'));
  refuses('(concat [s empty])', 'C', [1, 0], unlicensed('concat', 'C'));
  refuses('(tuple [x y])', 'C', [1, 0], unlicensed('tuple', 'C'));
});

test('I repeats and merges, and loses nothing', () => {
  gives('(max [x y x])', 'I', [1, 2], '(max [y x])');
  gives('(max [x])', 'I', [0, 0], '(max [x x])');
  refuses('(max [x y x])', 'I', [0, 2], wrong('I loses an item'));
  refuses('(add [x x])', 'I', [0], unlicensed('add', 'I'));
});

test('A splices the items named, in place', () => {
  gives('(add [(add [x y]) z (add []) (add [one])])', 'A', [0, 2], '(add [x y z (add [one])])');
  refuses('(add [(add [x]) (max [y])])', 'A', [0, 1], wrong('A splices only the same operator'));
  refuses('(distance [x (distance [y z])])', 'A', [1], unlicensed('distance', 'A'));
});

test('U turns an empty port into the unit', () => {
  gives('(concat [])', 'U', [], 'empty');
  refuses('(add [x])', 'U', [], wrong('U takes an empty port'));
  refuses('(add [])', 'U', [0], wrong('U takes an empty port'));
  refuses('(add [x])', 'U', [0], wrong('U takes an empty port'));
  refuses('(powers [])', 'U', [], unlicensed('powers', 'U'));
});

test('a flexible block permutes and merges', () => {
  gives(
    '(mixed {x u y (add [x (@h u) (@f y) z])})',
    'C',
    [1, 2, 0],
    '(mixed {u y x (add [x (@h u) (@f y) z])})',
  );
  gives('(mixed {x y (let x {z (@g y z)})})', 'C', [1, 0], '(mixed {y x (let x {z (@g y z)})})');
  for (const indices of [[0], [0, 0], [0, 2]]) refuses('(mixed {x y x})', 'C', indices, notAdmitted);
  gives(
    '(mixed {x z (mixed {u y (add [x y z (@h u)])})})',
    'A',
    [],
    '(mixed {x z u y (add [x y z (@h u)])})',
  );
  gives('(mixed {x (mixed {x x})})', 'A', [], '(mixed {y x x})');
  refuses('(mixed {x (sum {u x})})', 'A', [], wrong('A merges only blocks of the same operator'));
  refuses('(mixed {x (mixed {y x})})', 'A', [0], wrong('A on a block takes no indices'));
});

test('a fixed block admits the words in its automorphisms alone', () => {
  const triangles = '(triangles {u v w (@k u v w)})';
  gives(triangles, 'Aut', [0], '(triangles {v w u (@k u v w)})');
  gives(triangles, 'Aut', [0, 0, 0], triangles);
  gives('(square {x y z (tuple [x y z])})', 'Aut', [0, 1], '(square {y z x (tuple [x y z])})');
  refuses(triangles, 'Aut', [0, 1], notAdmitted);
  refuses('(rigid {x u x})', 'Aut', [0], notAdmitted);
  refuses(triangles, 'C', [1, 0, 2], unlicensed('triangles', 'C'));
  refuses('(add [x])', 'Aut', [], unlicensed('add', 'Aut'));
  refuses('(let x {y y})', 'Aut', [], unlicensed('let', 'Aut'), [1]);
});

test('a path leads into nested ports, each with its own licence', () => {
  const deep = '(deep one {x {y z [x y z]}})';
  gives(deep, 'C', [1, 0], '(deep one {x {z y [x y z]}})', [1, 0]);
  gives(deep, 'C', [2, 0, 1], '(deep one {x {y z [z x y]}})', [1, 0, 0]);
  refuses('(powers [[x y]])', 'C', [1, 0], unlicensed('powers', 'C'), [0, 0]);
  refuses('(add [(add [x y])])', 'C', [1, 0], 'law-not-licensed: a single port of add has no laws', [0, 0]);
  for (const path of [[], [2], [1, 1]]) refuses(deep, 'C', [], wrong('the term has no such port'), path);
  refuses('[[x]]', 'C', [0], wrong('the term has no such port'));
  assert.is(
    derived(law('(#0 x)', 'C', [0]), new Draft().define(['x'], 'x')),
    wrong('the term has no such port'),
  );
});

test.run();
