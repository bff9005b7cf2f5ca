import fc from 'fast-check';
import { test } from 'uvu';
import * as assert from 'uvu/assert';
import { loadModel } from '../../../src/alloy/frontend/load.js';
import { Prover } from '../../../src/alloy/prove/decide.js';
import { refute } from '../../../src/alloy/refute/refute.js';
import { prover } from '../claims.js';
import { claims } from './numbers-random.js';
import { fallacies, theorems } from './numbers.js';

for (const [model, formula, ints] of theorems)
  test(`proves ${formula}, ${ints}`, () => assert.ok(prover(model, formula, { ints }).bySearch(1_200_000)));

for (const [model, formula, ints] of fallacies)
  test(`does not prove ${formula}, ${ints}`, () =>
    assert.not(prover(model, formula, { ints }).bySearch(25_000)));

test('a random comparison that is proved has no counterexample', () => {
  let proved = 0;
  fc.assert(
    fc.property(claims, ([text, ints]) => {
      const model = loadModel('m.als', text);
      if (new Prover(model, model.commands[0], { ints }).bySearch(20_000) === undefined) return;
      proved++;
      assert.is(refute(model, model.commands[0], { ints }).counterexample, undefined, text);
    }),
    { seed: 2, numRuns: Number(process.env.RUNS ?? 30), endOnFailure: true, includeErrorInReport: true },
  );
  assert.ok(proved > 3, `only ${proved} claims were proved`);
});

test.run();
