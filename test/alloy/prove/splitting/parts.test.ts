import { test } from 'uvu';
import * as assert from 'uvu/assert';
import { halvesOf } from '../../../../src/alloy/prove/splitting/halves.js';
import { solverContextOf } from '../../../../src/alloy/solver/search.js';
import { prover } from '../../claims.js';

const graph = 'sig A { r: set A } sig B, C in A {}';

function splits(formula) {
  const { problem } = prover(graph, formula);
  return halvesOf(problem.logic, solverContextOf(problem).expander, problem.claim.left) !== undefined;
}

// `byParts` replays its bundle, so each of these checks the derivation that joins the halves.
for (const formula of [
  'B in A and C in A',
  'B in A and C in A and r in A -> A',
  'all x: B | x in A and x.r in A',
  'some B implies (some A and B in A)',
  'all x: B | some x.r implies (all y: x.r | y in A and x in r.y)',
  'not (some B - A or some C - A)',
  'no x: A | x not in A or x.r not in A',
])
  test(`proves by parts: ${formula}`, () => {
    assert.ok(splits(formula));
    assert.ok(prover(graph, formula).byParts([20_000]));
  });

test('one false part is enough to fail', () => {
  for (const formula of ['B in A and A in B', 'all x: A | x in B and x in A'])
    assert.not(prover(graph, formula).byParts([20_000]));
});

test('a conjunction under `some` stays whole', () => assert.not(splits('some x: A | x in B and x in C')));

test('a part that is proved without its goal is no contradiction of the facts', () =>
  assert.equal(prover(`${graph} fact { some B }`, 'some B and some A').byParts([20_000]).warnings, []));

test('a path that avoids its own start reaches all that any path does', () =>
  assert.ok(
    prover(
      'sig N { next: one N }',
      '(all n: N | N in n.^next) implies all n: N | N - n in n.^(next - N->n)',
    ).byParts([1_000_000]),
  ));

test.run();
