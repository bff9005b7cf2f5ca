// Integers at the command's bit width, and sequences.
import { test } from 'uvu';
import * as assert from 'uvu/assert';
import { decided } from '../claims.js';

const queue = 'sig J {} one sig Q { q: seq J } fun s: Int -> J { Q.q }';
const listed = 'open util/sequence[J] sig J {}';

for (const [declarations, formula, ints] of [
  ['', 'all a: Int | rem[mul[a, 2], 2] = 0'],
  ['', 'all a, b: Int | b != 0 implies plus[mul[div[a, b], b], rem[a, b]] = a'],
  ['', 'all a: Int | a << 1 = plus[a, a]'],
  ['', 'div[-7, 2] = -3 and rem[-7, 2] = -1 and -7 >> 1 = -4 and -7 >>> 1 = 4'],
  ['enum E { A, B, C } sig S in E {}', '#S >= 0'],
  [
    'sig A { n: Int } sig S in A {}',
    'all a: A - S | (sum x: S + a | x.n) = plus[sum x: S | x.n, a.n]',
    'unbounded',
  ],
  [queue, 'all j: J | some s.afterLastIdx implies (s.add[j].last = j and s.add[j].elems = s.elems + j)'],
  [queue, 's.rest.elems in s.elems'],
  [queue, 'not s.hasDups implies no s.first & s.rest.elems'],
  [queue, 'all i: s.inds | s.delete[i].elems in s.elems'],
  [queue, 'all i: s.inds, j: J | j in s.insert[i, j].elems'],
  [
    listed,
    'all a, b: Seq, j: J | (add[a, j, b] and some a.afterLastIdx) implies b.elems = a.elems + j',
    'unbounded',
  ],
  [listed, 'all a, b: Seq | rest[a, b] implies b.elems in a.elems'],
])
  test(`${formula}`, () => assert.is(decided(declarations, formula, { ints }).verdict, 'proved'));

for (const [declarations, formula] of [
  ['', 'all a: Int | div[mul[a, 2], 2] = a'],
  [queue, 'all j: J | s.add[j].last = j'],
])
  test(`not ${formula}`, () => assert.is(decided(declarations, formula).verdict, 'refuted'));

test.run();
