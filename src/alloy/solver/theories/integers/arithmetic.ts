// A comparison as an atom `numeral <= sum`, or the negation of one, so that `x > y` and `y + 1 <= x` are one literal.
import { chain, type Derivation, type Rewritten } from '../../../../terms/proof.js';
import type { Term } from '../../../../terms/terms.js';
import { most } from '../../budgets.js';
import { familyOf, followedBy, itemsOf, unchanged, type Logic } from '../../logic.js';
import type { Problem } from '../../problem.js';
import { constantOf, factorsOf, isNumeral, simplifyInteger, summandsOf, sumOf } from './sums.js';

export const isCount = (term: Term): boolean => familyOf(term)[0] === 'count';

/** Adds c to both sides. */
const shifted = (problem: Problem, { args: [a, b] }: Term, c: Term): Rewritten => {
  const { logic } = problem;
  const term = logic.rightOf('lessEqualShifts', { a, b, c });
  return followedBy(
    { term, proof: logic.axiom('lessEqualShifts', { a, b, c }) },
    simplifyInteger(problem, term),
  );
};

const minus = (logic: Logic, a: Term): Term => logic.op('exactMinus', logic.op('zero'), a);

/** To `true`, where `right - left` is a natural number, alone or added to a count. */
const evident = (problem: Problem, formula: Term): Rewritten => {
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

/** `n <= #R`, for a positive n, says that R has a tuple and n - 1 others. */
export const spellOut = (problem: Problem, formula: Term): Rewritten => {
  const { logic } = problem;
  const either = logic.rule(`${formula.args[1].op.name}AtLeast`, formula)!;
  const [never, P] = itemsOf(either.term);
  const list = logic.inside(either.term.args[0], 0, evaluateComparison(problem, never));
  const { proof } = followedBy(either, logic.inside(either.term, 0, list));
  return {
    term: P,
    proof: chain(proof, logic.axiom('orUnit', { A: [], B: [P] }), logic.axiom('orSingle', { P })),
  };
};

export const expandComparison = (problem: Problem, formula: Term): Rewritten | undefined => {
  const { logic } = problem;
  const simpler = simplifyInteger(problem, formula);
  if (simpler.proof) return simpler;
  const [left, right] = formula.args;
  const factors = factorsOf(left, right);
  if (factors.size === 0) return evaluateComparison(problem, formula);

  const choice = [...factors.keys()].find(({ op }) => op.name === 'ifInteger');
  if (choice) {
    // It is left alone on its side.
    const side = factors.get(choice)! > 0 ? right : left;
    const alone =
      side === choice ? undefined : shifted(problem, formula, logic.op('exactMinus', choice, side));
    const split = logic.rule(side === right ? 'ifIntegerRight' : 'ifIntegerLeft', alone?.term ?? formula);
    return alone ? followedBy(alone, split) : split;
  }
  if ([...factors.values()][0] < 0) return logic.rule('lessEqualFlips', formula);
  if (!isNumeral(left) || constantOf(right) !== 0)
    return shifted(problem, formula, minus(logic, sumOf(logic, summandsOf(left), constantOf(right))));

  const n = constantOf(left);
  if (!isCount(right) || n > most.spelledOut) return undefined;
  if (n <= 0) return evident(problem, formula);
  return spellOut(problem, formula);
};
