import { test } from 'uvu';
import * as assert from 'uvu/assert';
import { decided, prover } from '../claims.js';

const graph = 'sig N { r, s: set N } sig S in N {}';
const list = 'sig N { r: lone N } one sig Head in N {}';
const tree = 'sig N { r: set N } fact { r in N lone -> N }';
const ring = `sig N { r: one N } fact { all n: N | N in n.*r }
  pred ahead[o, x, y: N] { y in x.^(r - N -> o) }`;
const changing = 'sig N { var r: set N }';

const isProved = (declarations, formula, steps) =>
  prover(declarations, formula).byParts([steps]) !== undefined;

for (const [declarations, formula] of [
  [graph, 'r in s implies ^r in ^s'],
  [graph, '(r in s and s.s in s and no iden & s) implies no iden & ^r'],
  [graph, '(some S and no iden & ^r) implies some x: S | no x.^r & S'],
  [graph, '(no iden & ^r and all x: N | r.x in S implies x in S) implies N in S'],
  [graph, 'all x, y: N | (s = r + x->y and no iden & ^r and x not in y.*r) implies no iden & ^s'],
  [changing, "always (r' = r implies ^(r') = ^r)"],
  ['sig N { r: one N }', '(all x: N | lone r.x) implies N in N.r'],
  [list, 'all x: N, y, z: x.^r | y in z.*r or z in y.*r'],
  [list, 'all x: N, y: x.^r | x in x.^r implies x in y.^r'],
  [list, '(N in Head.*r and some x: N | no x.r) implies no iden & ^r'],
  [list, '(N in Head.*r and some x: N | no x.r) implies all x: N | lone r.x'],
  [tree, 'all x: N, y, z: ^r.x | y in z.*r or z in y.*r'],
  [ring, 'all x, y: N | x.r = y.r implies x = y'],
  [ring, 'all disj o, x, y: N | ahead[o, x, y] implies ahead[x, y, o]'],
  [ring, 'all disj o, x, y: N | ahead[o, x, y] iff x in o.^(r - y -> N)'],
])
  test(`of paths: ${formula}`, () => assert.ok(isProved(declarations, formula, 3_000_000)));

for (const [declarations, formula] of [
  [graph, '(no iden & ^r and no iden & ^s) implies no iden & ^(r + s)'],
  [graph, 'some S implies some x: S | no x.^r & S'],
  [tree, 'all x: N, y, z: x.^r | y in z.*r or z in y.*r'],
  [list, 'all x: N, y, z: ^r.x | y in z.*r or z in y.*r'],
  [list, 'all x, y: N | some x.r & y.r implies x = y'],
  [ring, 'all disj o, x, y: N | ahead[o, x, y] implies ahead[x, o, y]'],
])
  test(`not of paths: ${formula}`, () => assert.not(isProved(declarations, formula, 150_000)));

test('a cycle can be rotated', () =>
  assert.is(decided(graph, 'no iden & ^(r.s) implies no iden & ^(s.r)').verdict, 'proved'));

test.run();
