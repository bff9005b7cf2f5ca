// Clauses that arrive in the middle of a search, and the log of how each conflict was resolved.
import fc from 'fast-check';
import { test } from 'uvu';
import * as assert from 'uvu/assert';
import { Log } from '../../src/sat/log.js';
import { Solver } from '../../src/sat/solver.js';
import { Random } from '../../src/support/random.js';

/** Each clause comes only when a full assignment breaks it. */
function solveLazily(variables, clauses) {
  const log = new Log();
  const solver = new Solver(0, 1, log);
  const literals = Array.from({ length: variables }, () => solver.fresh());
  while (solver.settle()) {
    const open = literals.find((literal) => solver.state.values[literal] === 0);
    if (open !== undefined) {
      if (!solver.pause()) solver.state.decide(open);
      continue;
    }
    const broken = clauses.filter((clause) => !clause.some((literal) => solver.holds(literal)));
    if (broken.length === 0) return undefined;
    for (const clause of broken.slice(0, 3)) solver.insert(clause);
  }
  return { log, solver };
}

function replay({ log, solver }) {
  const settled = [...log.units].map(([variable, reason]) => [
    2 * variable + Number(!solver.holds(2 * variable)),
    reason,
  ]);
  const follows = (known, reason, but) =>
    log.clauses[reason].every((literal) => literal === but || known.has(literal ^ 1));
  const truths = new Set();
  for (const [literal, reason] of settled) {
    assert.ok(follows(truths, reason, literal));
    truths.add(literal);
  }
  assert.ok(follows(truths, log.conflict));
  for (const [number, { implied, reasons }] of log.resolutions) {
    const earlier = settled.filter(([, reason]) => reason < number).map(([literal]) => literal);
    const known = new Set([...earlier, ...log.clauses[number].map((literal) => literal ^ 1)]);
    reasons.forEach((reason, i) => {
      assert.ok(reason < number && follows(known, reason, implied[i]));
      known.add(implied[i]);
    });
  }
}

test('agrees with truth tables, and each learnt clause follows from earlier ones by propagation', () => {
  let refuted = 0;
  const clause = fc.uniqueArray(fc.nat(15), {
    minLength: 1,
    maxLength: 4,
    selector: (literal) => literal >> 1,
  });
  const property = fc.property(fc.array(clause, { minLength: 8, maxLength: 24 }), (clauses) => {
    const meets = (bits) =>
      clauses.every((one) => one.some((literal) => ((bits >> (literal >> 1)) & 1) !== (literal & 1)));
    const refutation = solveLazily(8, clauses);
    assert.is(!refutation, [...Array(256).keys()].some(meets));
    if (refutation) replay(refutation);
    refuted += Number(Boolean(refutation));
  });
  fc.assert(property, { seed: 1, numRuns: 300, includeErrorInReport: true });
  assert.ok(refuted > 30);
});

test('the log outlasts restarts and forgetting', () => {
  const random = new Random(3);
  const clause = () =>
    [...new Set([0, 1, 2].map(() => random.below(90)))].map((variable) => 2 * variable + random.below(2));
  const refutation = solveLazily(
    90,
    Array.from({ length: 400 }, clause).filter(({ length }) => length === 3),
  );
  assert.ok(refutation.solver.conflicts > 1500, `${refutation.solver.conflicts} conflicts`);
  replay(refutation);
});

test.run();
