import { test } from 'uvu';
import * as assert from 'uvu/assert';
import { prover } from '../../claims.js';
import { fallacies, theorems } from './numbers.js';

for (const [model, formula, ints] of theorems)
  test(`proves ${formula}, ${ints}`, () => assert.ok(prover(model, formula, { ints }).bySearch(1_200_000)));

for (const [model, formula, ints] of fallacies)
  test(`does not prove ${formula}, ${ints}`, () =>
    assert.not(prover(model, formula, { ints }).bySearch(50_000)));

test.run();
