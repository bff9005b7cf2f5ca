import { test } from 'uvu';
import * as assert from 'uvu/assert';
import { prover } from '../claims.js';

const list = 'sig N { r: lone N } one sig Head in N {}';
const tree = 'sig N { r: set N } fact { r in N lone -> N }';

for (const [declarations, formula] of [
  [list, 'all x: N, y, z: x.^r | y in z.*r or z in y.*r'],
  [list, 'all x: N, y: x.^r | x in x.^r implies x in y.^r'],
  [list, '(N in Head.*r and some x: N | no x.r) implies no iden & ^r'],
  [list, '(N in Head.*r and some x: N | no x.r) implies all x: N | lone r.x'],
  [tree, 'all x: N, y, z: ^r.x | y in z.*r or z in y.*r'],
])
  test(`follows a line: ${formula}`, () => assert.ok(prover(declarations, formula).byParts([150_000])));

test('paths fork where steps do', () => {
  assert.not(prover(tree, 'all x: N, y, z: x.^r | y in z.*r or z in y.*r').byParts([150_000]));
  assert.not(prover(list, 'all x: N, y, z: ^r.x | y in z.*r or z in y.*r').byParts([150_000]));
});

test.run();
