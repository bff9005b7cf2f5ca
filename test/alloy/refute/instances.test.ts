import { test } from 'uvu';
import * as assert from 'uvu/assert';
import { loadModel } from '../../../src/alloy/frontend/load.js';
import { instancesOf } from '../../../src/alloy/refute/instances.js';

// The numbers of unlabelled structures are known.
for (const [what, text, count] of [
  ['relations on three atoms', 'sig A { r: set A } run {} for exactly 3 A', 104],
  ['graphs on four atoms', 'sig A { r: set A } run { r = ~r and no r & iden } for exactly 4 A', 11],
  ['permutations of five atoms', 'sig A { r: disj one A } run {} for exactly 5 A', 7],
  // Colours alone do not tell one cycle of six from two of three.
  [
    'unions of cycles on six atoms',
    'sig A { r: set A } run { r = ~r and no r & iden and all a: A | #a.r = 2 } for exactly 6 A',
    2,
  ],
  ['sets of up to three atoms', 'sig A {} run {} for 3', 4],
  ['lassos of up to two states', 'one sig A {} var sig S in A {} run {} for 2 steps', 6],
])
  test(`there are ${count} ${what}`, () => {
    const model = loadModel('m.als', text);
    const { found, exhausted } = instancesOf(model, model.commands[0], {}, 1000);
    assert.equal([found.length, exhausted], [count, true]);
  });

test.run();
