import { test } from 'uvu';
import * as assert from 'uvu/assert';
import { loadModel } from '../../../../src/alloy/frontend/load.js';
import { printExpr } from '../../../../src/alloy/expressions/print.js';
import { refusal } from '../../support.js';

const texts = (constraints) => constraints.map(({ formula }) => printExpr(formula));
const declared = (text) =>
  texts(loadModel('m.als', text).declarations.filter(({ label }) => !label.startsWith('top-level')));

test('signatures', () => {
  const model = loadModel(
    'm.als',
    'one sig B, C extends A {} abstract sig A {} abstract sig D {} sig E = B + D {}',
  );
  assert.equal(
    model.signatures.map(({ name }) => name),
    ['A', 'B', 'C', 'D', 'E'],
  );
  assert.equal(texts(model.declarations), [
    ...['no B & C', 'A in B + C', 'B in A', 'one B', 'C in A', 'one C', 'E = B + D'],
    ...['no A & D', 'no A & Int', 'no D & Int'],
  ]);
});

test('fields', () => {
  assert.equal(declared('sig A { f: A, disj g, h: set A, k: disj set f, d = f.@f } { this !in g }'), [
    ...['f in A -> A', 'all self: A | one self.f', 'g in A -> A', 'no g & h', 'h in A -> A'],
    ...['k in A -> A', 'all self: A | self.k in self.f', 'all disj self, that: A | no self.k & that.k'],
    ...['d in A -> A', 'all self: A | self.d = self.f.f', 'all self: A | self not in self.g'],
  ]);
});

test('a sequence, in a signature of one atom', () => {
  assert.equal(declared('one sig S { s: seq S }'), [
    ...[
      'one S',
      's in S -> seq/Int -> S',
      'all x: seq/Int | lone x.(S.s)',
      'S.s.univ - S.s.univ.fun/next in 0',
    ],
  ]);
});

test('a defined field keeps to the declared type of the function that defines it', () => {
  assert.equal(declared('sig A {} sig S { d = g } fun g: set A { S }'), [
    ...['d in S -> A', 'd in S -> g', 'all self: S | self.d = g'],
  ]);
});

test('atoms do not move between var signatures', () => {
  assert.equal(declared('sig A {} var sig B extends A {}'), [
    ...["B' = B", 'all x: B | always x not in A - B', 'all x: A - B | always x not in B', 'B in A'],
  ]);
  const tops = texts(loadModel('m.als', 'var sig A, B {}').declarations);
  assert.ok(tops.includes('all x: A | always x not in B') && tops.includes('all x: B | always x not in A'));
});

test('an abstract signature changes with its only child, and is constrained in the first state alone', () => {
  const model = loadModel(
    'm.als',
    'sig P {} some abstract sig D extends P {} sig C extends P {} var sig E extends D {}',
  );
  assert.equal(
    model.signatures.filter(({ variable }) => variable).map(({ name }) => name),
    ['P', 'D', 'E'],
  );
  assert.equal(texts(model.facts), ['no D & C', 'some D']);
  assert.not.ok(texts(model.declarations).includes("E' = E"));
});

test('an enum is ordered as it is written', () => {
  assert.equal(declared('enum E { X, Y, Z }').slice(-3), [
    'pred/totalOrder[E, ordering/first, ordering/next]',
    'ordering/first = X',
    'ordering/next = X -> Y + Y -> Z',
  ]);
});

test('a string literal exists only for the commands that reach it', () => {
  const model = loadModel('m.als', 'fact { some "a" } pred p { some "b" } run p run {}');
  assert.equal(texts(model.declarations), ['no Int & String', 'one "a"', '"a" in String']);
  assert.equal(texts(model.commands[0].declarations), ['one "b"', '"b" in String', 'no "a" & "b"']);
  assert.is(model.commands[1].declarations, undefined);
});

test('commands', () => {
  const { commands, signatures } = loadModel(
    'm.als',
    `sig A {} assert a { no A } fun f[x: A]: lone A { x }
     check a for 9 but exactly 2 A, 3 Int expect 1   run {} for 2 A, 1.. steps   named: run f for 2`,
  );
  assert.equal(
    commands.map(({ name }) => name),
    ['a', 'run$2', 'named'],
  );
  assert.equal(texts(commands), ['no A', '{}', 'some x: A | x in A and lone x']);
  const [first, second, third] = commands.map(({ scope }) => scope);
  assert.equal([first.overall, first.bitWidth, first.sequenceLength, commands[0].expect], [9, 3, 3, 1]);
  assert.equal(first.signatures, [{ signature: signatures[0], size: 2, exact: true }]);
  assert.equal(
    [second.overall, second.minSteps, second.maxSteps, third.sequenceLength],
    [undefined, 1, Infinity, 2],
  );
});

const FAULTS = [
  ['sig A {} sig A {}', /already a signature/],
  ['sig A in B {} sig B in A {}', /own ancestor/],
  ['sig A extends Int {}', /built-in/],
  ['sig A {} sig B in A {} sig C extends B {}', /subset signature/],
  ['sig A { f: A } sig B extends A { f: A }', /may overlap/],
  ['sig A { f: g, g: A }', /"g" cannot be found/],
  ['fun g: A { A } sig A { f: g }', /cannot call/],
  ['sig A { f: A } fun g: A { f }', /arity of the result/],
  ['sig A {} assert unused { A }', /expected a formula/],
  ['pred p {} check p', /assertion "p" cannot be found/],
  ['open util/ordering[A] var sig A {}', /var signature/],
  ['sig A {} sig B { f: A & B }', /type of this field is empty/],
  ['var sig A {} fun f: set { x: A | after x in A } { A }', /temporal operator/],
  ["var sig A {} let later = A' pred p[x: later] {}", /a prime/],
  ['sig A {} var sig B extends A {} run {} for 3 but 2 B', /not top-level/],
  ['var sig A {} run {} for 2..2 A', /cannot be exact/],
  ['run {} for 3 Int, 4 int', /given twice/],
  ['var sig A {} run {} for 0 steps', /at least one step/],
  ['var sig A {} run {} for 2.. steps', /starts at 1/],
  ['open util/ordering[A] sig A in Int {}', /may hold integers/],
  ['module a module b', /only once/],
];
for (const [text, message] of FAULTS)
  test(`refuses ${text}`, () => assert.match(refusal(text).message, message));

test.run();
