// A comparison as an atom `numeral <= sum`, or the negation of one, so that `x > y` and `y + 1 <= x` are one literal.
import { chain, type Rewritten } from '../../../../terms/proof.js';
import type { Term } from '../../../../terms/terms.js';
import { familyOf, followedBy, itemsOf } from '../../logic.js';
import type { Problem } from '../../problem.js';
import { evaluateComparison, evident, minus, shifted } from './comparisons.js';
import { normalInteger } from './ground.js';
import { constantOf, factorsOf, isNumeral, summandsOf, sumOf } from './sums.js';

export const isCount = (term: Term): boolean => familyOf(term)[0] === 'count';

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

export const expandComparison = (
  problem: Problem,
  formula: Term,
  spelledOut: number,
): Rewritten | undefined => {
  const { logic } = problem;
  const simpler = normalInteger(problem, formula);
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
  if (!isCount(right) || n > spelledOut) return undefined;
  if (n <= 0) return evident(problem, formula);
  return spellOut(problem, formula);
};
