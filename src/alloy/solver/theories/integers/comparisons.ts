// Comparisons whose sides differ by a constant, decided with a proof.
import { chain, type Derivation, type Rewritten } from '../../../../terms/proof.js';
import type { Term } from '../../../../terms/terms.js';
import { followedBy, unchanged, type Logic } from '../../logic.js';
import type { Problem } from '../../problem.js';
import { constantOf, simplifyInteger } from './sums.js';

/** Adds c to both sides. */
export const shifted = (problem: Problem, { args: [a, b] }: Term, c: Term): Rewritten => {
  const { logic } = problem;
  const term = logic.rightOf('lessEqualShifts', { a, b, c });
  return followedBy(
    { term, proof: logic.axiom('lessEqualShifts', { a, b, c }) },
    simplifyInteger(problem, term),
  );
};

export const minus = (logic: Logic, a: Term): Term => logic.op('exactMinus', logic.op('zero'), a);

/** To `true`, where `right - left` is a natural number, alone or added to a count. */
export const evident = (problem: Problem, formula: Term): Rewritten => {
  const { logic } = problem;
  const a = logic.op('zero');
  const natural = ({ op: { name }, args: [b] }: Term): Derivation => {
    if (name === 'increment') return logic.axiom('incrementKeeps', { a, b }, natural(b));
    return name === 'zero'
      ? logic.axiom('lessEqualReflexive', { a })
      : logic.axiom(`${name}Natural`, { R: b });
  };
  const [left] = formula.args;
  const { term, proof } = left === a ? unchanged(formula) : shifted(problem, formula, minus(logic, left));
  return { term: logic.true, proof: chain(proof, natural(term.args[1])) };
};

/** To `true` or `false`, for normal sides that differ by a constant. */
export const evaluateComparison = (problem: Problem, formula: Term): Rewritten => {
  const { logic } = problem;
  const [left, right] = formula.args;
  if (constantOf(left) > constantOf(right)) {
    const flipped = logic.rule('lessEqualFlips', formula)!;
    const converse = simplifyInteger(problem, flipped.term.args[0]);
    const denied = logic.inside(
      flipped.term,
      0,
      followedBy(converse, evaluateComparison(problem, converse.term)),
    );
    return followedBy(followedBy(flipped, denied), logic.rule('notTrue', denied.term));
  }
  return left === right ? logic.rule('lessEqualReflexive', formula)! : evident(problem, formula);
};
