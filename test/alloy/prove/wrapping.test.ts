import { test } from 'uvu';
import * as assert from 'uvu/assert';
import { loadModel } from '../../../src/alloy/frontend/load.js';
import { failsWhenNarrow } from '../../../src/alloy/prove/wrapping.js';

function fails(formula, facts = '') {
  const model = loadModel('m.als', `sig A {} sig B in A {} fact { ${facts} } check { ${formula} }`);
  return failsWhenNarrow(model, model.commands[0], {});
}

test('a count that stands for `some` fails at a narrow width', () => assert.ok(fails('#A > 0 iff some A')));

test('and so does one that needs more atoms than the pool has', () => assert.ok(fails('#A = 1 iff one A')));

test('what holds however integers wrap does not', () => assert.not(fails('A = B implies #A = #B')));

test('the width holds the numbers of the claim and of the facts', () => {
  assert.not(fails('#A = 2 implies #A > 1'));
  assert.not(fails('#A > 1', '#A = 3'));
});

test.run();
