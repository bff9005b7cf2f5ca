import fc from 'fast-check';
import { test } from 'uvu';
import * as assert from 'uvu/assert';
import { loadModel } from '../../../src/alloy/frontend/load.js';
import { matchCommand } from '../../../src/alloy/frontend/source.js';
import { Prover } from '../../../src/alloy/prove/decide.js';
import { Refuter } from '../../../src/alloy/refute/refute.js';
import { checkedAlloyTheory } from '../../../src/documents/alloy-theory.js';
import { models } from '../../conformance/models.js';
import { EDGES } from './edges.js';

/** The bounds that the proof uses, or why there is none. */
function grounded(text, assumeScope = 'steps') {
  const model = loadModel('m.als', text);
  const [check] = model.commands;
  const prover = new Prover(model, check, {});
  const result = prover.byGrounding(assumeScope);
  if (typeof result === 'string') return result;
  const match = matchCommand(checkedAlloyTheory(), model, check, prover.statement, { assumeScope });
  assert.ok(match.matches, match.message);
  return match.assumes;
}

for (const [name, model, holds, fails, assumes] of EDGES) {
  test(`${name}: proved for its scope, and not for the next`, () => {
    assert.equal(grounded(`${model} ${holds}`), assumes);
    assert.is(grounded(`${model} ${fails}`), 'open');
  });
}

test('only `steps` grants the bound on steps, and `exact` no upper bound', () => {
  const [, model, scope] = EDGES.find(([name]) => name === 'steps');
  assert.is(grounded(`${model} ${scope}`, 'all'), 'open');
  assert.is(grounded(`${model} for 5 but 1.. steps`), 'open');
  assert.is(grounded('sig A {} check { #A < 4 } for 3', 'exact'), 'open');
  assert.equal(grounded('sig A {} check { #A < 4 } for exactly 3 A', 'exact'), ['exactly 3 A']);
});

test('the names break symmetry: twelve pigeons have no eleven holes', () => {
  const text = 'sig H {} sig P { h: H } check { some disj p, q: P | p.h = q.h } for exactly 12 P, 11 H';
  assert.equal(grounded(text), ['at most 11 H', 'exactly 12 P']);
});

test('a generated check is proved only if its scope is clear, and then as a rule it is', () => {
  const counts = { proved: 0, missed: 0, refuted: 0 };
  for (const text of fc.sample(models, { seed: 29, numRuns: 5, unbiased: true })) {
    let model;
    try {
      model = loadModel('m.als', text);
    } catch {
      continue;
    }
    for (const check of model.commands.filter(({ warnings }) => warnings.length === 0)) {
      const isFalse = new Refuter(model, check).begin() !== undefined;
      const isProved = typeof new Prover(model, check, { effort: 0.01 }).byGrounding('steps') === 'object';
      assert.not(isFalse && isProved, `${check.name} of ${text}`);
      counts[isFalse ? 'refuted' : isProved ? 'proved' : 'missed']++;
    }
  }
  assert.ok(counts.refuted > 3 && counts.proved > 10 * Math.max(2, counts.missed), JSON.stringify(counts));
});

test.run();
