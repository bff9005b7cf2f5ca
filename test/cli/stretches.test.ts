import { test } from 'uvu';
import * as assert from 'uvu/assert';
import { Stretches } from '../../src/cli/stretches.js';

const folder = (name, length) => Array.from({ length }, (_, i) => ({ file: `${name}/${i}.als` }));
const [a, b, c] = [{}, {}, {}];

test('each worker stays with a folder, and joins the first when none is free', () => {
  const stretches = new Stretches([...folder('x', 200), ...folder('y', 200)]);
  const firsts = [a, b, a, b, c].map((worker) => stretches.take(worker, 10, Infinity)[0]);
  assert.equal(firsts, [0, 200, 10, 210, 20]);
  assert.is(stretches.left, 350);
});

test('none gets past the horizon, and the folder of one that has gone is free', () => {
  const stretches = new Stretches([...folder('x', 200), ...folder('y', 200), ...folder('z', 200)]);
  assert.equal([stretches.take(a, 1, 100), stretches.take(b, 1, 100)], [[0], [1]]);
  assert.equal(stretches.take(b, 1, Infinity), [200]);
  stretches.release(a);
  assert.equal(stretches.take(c, 1, Infinity), [2]);
});

test('small folders go together', () =>
  assert.equal(new Stretches([...folder('x', 2), ...folder('y', 2)]).take(a, 9, Infinity), [0, 1, 2, 3]));

test.run();
