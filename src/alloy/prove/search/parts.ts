// Proves a goal conjunct by conjunct. Each may need another style, none wades through the others' witnesses, and
// other claims about the model often have the same ones.
import { chain, congruence, reverse } from '../../../terms/proof.js';
import type { Term } from '../../../terms/terms.js';
import { most, remembered } from '../budgets.js';
import { settle } from '../deduction.js';
import { Memory } from '../memory.js';
import type { Problem } from '../problem.js';
import { halvesOf } from './halves.js';
import { Portfolio } from './portfolio.js';
import { settingOf, shelfOf, type Outcome } from './search.js';

const memory = new Memory<{ readonly outcome: Outcome; readonly derivations: number }>(
  ({ derivations }) => derivations * remembered.bytesADerivation,
);

function searchAlone(problem: Problem, goal: Term, budgets: readonly number[]): Outcome {
  const claim = { left: goal, right: problem.logic.true };
  for (const steps of budgets) {
    const { outcome } = memory.once({ ...problem, sides: claim, claim }, [steps], (copy) => {
      const outcome = new Portfolio(copy, copy.claim.left, settingOf(copy)).run(steps);
      return { outcome, derivations: typeof outcome === 'object' ? settle(outcome.proof) : 0 };
    });
    if (outcome !== 'budget') return outcome;
  }
  return 'budget';
}

/** Each part gets these budgets in turn, so that a call with one more repeats none of the searches before. */
export function searchByParts(problem: Problem, whole: Term, budgets: readonly number[]): Outcome {
  const { logic } = problem;
  let parts = 1;
  const search = (goal: Term): Outcome => {
    const halves = parts < most.parts ? halvesOf(logic, shelfOf(problem).expander, goal) : undefined;
    if (halves === undefined) return searchAlone(problem, goal, budgets);
    parts++;
    const first = search(halves.first);
    if (typeof first !== 'object') return first;
    const second = search(halves.second);
    if (typeof second !== 'object') return second;
    const truths = logic.over('and', [logic.true, logic.true]);
    const proof = chain(
      reverse(logic.axiom('andSingle', { P: logic.true })),
      reverse(logic.rule('andUnit', truths)!.proof),
      congruence(truths, [congruence(truths.args[0], [first.proof, second.proof])]),
      reverse(halves.proof),
    )!;
    return { proof, usesGoal: first.usesGoal && second.usesGoal };
  };
  return search(whole);
}
